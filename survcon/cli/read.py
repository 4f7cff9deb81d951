"""`survcon read`: a file as the model will see it."""

import click

from survcon.cli.options import print_notes, settings_options
from survcon.data.settings import SourceSettings
from survcon.data.sources import load, regions


@click.command("read")
@click.argument("source", metavar="FILE")
@settings_options(SourceSettings)
@click.option("--list-regions", is_flag=True, help="Print the regions, one a line, and stop.")
def command(list_regions: bool, **options: str | None) -> None:
    """Print the reports in a file as CSV, and list each repair.

    FILE may also be a study or a pulled source. A row is one report, over the days from start to
    end; its deaths are empty where they are unknown.
    """
    settings = SourceSettings.parse(options)
    if list_regions:
        click.echo("\n".join(regions(settings, paths=True)))
        return
    reports = load(settings, paths=True)
    print_notes(reports.notes)
    table = reports.to_frame().to_csv(index=False, float_format="%.12g", lineterminator="\n")
    click.echo(table, nl=False)
