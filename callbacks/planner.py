"""The planner's wiring."""

import base64
import json
from collections.abc import Callable

from dash import Dash, Input, Output, State
from dash.development.base_component import Component

from callbacks import cache, downloads
from callbacks.pages import Layout, View, answer, change_settings
from layouts.planner import ids, page, sidebar
from layouts.planner.scenarios import shown_values
from survcon.containment.plan import Plan, work_out
from survcon.containment.saved import open_file, save_plan
from survcon.containment.settings import PlanSettings
from survcon.data.files.content import UPLOADED, Content
from survcon.errors import InputError
from survcon.tables import to_csv, to_xlsx


def view(settings: PlanSettings, wait: bool) -> View:
    plan = work_out(settings, cache.fits, wait)
    return View(
        page.results(plan), shown_values(plan), sidebar.fresh_items(settings), plan.complete
    )


def _file(write: Callable[[Plan], bytes]) -> Callable[[PlanSettings], bytes]:
    return lambda settings: write(work_out(settings, cache.fits))


FILES = {
    "results.xlsx": _file(lambda plan: to_xlsx(plan.sheets)),
    "summary.csv": _file(lambda plan: to_csv(plan.summary)),
    "daily.csv": _file(lambda plan: to_csv(plan.daily)),
    "illness.csv": _file(lambda plan: to_csv(plan.illness)),
    "results.json": _file(lambda plan: json.dumps(plan.to_json(), allow_nan=False).encode()),
    "plan.json": lambda settings: save_plan(settings).encode(),
}


def register(app: Dash) -> Layout:
    answer(app, ids.PAGE, PlanSettings, view)
    downloads.offer(app, ids.PAGE, PlanSettings, FILES)

    @app.callback(
        Output(ids.FILE_STATUS, "children"),
        Output(ids.FILE, "contents"),  # emptied, so that the same file can be opened again
        Input(ids.FILE, "contents"),
        State(ids.FILE, "filename"),
        prevent_initial_call=True,
    )
    def open_upload(contents: str, name: str) -> tuple[list[Component], None]:
        content = Content(name, base64.b64decode(contents.partition(",")[2]), UPLOADED)
        try:
            opened = open_file(content)
        except InputError as error:
            return sidebar.file_status(name, error=str(error)), None
        change_settings(ids.PAGE, opened.settings.texts(), keep=[] if opened.whole else None)
        return sidebar.file_status(name, opened.notes), None

    return page.layout
