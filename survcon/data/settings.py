"""The settings that say which reports to use. Every analysis of reports extends them."""

from pydantic import Field

from survcon.settings import Settings


class SourceSettings(Settings):
    always_written = ("source",)

    source: str = Field("us", title="Source", description="A study, a pulled source or a file.")
    region: str | None = Field(
        None, title="Region", description="The country or region, as the source names it."
    )
