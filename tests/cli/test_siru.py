import io
import json

import pandas as pd
import pytest
from click.testing import CliRunner

from survcon.cli import main
from survcon.data.studies import study_reports


def siru(*arguments):
    return CliRunner().invoke(main, ["siru", *map(str, arguments)], catch_exceptions=False)


def test_the_json_keeps_the_contract_at_the_talks_values():
    found = json.loads(siru("spain", "--json").stdout)
    assert [found["t0"], 1e9 * found["tau0"], found["r0"]] == pytest.approx(
        [-33.06, 6.492, 3.395], rel=2e-4
    )
    october = pd.DataFrame(found["daily"]).set_index("date").loc["2020-10-05"]
    assert october["cumulative_reported"] == pytest.approx(875_100, rel=1e-3)
    assert october["cumulative_unreported"] == pytest.approx(1_312_650, rel=1e-3)


def test_the_report_says_that_the_fraction_is_assumed():
    result = siru("spain")
    assert "The reports cannot tell" in result.stdout and "Worsening or improving" in result.stdout
    assert "chosen by eye" in result.stderr


def test_a_file_is_fitted_once_its_population_is_given(tmp_path):
    file = tmp_path / "counts.csv"
    study_reports("italy").to_frame()[["end", "cases"]][:150].rename(
        columns={"end": "date"}
    ).to_csv(file, index=False)
    refused = siru(file)
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert "(option --population)" in refused.stderr
    daily = pd.read_csv(io.StringIO(siru(file, "--population", 6e7, "--csv").stdout))
    last = daily[~daily["projected"]].iloc[-1]
    assert last["cumulative_reported"] == pytest.approx(last["observed_cumulative"], rel=0.05)
