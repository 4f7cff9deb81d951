"""From a plan's settings to its results: tables, sentences and JSON."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from survcon.containment import sentences
from survcon.containment.outcome import Outcome, follow
from survcon.containment.settings import PlanSettings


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
    """Scenarios side by side."""

    settings: PlanSettings
    outcomes: tuple[Outcome, ...]

    @property
    def headline(self) -> str:
        return sentences.headline(self.outcomes, self.settings.population)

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

    def _stacked(self, tables: list[pd.DataFrame]) -> pd.DataFrame:
        names = [outcome.name for outcome in self.outcomes]
        stacked = pd.concat(tables, keys=names, names=["scenario"])
        return stacked.reset_index(level="scenario").reset_index(drop=True)

    def to_json(self) -> dict[str, Any]:
        return {
            "settings": self.settings.texts(),
            "headline": self.headline,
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


def plan(settings: PlanSettings | None = None, **changes: object) -> Plan:
    """Follow each scenario of a containment plan to the end of its outbreak.

    Keywords change single settings: `plan(population=500_000, b_schedule=[0.3, 0.1, 0.02])`.
    """
    settings = (settings or PlanSettings()).replace(**changes)
    return Plan(settings, tuple(follow(settings, letter) for letter in settings.scenarios))
