"""Adding, copying and removing a plan's scenarios."""

from survcon.containment.search import BestSchedule
from survcon.containment.settings import LETTERS, PlanSettings, Scenario
from survcon.errors import InputError
from survcon.limits import NAME_CHARACTERS


def _names(settings: PlanSettings) -> set[str]:
    return {settings.scenario(letter).name for letter in settings.scenarios}


def _unused_name(settings: PlanSettings, name: str, suffix: str) -> str:
    endings = [f" ({suffix})", *(f" ({suffix} {n})" for n in range(2, len(LETTERS) + 2))]
    names = (name[: NAME_CHARACTERS - len(ending)].strip() + ending for ending in endings)
    taken = _names(settings)
    return next(name for name in names if name not in taken)


def add_scenario(settings: PlanSettings, scenario: Scenario) -> PlanSettings:
    """Append a scenario, under the first free letter."""
    letter = next((letter for letter in LETTERS if letter not in settings.scenarios), None)
    if letter is None:
        raise InputError(f"A plan has at most {len(LETTERS)} scenarios. Remove one.", "scenarios")
    name = scenario.name or letter.upper()
    if name in _names(settings):
        scenario = scenario.replace(name=_unused_name(settings, name, "new"))
    return settings.with_scenario(letter, scenario, scenarios=(*settings.scenarios, letter))


def copy_scenario(settings: PlanSettings, letter: str) -> PlanSettings:
    scenario = settings.scenario(letter)
    return add_scenario(
        settings, scenario.replace(name=_unused_name(settings, scenario.name, "copy"))
    )


def improved(settings: PlanSettings, letter: str, best: BestSchedule) -> Scenario:
    """A copy of a scenario with its best schedule, under a name of its own."""
    scenario = settings.scenario(letter)
    suffix = "fewest deaths" if best.objective == "deaths" else "lowest peak"
    name = _unused_name(settings, scenario.name, suffix)
    return scenario.replace(name=name, schedule=best.schedule)


def remove_scenario(settings: PlanSettings, letter: str) -> PlanSettings:
    return settings.replace(
        scenarios=tuple(other for other in settings.scenarios if other != letter),
        best=None if settings.best == letter else settings.best,
        **{f"{letter}_{name}": None for name in Scenario.model_fields},
    )
