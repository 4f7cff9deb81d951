"""The main page's Export menu."""

from dash.development.base_component import Component

from layouts.outbreak import ids
from layouts.shell import download


def export_menu() -> list[Component]:
    return [download(ids.PAGE, "scenarios.csv", "Scenarios (CSV)")]
