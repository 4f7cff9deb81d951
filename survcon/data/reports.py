"""A region's observations: counts over runs of days."""

import datetime as dt
import hashlib
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from survcon.arrays import Bools, Days, Floats, Ints


@dataclass(frozen=True, eq=False)
class Reports:
    """Counts, each over the days from its `start` to its `end`, both included.

    Reports are in order and never overlap. A day that no report covers is unknown, not zero.
    Counts are finite and not negative, but a report's `deaths` is NaN where it is unknown.
    `notes` lists what was assumed or repaired in reading, and `credit` names the publisher.
    """

    start: Days
    end: Days
    cases: Floats
    deaths: Floats | None = None
    name: str = ""
    population: float | None = None
    credit: str = ""
    notes: tuple[str, ...] = ()

    @classmethod
    def daily(
        cls, first: dt.date, cases: Floats, deaths: Floats | None = None, name: str = ""
    ) -> Self:
        days = np.datetime64(first, "D") + np.arange(len(cases))
        return cls(days, days, np.asarray(cases, dtype=float), deaths, name)

    def __len__(self) -> int:
        return len(self.cases)

    @property
    def first_day(self) -> dt.date:
        return self.start[0].item()

    @property
    def last_day(self) -> dt.date:
        return self.end[-1].item()

    @property
    def lengths(self) -> Ints:
        """How many days each report covers."""
        return (self.end - self.start).astype(np.int64) + 1

    def select(self, keep: Bools) -> Self:
        deaths = None if self.deaths is None else self.deaths[keep]
        return replace(
            self, start=self.start[keep], end=self.end[keep], cases=self.cases[keep], deaths=deaths
        )

    def between(self, first: dt.date, last: dt.date) -> Self:
        """The reports that lie wholly within these days."""
        return self.select((self.start >= np.datetime64(first)) & (self.end <= np.datetime64(last)))

    def noting(self, *notes: str) -> Self:
        return replace(self, notes=self.notes + notes)

    def fingerprint(self) -> str:
        """A hash of the dates and counts."""
        columns = (self.start, self.end, self.cases, self.deaths)
        content = b"".join(column.tobytes() for column in columns if column is not None)
        return hashlib.sha256(content).hexdigest()

    def to_frame(self) -> pd.DataFrame:
        deaths = np.nan if self.deaths is None else self.deaths
        return pd.DataFrame(
            {"start": self.start, "end": self.end, "cases": self.cases, "deaths": deaths}
        )
