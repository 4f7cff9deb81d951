import functools

import pytest

from survcon.data.sources import load
from survcon.model.analysis import Analysis
from survcon.model.settings import FitSettings


@pytest.fixture(scope="session")
def analysis_of():
    @functools.cache
    def fit(query):
        settings = FitSettings.from_query(query)
        if "permutations" not in query:
            settings = settings.replace(permutations=40)
        return Analysis(settings, load(settings))

    return fit
