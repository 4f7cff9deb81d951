"""The Methods page's charts, drawn from a live fit of one study."""

from layouts import charts
from layouts.widgets import Chart
from survcon import words
from survcon.model.analysis import Analysis
from survcon.model.settings import RtKind
from survcon.palette import COLORS

_KINDS: dict[RtKind, tuple[str, str]] = {
    "cori": ("Cori", COLORS[1]),
    "published": ("Published", COLORS[3]),
    "model": ("Model", COLORS[0]),
}


def survival_chart(example: Analysis) -> Chart:
    unreported = 100 * example.model.survival
    half = int((unreported <= 50).argmax())
    return charts.chart(
        "methods-survival",
        "How long people go unreported",
        "The percentage who can still spread it, at the default settings. Half are reported "
        f"within {half} days, and all within {len(unreported) - 1}.",
        [charts.line("Still unreported, %", 0, unreported, COLORS[0], label="none")],
        (0, len(unreported) - 1),
        (0, 104),
        height=220,
        x_title="Days since infection",
    )


def three_rts_chart(example: Analysis) -> Chart:
    days = example.fit_days + 28
    series = {kind: example.point.rt(kind)[:days, 0] for kind in _KINDS}
    model, published = (
        words.day(example.date(int((series[kind] < 1).argmax())), year=False)
        for kind in ("model", "published")
    )
    peak = words.day(example.date(int(example.point.infections[:, 0].argmax())), year=False)
    return charts.chart(
        "methods-rt",
        "One outbreak, three R_t",
        f"{example.reports.name}, {example.end.year}. Infections peak on {peak}. The model's R_t "
        f"falls below 1 on {model}, but the published one not until {published}.",
        [charts.line(name, example.start, series[k], color) for k, (name, color) in _KINDS.items()],
        (example.start, example.date(days - 1)),
        (0, 1.08 * max(float(values.max()) for values in series.values())),
        levels=[(1, "")],
    )
