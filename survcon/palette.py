"""Colours that colour-blind readers can tell apart, on light paper and on dark."""

# After Okabe and Ito, with the blue and the orange moved towards the middle tones.
COLORS = ("#2b7bc0", "#009e73", "#d99400", "#d5502a", "#6b7f1f", "#4aa8d8", "#c76fa5", "#8a63d2")
GREY = "#7d8590"


def scenario_colors(slowdowns: int, steps: int) -> tuple[str, ...]:
    """Slowdowns take colours from one end and steps from the other, so neither shifts the other."""
    return COLORS[:slowdowns] + COLORS[::-1][:steps]
