"""The Compare page's controls."""

import functools
from collections.abc import Sequence

from dash import dcc, html
from dash.development.base_component import Component

from layouts import controls
from layouts.compare import ids
from layouts.source import Chooser
from layouts.widgets import Action, Link, Watch
from survcon.compare.choosing import Country
from survcon.compare.comparison import LINE_COLORS
from survcon.compare.labels import choices
from survcon.compare.settings import CompareSettings, write_entries
from survcon.data.studies import STUDIES
from survcon.limits import FEWEST_COMPARED
from survcon.model.settings import FitSettings

field = functools.partial(controls.field, CompareSettings)

FIRST_WAVE, LATEST = "first", "latest"


def _item(entries: Sequence[FitSettings], index: int, label: str) -> html.Li:
    entry, others = entries[index], write_entries([*entries[:index], *entries[index + 1 :]])
    detail = ", ".join(choices(entry)) or ("as in the study" if entry.source in STUDIES else "")
    edit = Link(
        ["Edit", html.Span(f" {label}", className="unseen")],
        path=f"?{entry.replace(beside=others).to_query()}",
    )
    remove = Action("×", values={"analyses": others}, label=f"Remove {label}", className="remove")
    return html.Li(
        [
            html.I(className="swatch", style={"--color": LINE_COLORS[index]}),
            html.Div([label, html.Small(detail[:1].upper() + detail[1:])]),
            edit,
            *([remove] if len(entries) > FEWEST_COMPARED else []),
        ]
    )


def analysis_list(entries: Sequence[FitSettings], labels: Sequence[str]) -> html.Ul:
    return html.Ul([_item(entries, index, label) for index, label in enumerate(labels)])


def _adding(countries: Sequence[Country]) -> list[Component]:
    options = [vars(country) for country in countries]
    pulled = len(countries) > len(STUDIES)
    period = html.Fieldset(
        [
            html.Legend("Fit a public source's country over"),
            dcc.RadioItems(
                {FIRST_WAVE: "Its first ten weeks", LATEST: "Its latest months"},
                FIRST_WAVE,
                id=ids.PERIOD,
            ),
        ],
        hidden=not pulled,
    )
    more = html.P(
        ["For more, get a public source under “More countries” on the ", _main_page(), "."],
        className="note",
        hidden=pulled,
    )
    link = html.Div(
        [
            html.Div(
                html.Label("Or paste an analysis's link", htmlFor=ids.LINK), className="label"
            ),
            html.Div(
                [
                    dcc.Input(id=ids.LINK, type="text", value="", autoComplete="off"),
                    html.Button("Add", id=ids.ADD_LINK, type="button"),
                ],
                className="control",
            ),
        ],
        className="field",
    )
    chooser = Chooser(
        id=ids.COUNTRY, label="Add a country", placeholder="Type to search", options=options
    )
    return [
        html.Div([chooser, period, more]),
        link,
        html.P(id=ids.MESSAGE, className="error", role="alert"),
    ]


def _main_page() -> Link:
    return Link("Outbreak page", path="")


def chosen_analyses(countries: Sequence[Country]) -> html.Div:
    return html.Div(
        [
            Watch(id=ids.WATCH, names=["analyses"]),
            html.Div([html.H2("Analyses"), html.Div(id=ids.LIST)], className="compared"),
            *_adding(countries),
        ],
        className="comparing",
    )


def sidebar(countries: Sequence[Country]) -> list[Component]:
    return [
        chosen_analyses(countries),
        field("align", "segments", {"first-report": "First report", "calendar": "Calendar date"}),
        field("scale", "segments", {"per-100k": "Per 100,000", "count": "Counts"}),
        controls.pair(
            field("horizon", unit="days", min=0),
            field("permutations", placeholder="Its own", min=0),
        ),
        Action("Reset to the four studies", values={}, keep=[]),
    ]
