"""Every question's answer as a table, for a workbook."""

import contextlib

import pandas as pd

from survcon.errors import InputError
from survcon.model.analysis import Analysis
from survcon.questions.beds import beds
from survcon.questions.counterfactual import counterfactual
from survcon.questions.deaths import deaths
from survcon.questions.diagnostics import lead_profile, residuals
from survcon.questions.effects import effects
from survcon.questions.held_out import held_out
from survcon.questions.sensitivity import sensitivity
from survcon.questions.target import target


def question_tables(analysis: Analysis) -> dict[str, pd.DataFrame]:
    """By sheet name. A question that this analysis cannot answer has no table."""
    cut = None
    with contextlib.suppress(InputError):  # dates that the fit period has since overtaken
        cut = target(analysis)
    results = {
        "Effects by term": effects(analysis) if analysis.knots else None,
        "Counterfactual": counterfactual(analysis),
        "Cut needed": cut,
        "Deaths": deaths(analysis),
        "Beds": beds(analysis),
        "Incubation means": sensitivity(analysis),
        "Residuals": residuals(analysis),
        "Loss by lead days": lead_profile(analysis),
        "Held-out reports": held_out(analysis),
    }
    return {name: result.to_frame() for name, result in results.items() if result}
