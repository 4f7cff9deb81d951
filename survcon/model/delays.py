"""Delays in whole days: from infection to isolation, and on to death."""

from typing import Literal

import numpy as np
from scipy import special

from survcon.arrays import Floats

Family = Literal["exponential", "gamma", "lognormal", "weibull"]

INCUBATION_MEAN = 5.2
INCUBATION_MAX = 20
_DEATH_MEAN = 18.6
_DEATH_MAX = 39
_GROWTH_GRID = np.linspace(-1.5, 3.0, 91)


def _distribution(days: Floats, family: Family, mean: float, sd: float) -> Floats:
    spread = (sd / mean) ** 2
    if family == "gamma":
        return special.gammainc(1 / spread, days / (mean * spread))
    if family == "lognormal":
        variance = np.log1p(spread)
        logs = np.log(np.maximum(days, 1e-300) / mean)
        return special.ndtr((logs + variance / 2) / np.sqrt(variance))
    if family == "weibull":
        shapes = np.geomspace(200, 0.1, 4000)
        spreads = special.gamma(1 + 2 / shapes) / special.gamma(1 + 1 / shapes) ** 2 - 1
        shape = np.interp(spread, spreads, shapes)
        with np.errstate(over="ignore"):
            return -np.expm1(-((days * special.gamma(1 + 1 / shape) / mean) ** shape))
    return -np.expm1(-days / mean)


def survival_curve(
    mean: float = INCUBATION_MEAN,
    longest: int = INCUBATION_MAX,
    family: Family = "exponential",
    sd: float | None = None,
) -> Floats:
    """S(m), m = 0..longest: the share still in the chain of transmission m days after infection.

    The distribution is cut off at `longest`, where S is 0. `mean` and `sd` are those before the
    cut; `sd` defaults to half the mean, and the exponential ignores it.
    """
    reached = _distribution(np.arange(longest + 1.0), family, mean, sd or mean / 2)
    return 1 - reached / reached[-1]


def delay_weights(survival: Floats) -> Floats:
    """P(T = m) = S(m) - S(m + 1)."""
    return -np.diff(survival)


def report_to_death_weights() -> Floats:
    """P(T2 = k)."""
    return delay_weights(survival_curve(_DEATH_MEAN, _DEATH_MAX))


def death_weights(survival: Floats) -> Floats:
    """P(T1 + T2 = k): from infection to isolation, and from there to death."""
    return np.convolve(delay_weights(survival), report_to_death_weights())


def rate_for_growth(growth: Floats, survival: Floats) -> Floats:
    """The constant transmission rate at which infections grow as e^(g t).

    a = 1 / sum_m S(m) e^(-g m), m >= 1.
    """
    lags = np.arange(1, len(survival))
    return 1 / (np.exp(-np.multiply.outer(growth, lags)) @ survival[1:])


def growth_for_rate(rate: Floats, survival: Floats) -> tuple[Floats, Floats]:
    """The inverse of `rate_for_growth`, and its derivative in the rate."""
    rates = rate_for_growth(_GROWTH_GRID, survival)
    bounded = np.clip(rate, rates[0], rates[-1])
    growth = np.interp(np.log(bounded), np.log(rates), _GROWTH_GRID)
    lags = np.arange(1, len(survival))
    for _ in range(3):  # Newton's method on log a(g), whose slope is the mean lag
        terms = np.exp(-np.multiply.outer(growth, lags)) * survival[1:]
        total = terms.sum(axis=-1)
        mean_lag = terms @ lags / total
        growth = growth + np.log(bounded * total) / mean_lag
    return growth, (bounded == rate) / (bounded * mean_lag)


def convolve(series: Floats, weights: Floats) -> Floats:
    """sum_k series(t - k) weights(k) along the first axis, for every t with a full past.

    The result is `len(weights) - 1` days shorter than `series`, and ends on the same day.
    """
    reach = len(weights) - 1
    days = len(series) - reach
    block = min(days, 64)  # banded blocks keep the work in BLAS and linear in the days
    band = np.zeros((block, block + reach))
    rows = np.arange(block)[:, None]
    band[rows, rows + np.arange(reach + 1)] = weights[::-1]
    flat = series.reshape(len(series), -1)
    result = np.empty((days, flat.shape[1]))
    for first in range(0, days, block):
        size = min(block, days - first)
        window = flat[first : first + size + reach]
        np.matmul(band[:size, : size + reach], window, out=result[first : first + size])
    return result.reshape(days, *series.shape[1:])
