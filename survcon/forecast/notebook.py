"""A forecast as pandas tables."""

import os
from dataclasses import dataclass

import pandas as pd

from survcon.forecast import hub
from survcon.forecast.outlook import outlook
from survcon.forecast.settings import ForecastSettings


@dataclass(frozen=True, eq=False)
class ForecastTables:
    summary: pd.DataFrame  # a row for each target and week: the median and three intervals
    quantiles: pd.DataFrame  # all 23, in the hubverse format
    weeks: pd.DataFrame  # the weekly counts that the forecast saw
    past: pd.DataFrame  # the forecasts of the year before, each with its outcome and score
    skill: pd.DataFrame  # their mean scores and coverage, and their ratio to the baseline
    notes: tuple[str, ...]


def forecast(source: str | os.PathLike[str], **options: object) -> ForecastTables:
    """Forecast weekly cases and deaths, one to four weeks ahead.

    `source` is a study, a pulled source or a file. `options` are those of `survcon forecast`, with
    underscores, such as `region="Italy"` and `as_of="2020-11-07"`.
    """
    found = outlook(ForecastSettings.parse({**options, "source": os.fspath(source)}), paths=True)
    return ForecastTables(
        found.forecast.table(),
        hub.hubverse(found.forecast, cumulative=True),
        found.forecast.weeks.to_frame(),
        found.scores,
        found.skill,
        found.reports.notes + found.forecast.notes,
    )
