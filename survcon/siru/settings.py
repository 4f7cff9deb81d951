"""The settings of the model of unreported cases."""

import datetime as dt
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from survcon import limits
from survcon.data.settings import SourceSettings
from survcon.errors import InputError
from survcon.limits import POPULATION
from survcon.settings import Commas, Date

PAGE_ONLY = ("axis",)


def _read_stages(dates: tuple[dt.date, ...]) -> tuple[dt.date, ...]:
    if len(set(dates)) < len(dates):
        raise ValueError("Two stages begin on the same day. Move or remove one.")
    return tuple(sorted(dates))


Fraction = Annotated[float, Field(ge=0.01, le=1)]
Stages = Annotated[
    tuple[Date, ...], Field(max_length=limits.SIRU_STAGES), Commas, AfterValidator(_read_stages)
]
Factors = Annotated[
    tuple[Annotated[float, Field(ge=0, le=limits.SIRU_FACTOR)], ...],
    Field(max_length=limits.SIRU_STAGES),
    Commas,
]


class SiruSettings(SourceSettings):
    """Whatever is left empty is chosen or fitted from the reports."""

    source: str = Field("spain", title="Source", description="A study, a pulled source or a file.")
    population: float | None = Field(
        None,
        ge=100,
        le=POPULATION,
        title="Population",
        description="The people who could catch the disease at the start. "
        "If empty, the source's figure.",
    )
    reported_fraction: Fraction = Field(
        0.4,
        title="Reported fraction",
        description="The share of cases that are reported (f), from 0.01 to 1. "
        "It is an assumption: reports cannot tell it.",
    )
    compared_fractions: Annotated[tuple[Fraction, ...], Commas] = Field(
        (0.1, 0.2, 0.4, 0.6, 0.8, 1.0),
        max_length=limits.SIRU_FRACTIONS,
        title="Fractions to compare",
        description="Other reported fractions at which to fit, separated by commas.",
    )
    asymptomatic_days: float = Field(
        7.0,
        ge=1,
        le=60,
        title="Days infectious before symptoms",
        description="The mean time from infection to symptoms (1/ν).",
    )
    symptomatic_days: float = Field(
        7.0,
        ge=1,
        le=60,
        title="Days infectious with symptoms",
        description="The mean time from symptoms to the end of infectiousness (1/η).",
    )
    growth_start: Date | None = Field(
        None,
        title="Early growth from",
        description="The first day of the stretch in which cases grew exponentially.",
    )
    growth_end: Date | None = Field(
        None, title="Early growth to", description="The last day of that stretch."
    )
    offset: float = Field(
        1.0,
        ge=0.01,
        le=1e6,
        title="Offset",
        description="The constant c in the curve a·exp(bt) − c of the early cumulative cases.",
    )
    stages: Stages | None = Field(
        None,
        title="Stage dates",
        description="The start of Stage II (measures), of Stage III (reopening), and of each "
        "later interval of Stage III.",
    )
    end: Date | None = Field(
        None,
        title="Use reports up to",
        description="The last day that the model sees. Later reports are drawn for comparison.",
    )
    horizon: int = Field(
        31,
        ge=1,
        le=limits.SIRU_HORIZON_DAYS,
        title="Days to project",
        description="How far the last interval is carried on.",
    )
    reporting: bool | None = Field(
        None,
        title="Allow for reporting patterns",
        description="Join days without a report to the next one, and fit erratic reports in "
        "weekly sums. Off for the studies, on for other data.",
    )
    fit: bool = Field(
        False,
        title="Fit to the reports",
        description="Fit Spain too, instead of using the values of Webb's talk. "
        "Everything else is always fitted.",
    )
    decay: float | None = Field(
        None,
        ge=0,
        le=limits.SIRU_DECAY,
        title="Stage II decay",
        description="How fast transmission falls in Stage II, per day (μ). If empty, it is fitted.",
    )
    factors: Factors | None = Field(
        None,
        title="Stage III factors",
        description="Transmission in each interval of Stage III, relative to Stage I (α), "
        "separated by commas. If empty, they are fitted.",
    )
    axis: Literal["linear", "log"] = Field("linear", title="Axis")

    @model_validator(mode="after")
    def _growth_in_order(self) -> Self:
        if self.growth_start and self.growth_end and self.growth_end <= self.growth_start:
            raise InputError(
                "The early growth must end after it starts. Move one of its dates.", "growth_end"
            )
        return self
