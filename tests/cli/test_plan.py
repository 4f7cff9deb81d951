import io
import json

import pandas as pd
import pytest
from click.testing import CliRunner

from survcon.cli import main


def plan(*arguments):
    return CliRunner().invoke(main, ["plan", *map(str, arguments)], catch_exceptions=False)


def scenarios(*arguments):
    return json.loads(plan(*arguments, "--json").stdout)["scenarios"]


def test_the_json_keeps_the_contract():
    a, b, c = scenarios()
    assert (a["name"], b["name"], c["name"]) == ("A", "B", "C")
    assert a.keys() >= {"infected", "deaths", "peak_infectious_day", "peak_deaths_day"}
    assert a["deaths"] == pytest.approx(96_800, rel=0.02)


def test_results_go_to_standard_output_and_notes_to_standard_error():
    result = plan("--best", "b", "--objective", "peak")
    assert "B (lowest peak)" in result.stdout and "Weekly rates: 0." in result.stdout
    assert "illustration" in result.stderr and "Note:" not in result.stdout


def test_a_saved_plan_gives_the_same_result_and_options_override_it(tmp_path):
    saved = tmp_path / "plan.json"
    first = scenarios("--scenarios", "a,d", "--d-schedule", "0.1,0.02", "--save", saved)
    assert scenarios(saved) == first
    assert scenarios(saved, "--d-name", "Mine")[1]["name"] == "Mine"


def test_a_file_of_patients_sets_the_mortality(tmp_path):
    patients = tmp_path / "patients.csv"
    patients.write_text("days,outcome\n" + "12,cured\n" * 9 + "8,dead\n")
    assert scenarios(patients) == scenarios("--patients-file", patients)
    assert scenarios(patients)[0]["mortality_percent"] == pytest.approx(10)


def test_a_name_in_the_csv_is_no_formula():
    table = pd.read_csv(io.StringIO(plan("--csv", "--a-name", "=1+1").stdout))
    assert table["scenario"].unique().tolist() == ["'=1+1", "B", "C"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--b-schedule", "0.2,x"], "(option --b-schedule)"),
        (["--best", "e"], "Give --best with one of"),
        (["missing.json"], "cannot be read"),
        (["--save", "no/such/folder/plan.json"], "cannot be written"),
        (["--json", "--csv"], "not both"),
    ],
)
def test_a_mistake_exits_2_with_one_message(arguments, message):
    result = plan(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
