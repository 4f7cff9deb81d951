"""The main page's Export menu."""

from dash import html
from dash.development.base_component import Component

from layouts.outbreak import ids
from layouts.shell import download
from layouts.source import upload_button
from layouts.widgets import Link


def _part(title: str, *entries: Component) -> html.Div:
    return html.Div([html.P(title), *entries], className="menu-part")


def export_menu() -> list[Component]:
    return [
        _part(
            "Briefing",
            Link("Print, or save as PDF", path="briefing", carry="all", newTab=True),
            download(ids.PAGE, "briefing.html", "Download (HTML)"),
        ),
        _part(
            "Tables",
            download(ids.PAGE, "tables.xlsx", "All tables (xlsx)"),
            download(ids.PAGE, "tables.zip", "All tables (CSV, zipped)"),
            download(ids.PAGE, "scenarios.csv", "Scenarios (CSV)"),
            download(ids.PAGE, "daily.csv", "Daily curves (CSV)"),
        ),
        _part(
            "This analysis",
            Link("Compare it with others", path="compare/add", carry="all"),
            download(ids.PAGE, "analysis.json", "Save it, with its data (JSON)"),
            upload_button("Open a saved analysis", ".json"),
        ),
    ]
