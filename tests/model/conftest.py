import functools

import pytest

from benchmarks.fitting import analyse


@pytest.fixture(scope="session")
def study():
    """`study("us", seed=1)` analyses a bundled study, once for each choice of settings."""
    return functools.cache(analyse)
