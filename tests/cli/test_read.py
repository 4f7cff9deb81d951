import pytest
from click.testing import CliRunner

from survcon.cli import main
from tests.data.samples import CASES, DAYS, DEATHS, table


@pytest.fixture
def read(tmp_path):
    def run(text, *options):
        (path := tmp_path / "town.csv").write_text(text, encoding="utf-8")
        return CliRunner().invoke(main, ["read", str(path), *options])

    return run


def test_reports_go_to_standard_output_and_repairs_to_standard_error(read):
    result = read(
        "Date;Total cases\n13/3/20;2\n14/3/20;9\n16/3/20;30\n17/3/20;28\n18/3/20;40\n",
        "--counts",
        "cumulative",
    )
    assert result.stdout.splitlines() == [
        "start,end,cases,deaths",
        "2020-03-13,2020-03-13,2,",
        "2020-03-14,2020-03-14,7,",
        "2020-03-15,2020-03-16,19,",
        "2020-03-17,2020-03-17,0,",
        "2020-03-18,2020-03-18,12,",
    ]
    assert "1 gap" in result.stderr
    assert "falls on 17 March 2020" in result.stderr


def test_its_output_reads_back_unchanged(read):
    totals = table(date=DAYS, cases=CASES.cumsum(), deaths=DEATHS.cumsum())[DAYS.day_of_week < 5]
    once = read(totals.to_csv(index=False), "--exclude", "2021-03-10").stdout
    assert len(once.splitlines()) == len(totals)
    assert read(once).stdout == once


def test_a_question_names_its_choices_and_its_option(read):
    text = table(date=DAYS, cases=CASES, positives=CASES + 1).to_csv(index=False)
    asked = read(text)
    assert (asked.exit_code, asked.stdout) == (2, "")
    assert '--cases-column with one of: "cases", "positives"' in asked.stderr
    assert f",{CASES[0] + 1}," in read(text, "--cases-column", "positives").stdout.splitlines()[1]


def test_a_bare_column_names_the_option_for_its_date(read):
    assert "--first-date" in read("5\n3\n9\n2\n8\n").stderr


def test_regions_are_listed(read):
    text = table(date=DAYS, Köln=CASES, Bonn=CASES).to_csv(index=False)
    assert read(text, "--list-regions").stdout == "Köln\nBonn\n"


def test_a_missing_file_or_a_folder_is_one_message(tmp_path):
    for path in (tmp_path / "none.csv", tmp_path):
        result = CliRunner().invoke(main, ["read", str(path)])
        assert result.exit_code == 2
        assert result.stderr.startswith("Error: There is no file")
