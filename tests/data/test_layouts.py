"""Each way of laying counts out in a file."""

import datetime as dt
import io

import numpy as np
import pandas as pd
import pytest

from tests.data.samples import (
    CASES,
    DAYS,
    DEATHS,
    FIRST,
    assert_is_outbreak,
    daily,
    notes,
    read,
    refusal,
    table,
)

SUNDAYS = pd.date_range("2021-01-10", periods=40, freq="7D")
BARE = "\n".join(map(str, CASES))


def test_long_with_deaths_and_a_population():
    file = pd.concat(
        table(date=DAYS, country=name, population=5e6, deaths=DEATHS * n, cases=CASES * n)
        for name, n in (("Peru", 1), ("Republic of Korea", 3))
    )
    reports = read(file, region="South Korea")
    assert_is_outbreak(reports, times=3)
    assert reports.deaths.tolist() == (3 * DEATHS).tolist()
    assert reports.population == 5e6


def test_a_column_a_region_defaults_to_their_total():
    file = table(date=DAYS, North=CASES, South=2 * CASES, Total=3 * CASES)
    assert_is_outbreak(read(file, region="south"), times=2)
    assert_is_outbreak(read(file), times=3)


def test_a_column_a_day_adds_up_provinces():
    totals = {
        f"{d.month}/{d.day}/21": [n, 2 * n, 7] for d, n in zip(DAYS, CASES.cumsum(), strict=True)
    }
    places = {
        "Province/State": ["Ontario", "Quebec", ""],
        "Country/Region": ["Canada"] * 2 + ["Fiji"],
    }
    reports = read(table(**places, Lat=1.5, Long=2.5, **totals), region="Canada")
    assert_is_outbreak(reports, times=3)
    assert "Added up the rows of 2 values" in notes(reports)


def test_a_row_a_case():
    days = np.repeat(DAYS[:5], [3, 0, 5, 2, 4])
    file = table(id=range(14), date=days, age=np.arange(14) * 7 % 90, county=["A", "B"] * 7)
    assert read(file).cases.tolist() == [3, 0, 5, 2, 4]
    assert read(file, region="A").cases.tolist() == [2, 0, 2, 1, 2]
    assert "1 day without a row for zero" in notes(read(file))


def test_rows_for_each_kind_of_count():
    kinds = (("Confirmed", CASES), ("Recovered", CASES // 2), ("Deceased", DEATHS))
    reports = read(pd.concat(table(date=DAYS, status=kind, value=n) for kind, n in kinds))
    assert_is_outbreak(reports)
    assert reports.deaths.tolist() == DEATHS.tolist()


def test_age_groups_are_added_up_but_not_with_their_total():
    groups = [table(date=DAYS, age_group=age, cases=CASES) for age in ("0-39", "40+")]
    assert_is_outbreak(read(pd.concat(groups)), times=2)
    groups.append(table(date=DAYS, age_group="All ages", cases=2 * CASES))
    assert_is_outbreak(read(pd.concat(groups)), times=2)


def test_a_workbook_of_several_sheets():
    content = io.BytesIO()
    with pd.ExcelWriter(content) as book:
        table(about=["Provisional figures"]).to_excel(book, sheet_name="Notes", index=False)
        daily(CASES).to_excel(book, sheet_name="Daily", index=False, startrow=2, startcol=1)
    reports = read(content.getvalue())
    assert_is_outbreak(reports)
    assert "“Daily” was read" in notes(reports)
    assert refusal(content.getvalue(), sheet="Dayly").choices == ("Daily", "Notes")


def test_a_bare_column_asks_for_its_first_date():
    assert refusal(BARE).setting == "first_date"
    assert_is_outbreak(read(BARE, first_date=FIRST))
    assert set(read(BARE, first_date=FIRST, days_per_row=7).lengths) == {7}


def test_an_empty_line_in_a_bare_column_is_skipped_unless_it_is_said_to_be_a_day():
    skipped = read("5\n3\n\n9\n2\n8\n", first_date=FIRST)
    assert [day.day for day in skipped.end.tolist()] == [1, 2, 3, 4, 5]
    assert "Skipped 1 empty line, starting at line 3" in notes(skipped)
    missing = read("5\n3\n\n9\n2\n8\n", first_date=FIRST, gaps="unknown")
    assert [day.day for day in missing.end.tolist()] == [1, 2, 4, 5, 6]


@pytest.mark.parametrize("spelling", ["%d-%b", "%m/%d", "%d.%m."])
def test_dates_without_a_year_keep_their_gaps_and_order(spelling):
    days = pd.date_range("2019-11-05", periods=600).delete([9, 300])
    cases = np.tile(CASES, 10)[:598]
    file = table(date=days.strftime(spelling), cases=cases)[::-1]
    reports = read(file, first_date="2019-11-05")
    assert reports.end.tolist() == list(days.date)
    assert reports.cases.tolist() == cases.tolist()
    assert "earliest date is 5 November" in str(refusal(file, first_date="2019-11-01"))


def test_dates_without_a_year_start_again_for_each_region():
    days = pd.date_range("2019-11-05", periods=300)
    parts = [table(date=days.strftime("%d-%b"), state=s, cases=np.tile(CASES, 5)) for s in "ab"]
    reports = read(pd.concat(parts), first_date="2019-11-05", region="b")
    assert reports.end.tolist() == list(days.date)


@pytest.mark.parametrize(
    "dates",
    [
        {"date": SUNDAYS},
        {"week_starting": SUNDAYS - pd.Timedelta(days=6)},
        {"week": [f"2021-W{week:02}" for week in range(1, 41)]},
        {"year": 2021, "week": range(1, 41)},
        {"period": [f"{day - dt.timedelta(6):%d/%m/%Y} - {day:%d/%m/%Y}" for day in SUNDAYS]},
    ],
    ids=lambda dates: "+".join(dates),
)
def test_weeks(dates):
    reports = read(table(**dates, cases=CASES[10:50]))
    assert reports.end.tolist() == list(SUNDAYS.date)
    assert set(reports.lengths) == {7}
    assert reports.cases.tolist() == CASES[10:50].tolist()


def test_months():
    months = pd.date_range("2019-01-01", periods=60, freq="MS").strftime("%b %Y")
    assert read(table(month=months, cases=CASES)).lengths[:3].tolist() == [31, 28, 31]


def test_an_area_is_named_by_its_name_and_not_by_its_type():
    file = table(areaType="nation", areaName="England", date=DAYS, newCasesBySpecimenDate=CASES)
    assert read(file).name == "England"
