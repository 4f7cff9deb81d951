"""From settings to reports, whatever the source."""

import datetime as dt
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from survcon import words
from survcon.data import dumps, names
from survcon.data.files.content import ON_DISK, UPLOADED, Content
from survcon.data.files.document import Document, previewing, read_document
from survcon.data.files.panel import FilePanel
from survcon.data.memory import recall
from survcon.data.public.archive import PulledPanel, archive_path
from survcon.data.public.catalogue import PUBLIC_SOURCES
from survcon.data.reports import Reports
from survcon.data.series.build import build_reports
from survcon.data.series.counts import Series
from survcon.data.settings import SourceSettings
from survcon.data.studies import STUDIES, study_reports
from survcon.data.uploads import get_upload, is_upload, upload_receipt
from survcon.errors import InputError
from survcon.store import Store

# Settings that do not change how a file is laid out.
_LATER = ("region", "exclude", "spread", "counts", "gaps", "date_marks")
_REGIONS_CONSULTED = 30


def load(
    settings: SourceSettings,
    *,
    paths: bool = False,
    uploads: Store | None = None,
    known_on: dt.date | None = None,
) -> Reports:
    """The reports that the settings name. A source is read as a path only if `paths` is set.

    With `known_on`, they are built from what was published by that day and nothing else.
    """
    source = _locate(settings, paths, uploads, known_on)
    return recall(
        ("reports", source.stamp, source.settings, known_on),
        source.reports,
        lambda reports: 32 * len(reports),
    )


def load_all(
    settings: SourceSettings,
    *,
    paths: bool = False,
    uploads: Store | None = None,
    known_on: dt.date | None = None,
) -> Iterator[tuple[str, Reports | InputError]]:
    """Each region's name, with its reports or the reason why it has none."""
    source = _locate(settings, paths, uploads, known_on)
    panel = None if settings.source in STUDIES else source.panel()
    for name in panel.names if panel else [STUDIES[settings.source].country]:
        try:
            yield name, source.region_reports(panel, name) if panel else source.reports()
        except InputError as error:
            yield name, error


def regions(
    settings: SourceSettings, *, paths: bool = False, uploads: Store | None = None
) -> list[str]:
    """The regions of a source, as it names them."""
    if settings.source in STUDIES:
        return [STUDIES[settings.source].country]
    return list(_locate(settings, paths, uploads, None).panel().names)


def vintages(
    settings: SourceSettings, *, paths: bool = False, uploads: Store | None = None
) -> list[dt.date]:
    """The dates of a file's `as_of` column, in order. Empty for any other source."""
    document = _locate(settings, paths, uploads, None).document()
    return document.timeline.vintages() if document else []


def columns(
    settings: SourceSettings, *, paths: bool = False, uploads: Store | None = None
) -> list[str]:
    """The names of a file's columns, other than those of days. Empty for any other source."""
    document = _locate(settings, paths, uploads, None).document()
    if document is None:
        return []
    days = set(document.table.day_columns)
    return [name for column, name in enumerate(document.table.names) if column not in days]


def pulled_on(source: str) -> dt.datetime | None:
    """When a public source was pulled, if it has been."""
    try:
        panel = _locate(SourceSettings(source=source), False, None, None).panel()
    except InputError:
        return None
    return panel.pulled if isinstance(panel, PulledPanel) else None


