"""Reports for a visitor's settings, and the wiring of the source picker."""

from dash import Dash

from callbacks import cache
from survcon.data.reports import Reports
from survcon.data.settings import SourceSettings
from survcon.data.sources import load


def reports_for(settings: SourceSettings) -> Reports:
    """A visitor can name a study, a pulled source or an upload, but never a path."""
    return load(settings, uploads=cache.uploads)


def register(app: Dash) -> None:
    """The picker needs no callbacks of its own."""
