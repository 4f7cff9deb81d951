"""The Compare page: its frame, and its results."""

from collections.abc import Sequence

from dash.development.base_component import Component

from layouts import blocks, shell
from layouts.compare import figures, ids
from layouts.compare.sidebar import sidebar
from survcon.compare import sentences, summary
from survcon.compare.choosing import Country
from survcon.compare.comparison import Comparison
from survcon.compare.settings import CompareSettings


def layout(countries: Sequence[Country]) -> list[Component]:
    return shell.analysis_page(
        ids.PAGE,
        CompareSettings(),
        "Two to six outbreaks on the same axes, each fitted as on the Outbreak page. "
        "Ranges are 95% intervals.",
        sidebar(countries),
        exports=[
            shell.download(ids.PAGE, "tables.xlsx", "All tables (xlsx)"),
            shell.download(ids.PAGE, "outcomes.csv", "How each turned (CSV)"),
            shell.download(ids.PAGE, "daily.csv", "Daily curves (CSV)"),
        ],
    )


def results(comparison: Comparison) -> list[Component]:
    colors = [member.color for member in comparison.members]
    return [
        blocks.headline(
            sentences.title(comparison),
            sentences.finding(comparison),
            sentences.warnings(comparison),
        ),
        blocks.columns(figures.rt_chart(comparison), figures.cases_chart(comparison)),
        blocks.table(summary.outcome_table(comparison), colors),
        figures.one_by_one(comparison),
        blocks.table(*summary.effect_table(comparison)),
        blocks.table(summary.parameter_table(comparison), colors),
        blocks.notes(list(sentences.caveats(comparison))),
    ]
