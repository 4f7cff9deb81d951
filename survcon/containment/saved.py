"""A plan as a file: versioned JSON that holds its settings as a link does."""

import json
from dataclasses import dataclass

from survcon.containment.patients import read_patients
from survcon.containment.settings import PlanSettings
from survcon.data.files.content import Content
from survcon.errors import InputError
from survcon.limits import PLAN_FILE_BYTES

_FORMAT, _VERSION = "survcon-plan", 1


def save_plan(settings: PlanSettings) -> str:
    saved = {"format": _FORMAT, "version": _VERSION, "settings": settings.texts()}
    return json.dumps(saved, indent=2, ensure_ascii=False) + "\n"


def open_plan(content: bytes) -> PlanSettings:
    if len(content) > PLAN_FILE_BYTES:
        raise InputError("The file is too large to be a saved plan. Open one that SurvCon saved.")
    try:
        saved = json.loads(content)
    except (ValueError, RecursionError):
        raise InputError("The plan is damaged: it is not valid JSON. Save it again.") from None
    if not (
        isinstance(saved, dict)
        and saved.get("format") == _FORMAT
        and isinstance(saved.get("settings"), dict)
    ):
        raise InputError("The file is not a saved plan. Open one that the planner saved.")
    if saved.get("version") != _VERSION:
        raise InputError(
            f"The plan is of version “{str(saved.get('version'))[:40]}”, and this SurvCon reads "
            f"version {_VERSION}. Update SurvCon."
        )
    return PlanSettings.parse(saved["settings"])


@dataclass(frozen=True)
class Opened:
    """A `whole` plan, or else the default plan with a file's patients."""

    settings: PlanSettings
    whole: bool
    notes: tuple[str, ...] = ()


def open_file(content: Content) -> Opened:
    """Read a saved plan or a file of patients, whichever it is."""
    with content.packed() as stream:
        top = stream.read(PLAN_FILE_BYTES + 1)
    if top.removeprefix(b"\xef\xbb\xbf").lstrip().startswith((b"{", b"[")):
        return Opened(open_plan(top), True)
    patients = read_patients(content)
    return Opened(PlanSettings.parse({"patients": patients.counts}), False, patients.notes)
