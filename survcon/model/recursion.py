"""The recursion that serves the fit, the replicates, the scenarios and the forecasts.

    latent(t) = sum_m N(t-m) S(m+1)          N(t+1) = a(t) latent(t)
    cases(t)  = sum_m N(t-m) [S(m) - S(m+1)]

The batch is on the last, contiguous axis, and Python loops over days only. Derivatives obey the
same linear recursion as the values, so they ride along as further columns.
"""

from dataclasses import dataclass

import numpy as np

from survcon.arrays import Floats


@dataclass(frozen=True)
class Course:
    """An outbreak day by day. Arrays are `(days, columns, batch)`, or `(days, batch)`."""

    infections: Floats  # N(t), with the `past` days of history in front
    latent_from_eve: Floats  # latent(t), from the day before the first
    past: int

    @property
    def latent(self) -> Floats:
        return self.latent_from_eve[1:]

    @property
    def cases(self) -> Floats:
        """Whoever was latent yesterday or is infected today, and is latent no more."""
        cases = self.latent_from_eve[:-1] - self.latent
        cases += self.infections[self.past :]
        return cases


def spread(history: Floats, rate: Floats, survival: Floats, basis: Floats | None = None) -> Course:
    """Run the recursion for `len(rate)` days.

    history: `(days, batch)`, the infections up to and including the first day. It reaches at
        least `len(survival) - 1` days back.
    rate: `(days, batch)`, a(t) from the first day on, not negative.
    basis: `(days, parameters)`, the derivative of a(t) in each parameter wherever a(t) > 0. With
        it, `history` is `(days, columns, batch)`: the values, then the derivatives in the leading
        parameters (the rest being 0); and the result has `1 + parameters` columns.
    """
    days, batch = rate.shape
    past = len(history) - 1
    kernel = survival[-2:0:-1].copy()
    reach = len(kernel)
    columns = 1 if basis is None else 1 + basis.shape[1]
    known = history.reshape(past + 1, -1, batch)
    infections = np.zeros((past + days, columns, batch))
    infections[: past + 1, : known.shape[1]] = known
    latent = np.zeros((days + 1, columns, batch))
    flat_infections = infections.reshape(past + days, -1)
    flat_latent = latent.reshape(days + 1, -1)

    # A parameter has no effect before its first day, so its column is left out until then.
    live = np.full(days + 1, known.shape[1])
    if basis is not None:
        used = basis != 0
        lows = used.argmax(axis=1)
        highs = np.where(used.any(axis=1), columns - 1 - used[:, ::-1].argmax(axis=1), 0)
        live[1:] = np.maximum(np.maximum.accumulate(highs) + 1, live[0])
        pushes = list(zip(lows.tolist(), highs.tolist(), strict=True))
        weights = basis[:, :, None]
        unclipped = None if rate.all() else (rate > 0).astype(float)

    for step, width in enumerate(live.tolist()):
        day, now, size = step - 1, past + step, width * batch
        np.matmul(kernel, flat_infections[now - reach : now, :size], out=flat_latent[step, :size])
        if 0 < step < days:
            np.multiply(latent[step, :width], rate[day], out=infections[now, :width])
            if basis is not None:
                low, high = pushes[day]
                source = latent[step, 0] if unclipped is None else latent[step, 0] * unclipped[day]
                infections[now, 1 + low : 1 + high] += weights[day, low:high] * source
    if basis is None:
        return Course(infections[:, 0], latent[:, 0], past)
    return Course(infections, latent, past)
