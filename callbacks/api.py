"""The JSON API."""

import flask
from dash import Dash

from callbacks.downloads import request_settings
from callbacks.outbreak import analyse
from survcon.errors import InputError
from survcon.model.output import to_json
from survcon.model.settings import FitSettings


def fit() -> tuple[flask.Response, int]:
    try:
        return flask.jsonify(to_json(analyse(request_settings(FitSettings)))), 200
    except InputError as error:
        return flask.jsonify(error=str(error), setting=error.setting, choices=error.choices), 400


def register(app: Dash) -> None:
    app.server.add_url_rule(f"{app.config.routes_pathname_prefix}api/v1/fit", view_func=fit)
