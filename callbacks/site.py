"""Builds the Dash app from its pages and routes."""

from pathlib import Path
from typing import Any

from dash import Dash
from threadpoolctl import threadpool_limits

from callbacks import (
    api,
    cache,
    compare,
    exports,
    forecast,
    methods,
    outbreak,
    panels,
    planner,
    source,
    unreported,
)
from callbacks.pages import route
from callbacks.server import folders, memory, proxy, public, static
from layouts import shell

_PAGES = {
    "outbreak": outbreak.register,
    "compare": compare.register,
    "forecast": forecast.register,
    "planner": planner.register,
    "unreported": unreported.register,
    "methods": methods.register,
}
_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>
{%metas%}<title>{%title%}</title>
<link rel="icon" href="{root}assets/favicon.svg" type="image/svg+xml">
{%css%}
</head>
<body>
<noscript>SurvCon needs JavaScript.</noscript>
{%app_entry%}{%config%}{%scripts%}{%renderer%}
</body>
</html>"""


class _Site(Dash):
    def interpolate_index(self, *_: Any, **parts: str) -> str:
        assets = Path(self.config.assets_folder)
        tags = {name: static.versioned(parts[name], assets) for name in ("css", "scripts")}
        return str(super().interpolate_index(**parts | tags))


def build(assets: Path) -> Dash:
    app = _Site(
        "survcon",
        title="SurvCon",
        assets_folder=str(assets),
        requests_pathname_prefix=proxy.path_prefix(),
        update_title=None,
        suppress_callback_exceptions=True,
        # Whatever the environment says, Dash opens no route or socket that the pages do not use.
        enable_mcp=False,
        shared_storage=None,
    )
    app.index_string = _INDEX.replace("{root}", app.config.requests_pathname_prefix)
    app.scripts.append_script(
        {"namespace": "plotly", "relative_package_path": "package_data/plotly.min.js"}
    )
    app.layout = shell.site()
    folders.relocate_pulled_data()
    cache.connect(app.server)
    route(app, {name: register(app) for name, register in _PAGES.items()})
    for part in (source, panels, exports, api):
        part.register(app)
    public.protect(app)
    threadpool_limits(1)
    memory.reuse_freed()
    return app
