"""`survcon fit`."""

import json
import textwrap

import click

from survcon.cli.options import print_notes, settings_options
from survcon.data.sources import load
from survcon.model import notes, output, sentences, summary
from survcon.model.analysis import Analysis
from survcon.model.settings import PAGE_ONLY, FitSettings


def _readable(analysis: Analysis) -> str:
    parts = [
        sentences.title(analysis),
        textwrap.fill(sentences.finding(analysis), 100),
        "\n".join(f"{figure.label}: {figure.value}" for figure in summary.key_figures(analysis)),
        summary.scenario_summary(analysis),
        summary.effect_summary(analysis),
        summary.parameter_summary(analysis),
    ]
    if analysis.settings.permutations:
        parts.append("Ranges in brackets are 95% intervals.")
    return "\n\n".join(map(str, parts))


@click.command()
@click.argument("source")
@settings_options(FitSettings, skip=("source", *PAGE_ONLY))
@click.option("--json", "as_json", is_flag=True, help="Print the full result as JSON.")
def command(as_json: bool, **options: str | None) -> None:
    """Fit the survival-convolution model, and project its scenarios.

    SOURCE is a study (china, south-korea, italy, us, us-late-may, spain), a pulled source or a
    file. Options override a study's settings.
    """
    settings = FitSettings.parse(options)
    analysis = Analysis(settings, load(settings, paths=True))
    print_notes(notes.all_notes(analysis))
    click.echo(
        json.dumps(output.to_json(analysis), allow_nan=False) if as_json else _readable(analysis)
    )
