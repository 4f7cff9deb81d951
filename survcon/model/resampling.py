"""Copies of the reports with their noise drawn again. One seed draws alike for every series, so
cases and deaths are resampled jointly."""

import numpy as np

from survcon.arrays import Floats
from survcon.model.settings import Method

# Below this a fitted count is no yardstick for its residual: one case would be a huge outlier.
_SMALLEST_FITTED = 0.25


def permute(observed: Floats, fitted: Floats, count: int, seed: int) -> Floats:
    """The paper's method: shuffle the standardised residuals. Gives `(reports, count)`."""
    residuals = (observed - fitted) / np.sqrt(np.maximum(fitted, _SMALLEST_FITTED))
    rows = np.broadcast_to(residuals, (count, len(residuals)))
    shuffled = np.random.default_rng(seed).permuted(rows, axis=1).T
    return np.maximum(fitted[:, None] + np.sqrt(fitted)[:, None] * shuffled, 0)


def wild(observed: Floats, fitted: Floats, leverage: Floats, count: int, seed: int) -> Floats:
    residuals = (np.sqrt(observed) - np.sqrt(fitted)) / (1 - np.minimum(leverage, 0.9))
    draws = np.random.default_rng(seed).standard_normal((count, len(residuals))).T
    return np.maximum(np.sqrt(fitted)[:, None] + residuals[:, None] * draws, 0) ** 2


def resample(method: Method, observed: Floats, roots: Floats, count: int, seed: int) -> Floats:
    """`roots` `(reports, 1 + parameters)` holds the fit's square roots and their derivatives."""
    fitted = roots[:, 0] ** 2
    if method == "permutation":
        return permute(observed, fitted, count, seed)
    basis = np.linalg.qr(roots[:, 1:])[0]
    return wild(observed, fitted, (basis**2).sum(axis=1), count, seed)
