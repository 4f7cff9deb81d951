"""Deaths led by infections: deaths(t) = b(t) sum_k N(t-k) P(T1 + T2 + reporting delay = k)."""

import numpy as np

from survcon.arrays import Floats
from survcon.forecast.cases import SURVIVAL
from survcon.forecast.cleaning import Cleaned, noise
from survcon.forecast.weeks import HORIZONS, WINDOW, weekly_sums
from survcon.model.delays import convolve, death_weights

_LONGEST_REPORTING_DELAY = 12  # days; every delay up to it is taken to be as likely
_DELAY = np.convolve(
    death_weights(SURVIVAL),
    np.full(_LONGEST_REPORTING_DELAY + 1, 1 / (_LONGEST_REPORTING_DELAY + 1)),
)

_FATALITY_STEP = 0.25  # the standard deviation of a week's change in log b(t)
_RESPONSE_SD = 0.1  # of the power of the convolution that deaths follow, around 1
_SATURATION = 0.55  # a steep change in cases is partly a change in testing or in severity
_VAGUE = 10.0  # the prior variance of log b(t) in the last week

_WEEKS_BACK = np.arange(WINDOW)[::-1]


def project_deaths(series: Cleaned, infections: Floats, holiday: Floats) -> Floats:
    """`(1 + HORIZONS, batch)`: one more than the deaths of the last week and of those to come.

    log b(t) is a random walk, so its estimate for the last week is a weighted mean of the ratios
    of deaths to the convolution. It is held there for the forecast.
    """
    padded = np.pad(infections, ((len(_DELAY) - 1, 0), (0, 0)), mode="edge")
    exposure = np.log(weekly_sums(convolve(padded, _DELAY)))
    exposure -= exposure[WINDOW - 1]
    past, ahead = exposure[:WINDOW], exposure[-1 - HORIZONS :]

    walk = _VAGUE + _FATALITY_STEP**2 * np.minimum.outer(_WEEKS_BACK, _WEEKS_BACK)
    covariance = walk + _RESPONSE_SD**2 * np.einsum("ib,jb->bij", past, past)
    covariance += noise(series, holiday, past).T[:, :, None] * np.eye(WINDOW)
    ratios = series.logs - past
    centre = np.median(ratios[-3:], axis=0)
    loads = np.linalg.solve(covariance, (ratios - centre).T[:, :, None])[:, :, 0].T
    log_fatality = centre + _VAGUE * loads.sum(axis=0)
    response = np.maximum(1 + _RESPONSE_SD**2 * (past * loads).sum(axis=0), 0)
    return np.exp(log_fatality + response * ahead / (1 + _SATURATION * np.abs(ahead)))
