"""A plan: the region, and scenarios whose settings carry a letter, as in `b_schedule`."""

import string
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, create_model, model_validator

from survcon import limits
from survcon.errors import InputError
from survcon.limits import SCENARIOS
from survcon.settings import Commas, Name, Row, Settings

LETTERS = tuple(string.ascii_lowercase[:SCENARIOS])

REGION = ("population", "initial_cases", "days_infected", "travellers", "patients")
PAGE_ONLY = ("axis", "illness")

CONSTANT = (0.21,) * 10
# The paper only draws its adaptive schedule. This one has the same shape and mean.
ADAPTIVE = (0.4, 0.4, 0.4, 0.4, 0.15, 0.07, 0.07, 0.07, 0.07, 0.07)
NEW_TREATMENT = {"illness_days": 40, "cure_mu": 2.95, "death_mu": 4.6}
_OPENING: dict[str, dict[str, Any]] = {
    "b": {"schedule": ADAPTIVE},
    "c": {"schedule": ADAPTIVE, "use_patients": False, **NEW_TREATMENT},
}

Rate = Annotated[float, Field(ge=0, le=limits.PLAN_RATE)]


class Arrival(Row):
    """Infectious travellers who enter the region on one day."""

    day: int = Field(ge=1, le=limits.PLAN_LAST_ARRIVAL_DAY, title="Day")
    people: int = Field(1, ge=0, le=limits.POPULATION, title="People")


class Outcomes(Row):
    """The patients who were cured, died, or were last seen ill on one day of their illness."""

    day: int = Field(ge=0, le=limits.PLAN_ILLNESS_DAYS)
    cured: int = Field(0, ge=0, le=limits.POPULATION)
    dead: int = Field(0, ge=0, le=limits.POPULATION)
    ill: int = Field(0, ge=0, le=limits.POPULATION)

    def part_texts(self) -> list[str]:
        return [str(self.day), *(str(n or "") for n in (self.cured, self.dead, self.ill))]


class Scenario(Settings):
    """A containment schedule and a course of the disease."""

    name: Name = Field("", title="Name", description="What the scenario is called.")
    schedule: Annotated[tuple[Rate, ...], Commas] = Field(
        CONSTANT,
        min_length=1,
        max_length=limits.PLAN_WEEKS,
        title="Weekly contact rates",
        description="For each week, how many people one infectious person infects in a day "
        "while nobody is immune (r). Lower is stricter.",
    )
    later_rate: Rate | None = Field(
        None,
        title="Contact rate afterwards",
        description="The rate once the schedule has run out. If empty, the schedule's mean.",
    )
    illness_days: int = Field(
        50,
        ge=1,
        le=limits.PLAN_ILLNESS_DAYS,
        title="Longest illness (days)",
        description="Whoever is still infectious on this day of illness counts as cured (M).",
    )
    mortality: float | None = Field(
        None,
        gt=0,
        le=99,
        title="Mortality (%)",
        description="The percentage of the infected who die. If given, it sets the death μ.",
    )
    cure_mu: float = Field(
        3.19,
        ge=0,
        le=6,
        title="Cure μ",
        description="The mean of the logarithm of the days to a cure: 3.19 is about 24 days.",
    )
    cure_sigma: float = Field(
        0.3,
        ge=0.05,
        le=3,
        title="Cure σ",
        description="The standard deviation of the logarithm of the days to a cure.",
    )
    death_mu: float = Field(
        4.57,
        ge=0,
        le=15,
        title="Death μ",
        description="The mean of the logarithm of the days to death, were nobody cured. "
        "Higher means fewer deaths.",
    )
    death_sigma: float = Field(
        0.7,
        ge=0.05,
        le=3,
        title="Death σ",
        description="The standard deviation of the logarithm of the days to death.",
    )
    use_patients: bool = Field(
        True,
        title="Use the patients' rates",
        description="If the plan has patients, take the cure and death rates from them.",
    )

    @property
    def mean_rate(self) -> float:
        return round(sum(self.schedule) / len(self.schedule), 12)

    @property
    def final_rate(self) -> float:
        return self.mean_rate if self.later_rate is None else self.later_rate


def _read_letter(letter: str) -> str:
    if letter.lower() not in LETTERS:
        raise ValueError(f"A scenario is a letter from a to {LETTERS[-1]}, not “{letter[:40]}”.")
    return letter.lower()


Letter = Annotated[str, AfterValidator(_read_letter)]


