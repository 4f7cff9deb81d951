"""The source picker that the pages which fit reports share."""

from dash.development.base_component import Component

from layouts.controls import field
from survcon.data.settings import SourceSettings
from survcon.data.studies import STUDIES


def source_picker(page: str) -> list[Component]:
    """Choosing a source drops every other setting, for dates belong to their data."""
    options = {name: study.label for name, study in STUDIES.items()}
    return [field(SourceSettings, "source", "select", options, label="Country", help=None, keep=[])]
