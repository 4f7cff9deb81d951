"""Hospital beds: admissions, beds in use, and capacity."""

from dash.development.base_component import Component

from layouts import blocks
from layouts.outbreak.panels.parts import answer, field, scenario_chart
from survcon.model import curves
from survcon.model.analysis import Analysis
from survcon.questions.beds import beds
from survcon.questions.wording import beds as wording


def controls() -> list[Component]:
    return [
        field("admitted", unit="% of cases", min=0),
        field("admission_delay", unit="days", min=0),
        field("stay", unit="days", min=0),
        field("capacity", placeholder="Not set", unit="beds", min=0),
    ]


def results(analysis: Analysis) -> list[Component]:
    found, capacity = beds(analysis), analysis.settings.capacity
    peaks = [each.peak for each in found.outlooks]
    occupied = scenario_chart(
        analysis,
        "beds",
        "Beds in use",
        "Patients who have been admitted and have not yet left.",
        [each.occupied for each in found.outlooks],
        peaks,
        level=(capacity, f"Capacity, {capacity:,.10g} beds") if capacity else None,
        height=340,
    )
    admissions = scenario_chart(
        analysis,
        "admissions",
        "Daily admissions",
        "The assumed share of each day's reported cases, after the assumed delay.",
        [each.admissions for each in found.outlooks],
        peaks,
        height=240,
    )
    return [
        blocks.warning(wording.assumptions(found)),
        answer(wording.finding(analysis, found)),
        blocks.key_figures(wording.key_figures(analysis, found)),
        occupied,
        admissions,
        blocks.table(wording.table(analysis, found), curves.colors(analysis)),
        blocks.notes(wording.caveats(analysis)),
    ]
