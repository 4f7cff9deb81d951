"""However a file is saved or typed, it reads as the clean one does."""

import contextlib
import csv
import gzip
import io
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from survcon.errors import InputError
from tests.data.samples import CASES, DAYS, assert_is_outbreak, daily, notes, read, refusal, table

DATE_FORMATS = [
    "%Y-%m-%d",
    "%d/%m/%Y",
    "%m/%d/%y",
    "%d.%m.%Y",
    "%Y%m%d",
    "%d-%b-%y",
    "%d%b%Y",
    "%A, %B %d, %Y",
    "%Y-%m-%dT18:00:00+01:00",
    "%m/%d/%Y 12:00:00 AM",
    "%a %b %d 00:00:00 UTC %Y",
]


@settings(max_examples=150)
@given(
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]),
    separator=st.sampled_from(",;\t|"),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    date_format=st.sampled_from(DATE_FORMATS),
    thousands=st.sampled_from(["", ",", ".", " ", "\xa0", "'"]),
    letters=st.sampled_from([str.lower, str.upper, str.title]),
    title=st.sampled_from([[], [["Cases by district, as of 3 May 2021"], []]]),
    blank_rows=st.lists(st.integers(1, 120), max_size=3),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    order=st.sampled_from([1, -1]),
    cumulative=st.booleans(),
)
def test_any_mix_of_spellings(
    encoding,
    separator,
    line_end,
    date_format,
    thousands,
    letters,
    title,
    blank_rows,
    quoting,
    order,
    cumulative,
):
    counts = CASES.cumsum() if cumulative else CASES
    rows = [
        [day.strftime(date_format), region, f"{times * count:,}".replace(",", thousands)]
        for day, count in zip(DAYS, counts, strict=True)
        for region, times in (("Köln", 1), ("Évora, Sul", 2))
    ][::order]
    for position in blank_rows:
        rows.insert(position, ["", "", ""][: 3 * (position % 2)])
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator, lineterminator=line_end, quoting=quoting)
    writer.writerows([*title, map(letters, ["date", "region", "cases"]), *rows])
    reports = read(text.getvalue().encode(encoding), region="koln")
    assert_is_outbreak(reports)
    assert reports.name == "Köln"


@pytest.mark.parametrize(
    ("encoding", "header", "regions"),
    [
        ("cp949", "날짜,지역,확진자", ("서울", "부산")),
        ("cp932", "日付,都道府県,感染者", ("東京都", "大阪府")),
        ("gb18030", "日期,省份,确诊", ("湖北", "广东")),
        ("cp1251", "дата,регион,случаи", ("Москва", "Казань")),
        ("cp1250", "data,region,przypadki", ("Małopolskie", "Śląskie")),
    ],
)
def test_legacy_code_pages(encoding, header, regions):
    rows = [f"{d:%F},{name},{n}" for d, n in zip(DAYS, CASES, strict=True) for name in regions]
    reports = read("\n".join([header, *rows]).encode(encoding), region=regions[0])
    assert_is_outbreak(reports)
    assert "If names look garbled" in notes(reports)


@pytest.mark.parametrize(
    "dates",
    [
        44256 + np.arange(60),
        1614556800 + 86400 * np.arange(60),
        [f"{day.day} {['mars', 'avril'][day.month - 3]} 2021" for day in DAYS],
        [f"2021年{day.month}月{day.day}日" for day in DAYS],
    ],
    ids=["spreadsheet serial", "unix time", "french", "chinese"],
)
def test_other_dates(dates):
    assert_is_outbreak(read(table(date=dates, cases=CASES)))


def test_packed_files():
    text = daily(CASES).to_csv(index=False).encode()
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("counts.csv", text)
    assert_is_outbreak(read(packed.getvalue()))
    assert_is_outbreak(read(gzip.compress(text)))
    assert "cut short" in str(refusal(gzip.compress(text)[:-30]))


def test_a_total_row_and_a_footer_are_left_out_and_listed():
    reports = read(daily(CASES).to_csv(index=False) + f"Total,{CASES.sum()}\n\nSource: us\n")
    assert_is_outbreak(reports)
    assert "2 rows without a readable date, starting at line 62" in notes(reports)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"date,cases\n", "no rows"),
        (b"%PDF-1.7", "PDF"),
        (b"<!DOCTYPE html><html>", "web page"),
        (bytes(range(256)) * 9, "not text"),
        (b"date,cases\n2021-03-01,5\n2021-03-02,1,204\n2021-03-03,7\n", "Line 3 has more values"),
        (b'date,cases\n2021-03-01,"5\n2021-03-02,6\n2021-03-03,7\n', "Line 2 opens a quotation"),
    ],
)
def test_what_is_no_table_is_named(content, cause):
    assert cause in str(refusal(content))


@settings(max_examples=200)
@given(
    st.lists(
        st.tuples(
            st.integers(0, 420),
            st.integers(0, 12),
            st.binary(max_size=4) | st.sampled_from([b",", b"\n", b'"', b"-", b"1e99", b"\n\n,,"]),
        ),
        min_size=1,
        max_size=6,
    )
)
def test_a_mangled_file_is_refused_or_gives_sound_reports(edits):
    file = table(date=DAYS[:20], state="Ohio", cases=CASES[20:40], deaths=1)
    content = bytearray(file.to_csv(index=False).encode())
    for position, length, patch in edits:
        content[position : position + length] = patch
    with contextlib.suppress(InputError):
        reports = read(bytes(content))
        assert (reports.start <= reports.end).all()
        assert (reports.start[1:] > reports.end[:-1]).all()
        assert np.isfinite(reports.cases).all()
        assert (reports.cases >= 0).all()
