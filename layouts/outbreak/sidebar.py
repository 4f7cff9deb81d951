"""The main page's controls."""

import datetime as dt
import functools
import itertools

from dash import html
from dash.development.base_component import Component

from layouts import controls
from layouts.controls import group, pair, part, rows
from layouts.outbreak import ids
from layouts.shell import SOURCE_NAMES
from layouts.widgets import Action, Watch
from survcon import limits
from survcon.model.analysis import Analysis
from survcon.model.period import knot_range
from survcon.model.settings import FitSettings
from survcon.palette import COLORS

field = functools.partial(controls.field, FitSettings)


def _knots() -> Component:
    return rows(
        "knots",
        "Knots",
        "knot",
        [part("Date", "date"), part("Jump", "flag", flag="jump", unit="Jump")],
        Action("Suggest knots", values={"knots": "auto"}, className="quiet"),
        named=True,
        sorted=True,
        most=limits.KNOTS,
        help="A knot is a day on which the trend in transmission may change, such as the start "
        "of a lockdown. Mark it as a jump if transmission may also have changed overnight.",
    )


def _scenarios() -> list[Component]:
    slowdowns = rows(
        "slowdowns",
        "What if the trend slows by…",
        "slowdown",
        [part("Percentage", "number", unit="%")],
        colors=COLORS,
        fewest=1,
        most=limits.SCENARIOS,
        className="compact",
        help="At 0% transmission keeps its latest trend. At 50% it changes half as fast, and at "
        "100% it stays where it is. Over 100% the trend reverses.",
    )
    steps = rows(
        "steps",
        "What if transmission steps…",
        "scenario",
        [
            part("Date", "date"),
            part("Change", "number", unit="% for"),
            part("Weeks", "number", unit="weeks", placeholder="all", optional=True),
        ],
        named=True,
        colors=COLORS[::-1],
        most=limits.SCENARIOS,
        help="From a date, transmission is higher (such as 20) or lower (such as -30) by a "
        "percentage than it would be on trend. Leave the weeks empty to make it last.",
    )
    return [slowdowns, field("slowdown_date", "date"), steps]


def _more() -> Component:
    origins = {
        "auto": "Choose from the data",
        "patient-zero": "Patient zero",
        "mid-epidemic": "Mid-epidemic",
    }
    methods = {"permutation": "Permutation, as in the paper", "wild": "Wild bootstrap"}
    families = {
        name: name.capitalize() for name in ("exponential", "gamma", "lognormal", "weibull")
    }
    return group(
        "More settings",
        pair(
            field("horizon", unit="days", min=0),
            field("threshold", unit="a day", min=0, label="Threshold"),
        ),
        pair(field("permutations", min=0), field("seed", min=0)),
        field(
            "intervals",
            "select",
            methods,
            help="Permutation assumes that the noise is alike on all days. The wild bootstrap "
            "also holds up when it grows with the counts or runs in streaks.",
        ),
        field(
            "origin",
            "select",
            origins,
            clears=["lead_days"],
            help="An outbreak's first wave can be traced to one infection. A later period starts "
            "from a fitted level instead.",
        ),
        field("lead_days", placeholder="Fitted", unit="days", min=0, clears=["origin"]),
        field(
            "reporting",
            "switch",
            help="Allows for quiet weekends, days without a report and erratic batches, which "
            "would otherwise pull the curve down. The published studies did not.",
        ),
        field("incubation_family", "select", families),
        pair(
            field("incubation_sd", label="Its spread", placeholder="Half mean", unit="days", min=0),
            field("incubation_max", label="Its maximum", unit="days", min=0),
        ),
    )


def sidebar() -> list[Component]:
    period = html.Div(
        [
            pair(
                field("start", "date", label="Fit from", help=None),
                field("end", "date", label="Fit to", help=None),
            ),
            Watch(id=ids.OVERVIEW_SOURCE, names=SOURCE_NAMES),
            html.Div(id=ids.OVERVIEW, className="overview"),
        ]
    )
    return [
        period,
        _knots(),
        field("incubation_mean", "slider", min=1, max=15, step=0.1, unit="days"),
        *_scenarios(),
        _more(),
        Action("Reset all settings", values={}, keep=SOURCE_NAMES),
    ]


def fresh_items(analysis: Analysis) -> dict[str, str]:
    """What each list's "add" button may append: for knots, the middles of the longest gaps."""
    first, last = knot_range(analysis.start, analysis.design.used.last_day)
    edges = [first, *(knot.date for knot in analysis.knots), last]
    gaps = sorted(itertools.pairwise(edges), key=lambda gap: gap[0] - gap[1])
    middles = [
        before + (after - before) // 2 for before, after in gaps if (after - before).days > 1
    ]
    soon = analysis.end + dt.timedelta(7)
    return {
        "knots": ",".join(map(str, middles[:4])),
        "slowdowns": "0,50,75,100,25,125,150,200",
        "steps": ",".join(f"{soon}/{percent}" for percent in (-20, 20, -40, 40, -10, 10, -60)),
    }
