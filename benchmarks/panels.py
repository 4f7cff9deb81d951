"""The time and memory of each panel, for a study and at the largest settings allowed.

python -m benchmarks.panels
"""

import contextlib
import datetime as dt
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import psutil
from threadpoolctl import threadpool_limits

from layouts.outbreak import page
from layouts.outbreak.panels.frame import PANELS
from survcon import limits
from survcon.data.reports import Reports
from survcon.data.studies import study_reports
from survcon.errors import InputError
from survcon.model.analysis import Analysis
from survcon.model.settings import FitSettings
from survcon.questions.tables import question_tables

_FIRST_DAY = dt.date(2020, 1, 1)


def _waves() -> Reports:
    random, days = np.random.default_rng(0), np.arange(limits.FIT_DAYS + limits.HORIZON_DAYS)
    level = 5 * np.exp(5 * (1 - np.exp(-days / 20)) + np.sin(days / 40))
    counts = random.poisson([level, 0.02 * level]).astype(float)
    return replace(Reports.daily(_FIRST_DAY, counts[0], counts[1]), population=1e8)


def _largest(reports: Reports, days: int, knots: int, death_fit: str) -> FitSettings:
    """Every other setting at its limit, with as many replicates as are then allowed."""

    def day(number: float) -> dt.date:
        return _FIRST_DAY + dt.timedelta(round(number))

    settings = FitSettings.parse(
        {
            "source": "waves.csv",
            "start": _FIRST_DAY,
            "end": day(days - 1),
            "knots": [day(each) for each in np.linspace(0, days, knots + 2)[1:-1]],
            "origin": "patient-zero",
            "slowdowns": list(range(0, 20 * limits.SCENARIOS, 20)),
            "horizon": limits.HORIZON_DAYS,
            "incubation_max": limits.INCUBATION_DAYS,
            "death_fit": death_fit,
            "permutations": 0,
            "means": "3,4,7,9,11",
            "effect_knot": limits.KNOTS,
            "effect_days": 60,
            "target_date": day(days + 700),
            "admission_delay": 30,
            "stay": 60,
            "capacity": 1000,
        }
    )
    stages, replicates = Analysis(settings, reports).stages, limits.PERMUTATIONS
    while True:
        try:
            stages.check_work(replicates)
            return settings.replace(permutations=replicates)
        except InputError:
            replicates = int(0.97 * replicates)


class _Memory(dict[str, Any]):
    def set(self, key: str, value: Any, timeout: int | None = None) -> bool:
        self[key] = value
        return True


@contextlib.contextmanager
def _resident_sizes() -> Iterator[list[int]]:
    """Samples the whole process, for tracing each allocation would slow a fit several times."""
    process, done = psutil.Process(), threading.Event()
    sizes = [process.memory_info().rss]

    def sample() -> None:
        while not done.wait(0.02):
            sizes.append(process.memory_info().rss)

    threading.Thread(target=sample, daemon=True).start()
    try:
        yield sizes
    finally:
        done.set()


def _report(name: str, settings: FitSettings, reports: Reports) -> None:
    """Each view starts as on the page: the fit's replicates are stored, and nothing else is."""
    began, fitted = time.process_time(), _Memory()
    page.results(Analysis(settings, reports, fitted))
    main = time.process_time() - began
    print(f"{name}, {settings.permutations:,} replicates: the page itself takes {main:.2f} s")

    views: dict[str, Callable[[Analysis], object]] = {n: p.results for n, p in PANELS.items()}
    for panel, view in {**views, "all tables": question_tables}.items():
        store, began = _Memory(fitted), time.process_time()
        with _resident_sizes() as sizes:
            view(Analysis(settings, reports, store))
        seconds, peak = time.process_time() - began, max(sizes) / limits.MEGABYTE
        print(f"  {panel:12} {seconds:5.2f} s {seconds / main:5.1f} x the page {peak:4.0f} MB")


def main() -> None:
    threadpool_limits(1)
    _report("us", FitSettings.parse({"source": "us", "capacity": 25_000}), study_reports("us"))
    reports = _waves()
    for days, knots, death_fit in (
        (100, 3, "two-stage"),
        (limits.FIT_DAYS, 0, "two-stage"),
        (limits.FIT_DAYS, limits.KNOTS, "two-stage"),
        (limits.FIT_DAYS, limits.KNOTS, "combined"),
    ):
        settings = _largest(reports, days, knots, death_fit)
        _report(f"{days:,} days, {knots} knots, {death_fit}", settings, reports)


if __name__ == "__main__":
    main()