class _Region(Settings):
    population: float = Field(
        2_800_000.0,
        ge=10,
        le=limits.POPULATION,
        title="Population",
        description="Everyone in the region. Nobody is immune at the start.",
    )
    initial_cases: int = Field(
        200, ge=0, title="Infectious on day 1", description="People who are infectious on day 1."
    )
    days_infected: float = Field(
        16.0,
        gt=0,
        le=limits.PLAN_ILLNESS_DAYS,
        title="Days already infected",
        description="How long the first cases and the travellers have been infected, "
        "on average (λ, the mean of a Poisson distribution).",
    )
    travellers: Annotated[tuple[Annotated[Arrival, BeforeValidator(Arrival.read)], ...], Commas] = (
        Field(
            tuple(Arrival(day=d, people=n) for d, n in ((15, 2), (29, 4), (48, 2), (63, 4))),
            max_length=limits.PLAN_ARRIVALS,
            title="Infectious travellers",
            description="The days on which infectious people arrive, and how many.",
        )
    )
    patients: Annotated[tuple[Annotated[Outcomes, BeforeValidator(Outcomes.read)], ...], Commas] = (
        Field(
            (),
            max_length=limits.PLAN_ILLNESS_DAYS + 1,
            title="Patients",
            description="Patients counted by day of illness, as day/cured/dead/still ill.",
        )
    )
    scenarios: Annotated[tuple[Letter, ...], Commas] = Field(
        ("a", "b", "c"),
        min_length=1,
        title="Scenarios",
        description="The letters of the scenarios to compare.",
    )
    simulations: int = Field(
        100,
        ge=0,
        le=limits.PLAN_SIMULATIONS,
        title="Simulations",
        description="Random draws of how long the first cases have been infected. "
        "0 leaves out the bands.",
    )
    seed: int = Field(
        0, ge=0, lt=2**63, title="Seed", description="The same seed gives the same simulations."
    )
    best: Letter | None = Field(
        None,
        title="Find the best schedule for",
        description="The letter of a scenario. Its best schedule is set beside the others.",
    )
    objective: Literal["deaths", "peak"] = Field(
        "deaths",
        title="Minimise",
        description="What the best schedule minimises: deaths, or the most infectious at once.",
    )
    strictest: Rate = Field(
        0.03, title="Strictest rate", description="The lowest rate in the best schedule."
    )
    loosest: Rate = Field(
        0.4, title="Loosest rate", description="The highest rate in the best schedule."
    )
    axis: Literal["linear", "log"] = Field("linear", title="Axis")
    illness: Literal["daily", "cumulative"] = Field("daily", title="Chances of cure and death")


def _lettered_fields() -> dict[str, Any]:
    fields = {}
    for letter in LETTERS:
        for name, field in Scenario.model_fields.items():
            default = _OPENING.get(letter, {}).get(name, field.default)
            title = f"{field.title} of scenario {letter.upper()}"
            fields[f"{letter}_{name}"] = (
                field.rebuild_annotation(),
                Field(default, title=title, description=field.description),
            )
    return fields


if TYPE_CHECKING:
    _Lettered = _Region
else:
    _Lettered = create_model("_Lettered", __base__=_Region, **_lettered_fields())


class PlanSettings(_Lettered):
    """The region's settings, and those of `Scenario` once for each letter: `a_name`, `b_name`..."""

    def scenario(self, letter: str) -> Scenario:
        values = {name: getattr(self, f"{letter}_{name}") for name in Scenario.model_fields}
        return Scenario.model_construct(**{**values, "name": values["name"] or letter.upper()})

    def with_scenario(self, letter: str, scenario: Scenario, **changes: object) -> Self:
        return self.replace(**{f"{letter}_{name}": value for name, value in scenario}, **changes)

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if len(set(self.scenarios)) < len(self.scenarios):
            raise InputError("A scenario's letter is listed twice. Keep one.", "scenarios")
        if self.best and self.best not in self.scenarios:
            raise InputError(
                f"The plan has no scenario “{self.best}” to improve.", "best", self.scenarios
            )
        names = [self.scenario(letter).name for letter in self.scenarios]
        for letter, name in zip(self.scenarios[::-1], names[::-1], strict=True):
            if names.count(name) > 1 and getattr(self, f"{letter}_name"):
                raise InputError(
                    f"Two scenarios are called “{name}”. Rename one.", f"{letter}_name"
                )
        seeds = self.initial_cases + sum(arrival.people for arrival in self.travellers)
        if seeds == 0:
            raise InputError(
                "Nobody is infectious, so there is no outbreak. Give at least one case on day 1, "
                "or a traveller.",
                "initial_cases",
            )
        if seeds > self.population:
            raise InputError(
                "The first cases and the travellers outnumber the population. Give fewer of "
                "them, or a larger population.",
                "initial_cases",
            )
        if self.patients and not any(row.cured + row.dead for row in self.patients):
            raise InputError(
                "No patient was cured or died, so no rate can be estimated. "
                "Give patients whose outcome is known.",
                "patients",
            )
        return self