@dataclass(frozen=True)
class _Source:
    """`stamp` changes whenever the source does. Only a file has `content`."""

    settings: SourceSettings
    known_on: dt.date | None
    stamp: Hashable
    content: Callable[[], Content] | None = None

    def _layout(self) -> Hashable:
        return self.stamp, *(value for name, value in self.settings if name not in _LATER)

    def document(self) -> Document | None:
        if (content := self.content) is None:
            return None
        return recall(
            ("document", self._layout()),
            lambda: read_document(content(), self.settings),
            lambda document: document.nbytes,
        )

    def panel(self) -> FilePanel | PulledPanel:
        if document := self.document():
            return document.panel(self.settings, self.known_on)
        source = self.settings.source
        return recall(("pulled", self.stamp), lambda: PulledPanel(source), lambda p: p.nbytes)

    def reports(self) -> Reports:
        asked = self.settings.region
        if self.settings.source in STUDIES:
            return self._adjusted(self._study())
        panel = self.panel()
        if asked and isinstance(panel, FilePanel) and not names.find(asked, panel.names):
            column = None if self.settings.region_column else panel.column_naming(asked)
            if column:
                return replace(self, settings=self.settings.replace(region_column=column)).reports()
        with previewing(panel.preview):
            name = names.choose(asked, panel.names, "region", "region") if asked else panel.default
            if name is None:
                raise panel.question()
        return self.region_reports(panel, name)

    def region_reports(self, panel: FilePanel | PulledPanel, name: str) -> Reports:
        with previewing(panel.preview):
            others = islice(_other_regions(panel, name), _REGIONS_CONSULTED)
            reports = build_reports(panel.series(name), self.settings, self.known_on, others)
        return self._adjusted(replace(reports, credit=panel.credit))

    def _study(self) -> Reports:
        reports = study_reports(self.settings.source)
        if self.settings.region:
            names.choose(self.settings.region, [reports.name], "region in this study", "region")
        if self.known_on and self.known_on < reports.first_day:
            raise InputError(f"There are no reports by {words.day(self.known_on)}.", "source")
        return reports.between(dt.date.min, self.known_on) if self.known_on else reports

    def _adjusted(self, reports: Reports) -> Reports:
        """With the user's own repairs, and a note of the dumps that remain."""
        last = min(self.known_on, reports.last_day) if self.known_on else dt.date.max
        reports = dumps.exclude(reports, [date for date in self.settings.exclude if date <= last])
        reports = dumps.spread(reports, [date for date in self.settings.spread if date <= last])
        # Every caller is handed the same arrays.
        for array in (reports.start, reports.end, reports.cases, reports.deaths):
            if array is not None:
                array.flags.writeable = False
        return reports.noting(*dumps.dump_notes(dumps.dumps(reports)))


def _other_regions(panel: FilePanel | PulledPanel, name: str) -> Iterator[Series]:
    for other in panel.names[: 2 * _REGIONS_CONSULTED]:
        try:
            if other != name:
                yield panel.series(other)
        except InputError:
            continue


def _file_stamp(path: Path) -> Hashable | None:
    try:
        status = path.stat() if path.is_file() else None
    except (OSError, ValueError):
        return None
    return status and (
        status.st_dev,
        status.st_ino,
        status.st_size,
        status.st_mtime_ns,
        status.st_ctime_ns,
    )


def _locate(
    analysis: SourceSettings, paths: bool, uploads: Store | None, known_on: dt.date | None
) -> _Source:
    settings = analysis.source_settings()
    source = settings.source
    if source in STUDIES:
        return _Source(settings, known_on, source)
    if source in PUBLIC_SOURCES:
        if stamp := _file_stamp(archive_path(source)):
            return _Source(settings, known_on, stamp)
        how = f"Run “survcon pull {source}”" if paths else "Get it under “More countries”"
        label = PUBLIC_SOURCES[source].label
        raise InputError(f"The data of {label} has not been pulled yet. {how}.", "source")
    if is_upload(source):
        upload_receipt(uploads, source)

        def uploaded() -> Content:
            upload = get_upload(uploads, source)
            return Content(upload.name, upload.content, UPLOADED)

        return _Source(settings, known_on, source, uploaded)
    if paths and (stamp := _file_stamp(path := Path(source))):
        return _Source(settings, known_on, stamp, lambda: Content(path.name, path, ON_DISK))
    raise InputError(
        f"There is no {'file or source' if paths else 'source'} called {names.quoted(source)}.",
        "source",
        [*STUDIES, *PUBLIC_SOURCES],
    )
