"""The panels under the main page's results, each computed only while it is open."""

from dash import html

from layouts.outbreak import ids
from layouts.widgets import Action

TITLES = {
    "effects": "Did it work?",
    "target": "What would it take?",
    "deaths": "Deaths",
    "beds": "Hospital beds",
    "sensitivity": "How sure is it?",
    "diagnostics": "Diagnostics",
}


def panel_section() -> html.Section:
    tabs = [Action(title, values={"panel": name}, toggle=True) for name, title in TITLES.items()]
    return html.Section(
        [
            html.H2("Look closer"),
            html.Div(tabs, className="tabs"),
            html.Div(id=ids.PANEL, className="stack"),
        ],
        className="panels",
    )
