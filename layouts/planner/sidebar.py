"""The planner's controls for what all scenarios share."""

import functools
from collections.abc import Sequence

from dash import dcc, html
from dash.development.base_component import Component

from layouts import blocks, controls
from layouts.controls import group, pair, part, rows
from layouts.planner import ids
from layouts.widgets import Action
from survcon.containment import limits
from survcon.containment.settings import PlanSettings

field = functools.partial(controls.field, PlanSettings)


def _travellers() -> Component:
    return rows(
        "travellers",
        "Infectious travellers",
        "arrival",
        [part("Day", "number"), part("People", "number", unit="people")],
        most=limits.PLAN_ARRIVALS,
        className="travellers",
        help=PlanSettings.model_fields["travellers"].description,
    )


def _search() -> Component:
    return group(
        "The best schedule",
        blocks.note("It keeps a scenario's mean rate, and stays within these bounds."),
        field("objective", "segments", {"deaths": "Deaths", "peak": "The peak"}),
        pair(field("strictest", min=0), field("loosest", min=0)),
        is_open=True,
    )


def _file() -> Component:
    guide = blocks.note(
        "To borrow cure and death rates from another outbreak, open a CSV or Excel file with a "
        "row for each patient: “days” to the outcome, and the “outcome” (cured, dead or still "
        "ill). Only the counts by day are kept, in the link. A saved plan opens here too."
    )
    picker = dcc.Upload(html.Button("Open a file…", type="button"), id=ids.FILE)
    status = html.Div(id=ids.FILE_STATUS, role="status")
    return group("Patients, or a saved plan", guide, html.Div([picker, status]), is_open=True)


def file_status(name: str, notes: Sequence[str] = (), error: str = "") -> list[Component]:
    if error:
        return [html.P(f"“{name}” was not opened. {error}", className="error")]
    return [blocks.note(text) for text in (f"Opened “{name}”.", *notes)]


def sidebar() -> list[Component]:
    return [
        field("population", min=0),
        field("initial_cases", min=0),
        field("days_infected", min=0, label="Days already infected, on average"),
        _travellers(),
        _search(),
        _file(),
        group("Simulations", pair(field("simulations", min=0), field("seed", min=0))),
        Action("Reset all settings", values={}, keep=[]),
    ]


def fresh_items(settings: PlanSettings) -> dict[str, str]:
    """What "add" may append: one traveller, in each of the weeks after the last."""
    last = max((arrival.day for arrival in settings.travellers), default=0)
    days = [min(last + 7 * weeks, limits.PLAN_LAST_ARRIVAL_DAY) for weeks in (1, 2, 3)]
    return {"travellers": ",".join(f"{day}/1" for day in days)}
