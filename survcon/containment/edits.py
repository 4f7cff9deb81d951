"""Adding, copying and removing a plan's scenarios."""

from survcon.containment.search import BestSchedule
from survcon.containment.settings import LETTERS, PlanSettings, Scenario
from survcon.errors import InputError
from survcon.limits import NAME_CHARACTERS


def add_scenario(settings: PlanSettings, scenario: Scenario) -> PlanSettings:
    """Append a scenario, under the first free letter."""
    free = [letter for letter in LETTERS if letter not in settings.scenarios]
    if not free:
        raise InputError(f"A plan has at most {len(LETTERS)} scenarios. Remove one.", "scenarios")
    return settings.replace(
        scenarios=(*settings.scenarios, free[0]),
        **{f"{free[0]}_{name}": value for name, value in scenario},
    )


def _unused_name(settings: PlanSettings, name: str, suffix: str) -> str:
    taken = {settings.scenario(letter).name for letter in settings.scenarios}
    endings = [f" ({suffix})", *(f" ({suffix} {n})" for n in range(2, len(LETTERS) + 2))]
    names = (name[: NAME_CHARACTERS - len(ending)].strip() + ending for ending in endings)
    return next(name for name in names if name not in taken)


def copy_scenario(settings: PlanSettings, letter: str) -> PlanSettings:
    scenario = settings.scenario(letter)
    return add_scenario(
        settings, scenario.replace(name=_unused_name(settings, scenario.name, "copy"))
    )


def add_best(settings: PlanSettings, letter: str, best: BestSchedule) -> PlanSettings:
    """Put a copy of a scenario, with its best schedule, beside it."""
    scenario = settings.scenario(letter)
    suffix = "fewest deaths" if best.objective == "deaths" else "lowest peak"
    name = _unused_name(settings, scenario.name, suffix)
    return add_scenario(settings, scenario.replace(name=name, schedule=best.schedule))


def remove_scenario(settings: PlanSettings, letter: str) -> PlanSettings:
    return settings.replace(
        scenarios=tuple(other for other in settings.scenarios if other != letter),
        **{f"{letter}_{name}": None for name in Scenario.model_fields},
    )
