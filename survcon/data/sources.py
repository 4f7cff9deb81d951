"""From settings to reports, whatever the source."""

import datetime as dt
import functools
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from survcon.data.reports import Reports
from survcon.data.settings import SourceSettings
from survcon.data.studies import STUDIES, study_reports
from survcon.errors import InputError
from survcon.store import Store


@functools.cache
def _weekly(source: str, paths: bool) -> pd.DataFrame:
    if not paths or not Path(source).is_file():
        raise InputError(f"There is no source called “{source}”.", "source", list(STUDIES))
    return pd.read_csv(source, dtype={"location": str}, parse_dates=["as_of", "week_ending"])


def regions(
    settings: SourceSettings, *, paths: bool = False, uploads: Store | None = None
) -> list[str]:
    """The regions of a source, as it names them."""
    return [name for name, _ in load_all(settings, paths=paths, uploads=uploads)]


def vintages(
    settings: SourceSettings, *, paths: bool = False, uploads: Store | None = None
) -> list[dt.date]:
    """The dates of a file's `as_of` column, in order. Empty for any other source."""
    if settings.source in STUDIES:
        return []
    return sorted(set(_weekly(settings.source, paths)["as_of"].dt.date))


def load_all(
    settings: SourceSettings,
    *,
    paths: bool = False,
    uploads: Store | None = None,
    known_on: dt.date | None = None,
) -> Iterator[tuple[str, Reports | InputError]]:
    """Each region's name, with its reports or the reason why it has none."""
    if settings.source in STUDIES:
        reports = study_reports(settings.source)
        yield reports.name, reports.between(dt.date.min, known_on or dt.date.max)
        return
    rows = _weekly(settings.source, paths)
    rows = rows[rows["as_of"] <= pd.Timestamp(known_on or "2200")]
    for name, part in rows[rows["as_of"] == rows["as_of"].max()].groupby("location"):
        end = part["week_ending"].to_numpy("datetime64[D]")
        cases, deaths = (
            np.diff(np.minimum.accumulate(part[c].to_numpy(float).cumsum()[::-1])[::-1], prepend=0)
            for c in ("cases", "deaths")
        )
        yield str(name), Reports(end - 6, end, cases, deaths, str(name))


def load(
    settings: SourceSettings,
    *,
    paths: bool = False,
    uploads: Store | None = None,
    known_on: dt.date | None = None,
) -> Reports:
    """The reports that the settings name. A source is read as a path only if `paths` is set."""
    for name, reports in load_all(settings, paths=paths, uploads=uploads, known_on=known_on):
        if isinstance(reports, Reports) and settings.region in (None, name):
            return reports
    raise InputError("There is no such region.", "region")
