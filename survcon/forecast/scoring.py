"""The weighted interval score, WIS (Bracher, Ray, Gneiting and Reich, "Evaluating epidemic
forecasts in an interval format"). It is in counts, and lower is better.
"""

from dataclasses import dataclass

import numpy as np

from survcon.arrays import Floats


@dataclass(frozen=True)
class Score:
    dispersion: Floats  # the price of wide intervals
    overprediction: Floats
    underprediction: Floats

    @property
    def wis(self) -> Floats:
        return self.dispersion + self.overprediction + self.underprediction


def interval_score(quantiles: Floats, levels: Floats, observed: Floats) -> Score:
    """Score quantiles `(..., levels)`. The levels rise, and pair off around the median."""
    pairs = len(levels) // 2
    lower, upper = quantiles[..., :pairs], quantiles[..., :pairs:-1]
    median, count = quantiles[..., pairs], observed[..., None]
    over = np.maximum(lower - count, 0).sum(axis=-1) + np.maximum(median - observed, 0) / 2
    under = np.maximum(count - upper, 0).sum(axis=-1) + np.maximum(observed - median, 0) / 2
    width = (upper - lower) @ levels[:pairs]
    return Score(width / (pairs + 0.5), over / (pairs + 0.5), under / (pairs + 0.5))
