"""Quantiles around a median, as wide as the forecaster's past errors in that place call for."""

import numpy as np
from scipy import special

from survcon.arrays import Floats
from survcon.forecast.weeks import HORIZONS

LEVELS = np.array([0.01, 0.025, *np.round(np.arange(1, 20) * 0.05, 2), 0.975, 0.99])
FIVE_LEVELS = np.array([0.025, 0.25, 0.5, 0.75, 0.975])

# Errors are on the scale log(count + _OFFSET * median + 1), where a week of zero is an error of
# finite size. Their shape is Student's t, wider below the median than above it.
_OFFSET = 0.2
_TAIL_DEGREES = 3.5
_BELOW, _ABOVE = 1.2, 0.87
_SHAPE = special.stdtrit(_TAIL_DEGREES, LEVELS) * np.where(LEVELS < 0.5, _BELOW, _ABOVE)
_WIDEST = 3.0

_CHANGE_ERROR = 0.25  # of the change that is forecast
_MEMORY = 0.9  # the weight of an error, against that of the week after it
_PRIOR_ERRORS = 6  # how many errors the expected size counts for
_LARGEST_ERROR = 4.0  # in expected sizes


def level_index(level: float) -> int:
    return int(np.flatnonzero(np.isclose(LEVELS, level))[0])


def bounds(quantiles: Floats, percent: int) -> tuple[Floats, Floats]:
    """The ends of a central interval, from quantiles `(..., LEVELS)`."""
    lower = level_index(0.5 - percent / 200)
    return quantiles[..., lower], quantiles[..., -1 - lower]


def calibrated(medians: Floats, change: Floats, observed: Floats, weekly_error: float) -> Floats:
    """`(HORIZONS, LEVELS)`: the quantiles of the last of a run of weekly forecasts.

    The arrays are `(HORIZONS, forecasts)`. `change` is the log change that each forecast expects,
    and `observed` what came to pass, NaN where that is not known. `weekly_error` is the error
    expected of a forecast of no change, one week ahead, before any has been seen.
    """
    offset = _OFFSET * medians + 1
    horizon = np.arange(1, HORIZONS + 1)[:, None]
    expected = np.sqrt(
        weekly_error**2 * horizon + 1 / (medians + 1) + (_CHANGE_ERROR * change) ** 2
    )
    errors = np.abs(np.log((observed + offset) / (medians + offset))) / expected
    age = np.arange(medians.shape[1])[::-1] - horizon
    weights = _MEMORY**age * np.isfinite(errors)
    total = (weights * np.minimum(np.nan_to_num(errors), _LARGEST_ERROR)).sum(axis=1)
    count = weights.sum(axis=1)
    # Every horizon also learns from the errors one week ahead, which are the freshest.
    size = expected[:, -1] * (total + total[0] + _PRIOR_ERRORS) / (count + count[0] + _PRIOR_ERRORS)
    logs = _WIDEST * np.tanh(np.outer(size, _SHAPE) / _WIDEST)
    return np.maximum((medians + offset)[:, -1:] * np.exp(logs) - offset[:, -1:], 0)


def chance_above(quantiles: Floats, count: float) -> float:
    """The chance of more than `count`, from one week's whole-number quantiles: 0.01 to 0.99."""
    # Ties are broken so that a count which many quantiles share takes all of their probability.
    rising = quantiles + 1e-3 * LEVELS
    return float(1 - np.interp(np.floor(count) + 0.5, rising, LEVELS))
