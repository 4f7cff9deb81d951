"""From settings to reports, whatever the source."""

from survcon.data.reports import Reports
from survcon.data.settings import SourceSettings
from survcon.data.studies import STUDIES, study_reports
from survcon.errors import InputError
from survcon.store import Store


def load(settings: SourceSettings, *, paths: bool = False, uploads: Store | None = None) -> Reports:
    """The reports that the settings name. A source is read as a path only if `paths` is set."""
    if settings.source not in STUDIES:
        raise InputError(f"There is no source called “{settings.source}”.", "source", list(STUDIES))
    return study_reports(settings.source)
