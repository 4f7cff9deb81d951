"""Files as agencies really publish them."""

import csv

import numpy as np
import pandas as pd
import pytest

from survcon.data.settings import SourceSettings
from survcon.data.sources import load, load_all


def test_each_file_reads_as_expected(shared, subtests):
    with (shared / "wild" / "expected.csv").open(encoding="utf-8") as file:
        expectations = list(csv.DictReader(file))
    assert expectations
    for expected in expectations:
        with subtests.test(expected["file"]):
            region = expected["region"].partition("(")[0].strip()
            undated = expected["first_date"] == "day 1"
            options = {"region": region, "first_date": "1918-01-01" if undated else None}
            source = str(shared / "wild" / expected["file"])
            reports = load(SourceSettings.parse({"source": source, **options}), paths=True)
            first, last, spot = (
                reports.end[0] + int(text[4:]) - 1 if undated else np.datetime64(text)
                for text in (expected["first_date"], expected["last_date"], expected["spot_date"])
            )
            assert (reports.end[0], reports.end[-1]) == (first, last)
            assert reports.cases.sum() == pytest.approx(int(expected["total_new_cases"]), rel=1e-3)
            assert reports.cases[reports.end == spot].tolist() == [int(expected["spot_new_cases"])]
            assert np.median(reports.lengths) == (7 if expected["frequency"] == "weekly" else 1)


def test_every_country_of_johns_hopkins_ends_at_its_last_total(shared):
    path = shared / "jhu" / "time_series_covid19_confirmed_global.csv"
    table = pd.read_csv(path)
    totals = table.iloc[:, -1].groupby(table["Country/Region"]).sum()
    found = dict(load_all(SourceSettings(source=str(path)), paths=True))
    assert found.keys() == set(totals.index)
    assert {name: found[name].cases.sum() for name in totals.index} == totals.to_dict()
