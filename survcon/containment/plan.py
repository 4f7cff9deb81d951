"""From a plan's settings to its results: tables, sentences and JSON."""

import os
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from survcon.containment import sentences
from survcon.containment.edits import improved
from survcon.containment.outcome import Outcome, follow
from survcon.containment.saved import open_file
from survcon.containment.search import BestSchedule, best_schedule, check_bounds, search_key
from survcon.containment.settings import PlanSettings
from survcon.data.files.content import on_disk
from survcon.store import Store, remembered


def _figures(outcome: Outcome) -> dict[str, Any]:
    return {
        "name": outcome.name,
        "infected": outcome.infected,
        "deaths": outcome.deaths,
        "peak_infectious": outcome.peak_infectious,
        "peak_infectious_day": outcome.peak_infectious_day,
        "peak_deaths": outcome.peak_deaths,
        "peak_deaths_day": outcome.peak_deaths_day,
        "length_days": outcome.last_day,
        "mean_rate": outcome.scenario.mean_rate,
        "later_rate": outcome.scenario.final_rate,
        "reproduction_number": outcome.reproduction_number,
        "mortality_percent": 100 * outcome.course.mortality,
        "death_mu": outcome.course.death_mu,
        **{
            f"{name}_{side}": bound
            for name, bounds in outcome.ranges.items()
            for side, bound in zip(("lower", "upper"), bounds, strict=True)
        },
    }


@dataclass(frozen=True, eq=False)
class Plan:
    """Scenarios side by side. `proposal` is what follows from the `best` schedule."""

    settings: PlanSettings
    scenarios: tuple[Outcome, ...]
    best: BestSchedule | None = None
    proposal: Outcome | None = None

    @property
    def outcomes(self) -> tuple[Outcome, ...]:
        return (*self.scenarios, self.proposal) if self.proposal else self.scenarios

    @property
    def complete(self) -> bool:
        """Whether the best schedule, if one was asked for, has been found."""
        return self.settings.best is None or self.best is not None

    @property
    def headline(self) -> str:
        return sentences.headline(self.scenarios, self.settings.population)

    @property
    def advice(self) -> str:
        """What the best schedule gains, and what it costs. Empty unless one has been found."""
        if not (self.best and self.proposal):
            return ""
        (own,) = (each for each in self.scenarios if each.letter == self.proposal.letter)
        return sentences.search_sentence(self.best, own, self.proposal)

    @property
    def notes(self) -> list[str]:
        return list(sentences.notes(self.settings, self.outcomes))

    @property
    def summary(self) -> pd.DataFrame:
        """A row for each scenario: totals, peaks and the outbreak's length."""
        return pd.DataFrame([_figures(outcome) for outcome in self.outcomes])

    @property
    def daily(self) -> pd.DataFrame:
        """A row for each scenario and day."""
        return self._stacked([outcome.daily for outcome in self.outcomes])

    @property
    def illness(self) -> pd.DataFrame:
        """A row for each scenario and day of illness: rates and cumulative incidences."""
        return self._stacked([outcome.course.to_frame() for outcome in self.outcomes])

    @property
    def sheets(self) -> dict[str, pd.DataFrame]:
        """A workbook's worth of tables."""
        return {
            "Summary": self.summary,
            "Daily": self.daily,
            "Illness": self.illness,
            "Settings": pd.DataFrame(self.settings.texts().items(), columns=["setting", "value"]),
            "Notes": pd.DataFrame({"note": [self.headline, *self.notes]}),
        }

    def _stacked(self, tables: list[pd.DataFrame]) -> pd.DataFrame:
        names = [outcome.name for outcome in self.outcomes]
        stacked = pd.concat(tables, keys=names, names=["scenario"])
        return stacked.reset_index(level="scenario").reset_index(drop=True)

    def to_json(self) -> dict[str, Any]:
        return {
            "settings": self.settings.texts(),
            "headline": self.headline,
            "best": self.best and {**asdict(self.best), "advice": self.advice},
            "scenarios": [
                {
                    **_figures(outcome),
                    "letter": outcome.letter,
                    "schedule": list(outcome.scenario.schedule),
                    "daily": outcome.daily.to_dict("list"),
                }
                for outcome in self.outcomes
            ],
            "notes": self.notes,
        }


def work_out(settings: PlanSettings, store: Store | None = None, wait: bool = True) -> Plan:
    """Without `wait`, the best schedule is left out unless the store has it."""
    scenarios = tuple(follow(settings, letter) for letter in settings.scenarios)
    letter = settings.best
    if letter is None:
        return Plan(settings, scenarios)
    check_bounds(settings, letter)
    key = search_key(settings, letter)
    if not wait and (store is None or store.get(key) is None):
        return Plan(settings, scenarios)
    best = remembered(store, key, lambda: best_schedule(settings, letter))
    proposed = settings.with_scenario(letter, improved(settings, letter, best))
    return Plan(settings, scenarios, best, follow(proposed, letter))


def plan(file: str | os.PathLike[str] | PlanSettings | None = None, **changes: object) -> Plan:
    """Follow each scenario of a containment plan to the end of its outbreak.

    `file` is a saved plan or a file of patients.
    Keywords change single settings: `plan(population=500_000, b_schedule=[0.3, 0.1, 0.02])`.
    The result's `summary`, `daily` and `illness` are pandas tables.
    """
    if isinstance(file, str | os.PathLike):
        file = open_file(on_disk(Path(file))).settings
    return work_out((file or PlanSettings()).replace(**changes))
