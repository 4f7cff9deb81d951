import datetime as dt
import json

import pytest
from click.testing import CliRunner

from survcon import limits
from survcon.cli import main

ESTIMATE = {"estimate", "lower", "upper"}


def strictly(text):
    """JSON has no NaN or Infinity."""
    return json.loads(text, parse_constant=lambda name: pytest.fail(f"{name} in the JSON"))


def test_the_answer_keeps_the_contract(client):
    response = client.get("/api/v1/fit?source=us&knots=2020-03-14,2020-03-28&permutations=50")
    assert (response.status_code, response.mimetype) == (200, "application/json")
    fit = strictly(response.text)
    assert fit["loss"] > 0
    assert [effect["date"] for effect in fit["effects"]] == ["2020-03-14", "2020-03-28"]
    changes = [effect["slope_change"] for effect in fit["effects"]]
    for value in (fit["lead_days"], fit["initial_rate"], *fit["slopes"], *changes):
        assert set(value) == ESTIMATE
        assert value["lower"] <= value["upper"]
    assert [scenario["slowdown"] for scenario in fit["scenarios"]] == [0, 50, 75, 100]
    for scenario in fit["scenarios"]:
        assert set(scenario["total"]) == set(scenario["total_deaths"]) == ESTIMATE
        for name in ("peak_date", "rt_below_one_date", "control_date", "end_date"):
            assert set(scenario[name]) == ESTIMATE
            assert all(day is None or dt.date.fromisoformat(day) for day in scenario[name].values())
    daily = fit["daily"]
    assert daily["date"][0] == "2020-02-21"
    series = ("cases", "latent", "rt", "rt_published", "rt_cori")
    assert {len(daily[name]) for name in series} == {len(daily["date"])}
    assert all(isinstance(note, str) for note in fit["notes"])


@pytest.mark.parametrize(
    "settings",
    [
        {"source": "italy", "incubation_mean": "6", "seed": "3", "permutations": "20"},
        {"source": "spain", "permutations": "0", "slowdowns": "0,120"},
        {"source": "us", "end": "2020-03-10", "knots": "none", "permutations": "20"},
    ],
)
def test_the_api_and_the_command_agree(client, settings):
    options = [
        f"--{name.replace('_', '-')}={text}" for name, text in settings.items() if name != "source"
    ]
    printed = CliRunner().invoke(main, ["fit", settings["source"], "--json", *options]).stdout
    assert strictly(client.get("/api/v1/fit", query_string=settings).text) == strictly(printed)


@pytest.mark.parametrize(
    ("query", "setting", "words"),
    [
        ("knots=2020-13-01", "knots", "not a date"),
        (f"permutations={limits.PERMUTATIONS + 1}", "permutations", "at most"),
        ("end=2021-03-01&permutations=10000&knots=auto", "permutations", "too long"),
        ("incubation_mean=nan", "incubation_mean", "a number"),
        ("permutation=5", None, "Did you mean"),
    ],
)
def test_a_mistake_is_a_400_that_names_the_setting(client, query, setting, words):
    response = client.get(f"/api/v1/fit?source=us&{query}")
    assert (response.status_code, response.json["setting"]) == (400, setting)
    assert words in response.json["error"]


def test_a_source_is_never_a_path_or_an_address(client, tmp_path, counts_csv, monkeypatch):
    file = tmp_path / "cases.csv"
    file.write_bytes(counts_csv)
    monkeypatch.chdir(tmp_path)
    assert CliRunner().invoke(main, ["read", file.name]).exit_code == 0
    routes = ("/api/v1/fit", "/download/outbreak/daily.csv", "/download/forecast/forecast.csv")
    for source in (file, file.name, file.as_uri(), "http://127.0.0.1/", f"upload:../{file.name}"):
        for route in (*routes, "/briefing"):
            assert client.get(route, query_string={"source": str(source)}).status_code == 400


def test_an_unknown_address_or_method_is_an_error_in_json(client):
    assert "no such address" in client.get("/api/v2/fit").json["error"]
    response = client.post("/api/v1/fit")
    assert (response.status_code, set(response.json)) == (405, {"error"})
