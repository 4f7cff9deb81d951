"""One run of the model, at one reported fraction, and the tables that it gives."""

import datetime as dt
import itertools
from dataclasses import dataclass

import numpy as np
import pandas as pd

from survcon.arrays import Floats
from survcon.siru.equations import FINE
from survcon.siru.fit import Problem


@dataclass(frozen=True)
class Interval:
    """A stretch with one formula for transmission, from the end of `start` to the end of `end`.

    The growth rates are those of the asymptomatic, I'/I, a day. In Stage III that is
    α τ0 S - ν, whose sign is that of the concavity of the cumulative reported cases.
    """

    stage: str
    start: dt.date
    end: dt.date
    factor: float | None
    growth_at_start: float
    growth_at_end: float

    @property
    def trend(self) -> str:
        first, last = (
            "worsening" if rate > 0 else "improving"
            for rate in (self.growth_at_start, self.growth_at_end)
        )
        return first if first == last else f"{first}, then {last}"


@dataclass(frozen=True, eq=False)
class Run:
    """`rates` is μ and then each α. `daily` is indexed by date, from t0 to the horizon."""

    problem: Problem
    fraction: float
    rates: Floats
    loss: float
    daily: pd.DataFrame

    @property
    def end(self) -> dt.date:
        return self.problem.reports.last_day

    @property
    def r0(self) -> float:
        return self.problem.growth.r0(self.fraction)

    def on(self, date: dt.date, column: str) -> float:
        return float(self.daily[column].get(pd.Timestamp(date), 0.0))

    @property
    def cases(self) -> float:
        """Reported and unreported, up to the end."""
        return self.on(self.end, "cumulative_reported") + self.on(self.end, "cumulative_unreported")

    @property
    def projected(self) -> float:
        """The cases to be reported between the end and the horizon."""
        reported = self.daily["cumulative_reported"]
        return float(reported.iloc[-1]) - self.on(self.end, "cumulative_reported")

    def _growth_rate(self, date: dt.date, stage: int) -> float:
        growth = self.problem.growth
        rate = growth.transmission_rate(self.fraction) * self.on(date, "susceptible")
        if stage >= 2:
            return float(rate * self.rates[stage - 1] - growth.onset_rate)
        if stage == 1:
            rate *= np.exp(-self.rates[0] * (date - self.problem.stages[0]).days)
        hidden = self.on(date, "unreported_infectious") / max(self.on(date, "asymptomatic"), 1e-300)
        return float(rate * (1 + hidden) - growth.onset_rate)

    @property
    def intervals(self) -> list[Interval]:
        edges = (self.daily.index[0].date(), *self.problem.stages, self.end)
        return [
            Interval(
                ("I", "II", "III")[min(stage, 2)],
                start,
                end,
                float(self.rates[stage - 1]) if stage >= 2 else None,
                self._growth_rate(start, stage),
                self._growth_rate(end, stage),
            )
            for stage, (start, end) in enumerate(itertools.pairwise(edges))
        ]


def runs(problem: Problem, fractions: Floats, rates: Floats, horizon: int) -> list[Run]:
    """A run for each reported fraction, with its column of `rates`."""
    last = problem.reports.last_day + dt.timedelta(horizon)
    found = problem.run(fractions, rates, last, FINE)
    columns = {
        "daily_reported": np.diff(found.cumulative_reported, axis=0, prepend=0),
        "daily_unreported": np.diff(found.cumulative_unreported, axis=0, prepend=0),
        "daily_reported_smoothed": found.smoothed_reported,
        "cumulative_reported": found.cumulative_reported,
        "cumulative_unreported": found.cumulative_unreported,
        "susceptible": found.susceptible,
        "asymptomatic": found.asymptomatic,
        "reported_infectious": found.reported,
        "unreported_infectious": found.unreported,
        "infectious": found.asymptomatic + found.reported + found.unreported,
        "no_longer_infectious": found.recovered,
    }
    dates = pd.date_range(problem.growth.date(found.first_time), last, name="date")
    return [
        Run(
            problem,
            float(fractions[member]),
            rates[:, member],
            float(loss),
            pd.DataFrame({name: values[:, member] for name, values in columns.items()}, dates),
        )
        for member, loss in enumerate(problem.loss(found))
    ]
