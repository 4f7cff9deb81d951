"""The settings of a comparison.

Its analyses are written as one text: each is its source and then any `~name:value` settings of
the main page, and `~~` parts them, as in `china~~us~end:2020-04-15~incubation_mean:9.2`.
"""

import functools
from collections.abc import Iterable
from typing import Literal
from urllib.parse import unquote

from pydantic import Field, field_validator

from survcon import limits
from survcon.data.names import quoted
from survcon.errors import InputError
from survcon.limits import COMPARED_HORIZON_DAYS, FEWEST_COMPARED
from survcon.model.settings import PAGE_ONLY, FitSettings, RtKind
from survcon.settings import Settings

STUDIED = "china~~south-korea~~italy~~us"


def _escape(text: str) -> str:
    return text.replace("%", "%25").replace("~", "%7E")


def write_entry(settings: FitSettings) -> str:
    texts = {name: text for name, text in settings.texts().items() if name not in PAGE_ONLY}
    source = _escape(texts.pop("source"))
    return "~".join([source, *(f"{name}:{_escape(text)}" for name, text in texts.items())])


def write_entries(entries: Iterable[FitSettings]) -> str:
    return "~~".join(map(write_entry, entries))


def _read_entry(text: str) -> FitSettings:
    source, *pairs = text.split("~")
    values = {"source": unquote(source)}
    if not source.strip():
        raise InputError("It names no source. Check that the link is whole.")
    for pair in pairs:
        name, colon, value = pair.partition(":")
        if not colon or name in values:
            raise InputError(f"Write {quoted(name)} once, as ~name:value.")
        values[name] = unquote(value)
    return FitSettings.parse({name: v for name, v in values.items() if name not in PAGE_ONLY})


@functools.lru_cache(maxsize=32)
def read_entries(text: str) -> tuple[FitSettings, ...]:
    parts = text.split("~~")
    if len(parts) > limits.COMPARED_ANALYSES:
        raise InputError(
            f"At most {limits.COMPARED_ANALYSES} analyses can be compared. Remove one.", "analyses"
        )
    entries = []
    for number, part in enumerate(parts, 1):
        try:
            entries.append(_read_entry(part))
        except InputError as error:
            raise InputError(f"Analysis {number}: {error}", "analyses") from None
    return tuple(entries)


class CompareSettings(Settings):
    analyses: str = Field(
        STUDIED, title="Analyses", description="The analyses that are set side by side."
    )
    align: Literal["first-report", "calendar"] = Field(
        "first-report",
        title="Line them up by",
        description="Counting each outbreak's days from the first report that was fitted shows "
        "how fast it was curbed. Calendar dates show which came first.",
    )
    scale: Literal["per-100k", "count"] = Field(
        "per-100k",
        title="Show cases as",
        description="Cases per 100,000 people put large and small places on one footing. "
        "That needs every population to be known.",
    )
    horizon: int = Field(
        28,
        title="Project for",
        ge=0,
        le=COMPARED_HORIZON_DAYS,
        description="Days drawn after each fit period, as if its trend held.",
    )
    permutations: int | None = Field(
        None,
        title="Replicates",
        ge=0,
        le=limits.PERMUTATIONS,
        description="How many reshuffled copies of the reports are fitted for each analysis's "
        "intervals. Left empty, each keeps its own number. 0 skips the intervals.",
    )
    axis: Literal["linear", "log"] = Field("linear", title="Axis", description="The cases' axis.")
    rt: RtKind = Field("model", title="Definition", description="Which R_t the charts show.")

    @field_validator("analyses")
    @classmethod
    def _enough(cls, text: str) -> str:
        entries = read_entries(text)
        if len(entries) < FEWEST_COMPARED:
            raise InputError("A comparison needs two analyses. Add another.")
        return write_entries(entries)

    @property
    def entries(self) -> tuple[FitSettings, ...]:
        return read_entries(self.analyses)
