"""Past a limit the refusal names it, and comes before the cost."""

import gzip
import io
import tracemalloc
import zipfile
from dataclasses import replace

import pytest

from benchmarks.reading import workbook
from survcon import limits
from survcon.data.files.content import UPLOADED, Content
from survcon.data.files.document import read_document
from survcon.data.settings import SourceSettings
from survcon.errors import InputError
from survcon.limits import UPLOAD_WORKBOOK_BYTES
from tests.data.samples import CASES, DAYS, daily, read, refusal, table


def bomb(size):
    content = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(1, 30))) as book,
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed,
    ):
        for name in book.namelist():
            filler = b"<sheetData>" + b" " * size * name.endswith("sheet1.xml")
            packed.writestr(name, book.read(name).replace(b"<sheetData>", filler))
    return content.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: bomb(UPLOAD_WORKBOOK_BYTES), "40 MB once unpacked"),
        (lambda: gzip.compress(b"1\n" * 2**19, 1) * 101, "100 MB once unpacked"),
        (lambda: workbook(1, 30, stray_cell=True), "too many cells"),
        (lambda: b"date,cases\n" + b"x" * 3 * limits.MEGABYTE, "over a million characters"),
        (lambda: b"a," * (limits.FILE_COLUMNS + 1) + b"\n1,2\n", "over 10,000 columns"),
    ],
    ids=["xlsx bomb", "gzip bomb", "far cell", "long line", "columns"],
)
def test_a_small_file_that_stands_for_a_huge_one(make, cause):
    content = make()
    tracemalloc.start()
    try:
        assert cause in str(refusal(content))
        assert tracemalloc.get_traced_memory()[1] < 20 * limits.MEGABYTE
    finally:
        tracemalloc.stop()


def test_a_zip_bomb_that_lies_about_its_size_is_refused_too():
    content = bytearray(bomb(UPLOAD_WORKBOOK_BYTES))
    entry = content.rindex(b"xl/worksheets/sheet1.xml") - 46  # of the central directory
    content[entry + 24 : entry + 28] = (5000).to_bytes(4, "little")
    assert "damaged" in str(refusal(bytes(content), region="R0"))


def test_a_workbook_under_the_limit_is_read():
    assert len(read(bomb(limits.MEGABYTE))) == 30


@pytest.mark.parametrize(
    ("limit", "cause"), [("rows", "lines"), ("cells", "cells"), ("values", "different values")]
)
def test_each_allowance_is_enforced(limit, cause):
    text = daily(CASES).to_csv(index=False).encode()
    with pytest.raises(InputError, match=f"over 50 {cause}"):
        read_document(Content("a", text, replace(UPLOADED, **{limit: 50})), SourceSettings())


def test_too_many_bytes_regions_or_years():
    assert "limit of 25 MB" in str(refusal(bytes(limits.UPLOAD_BYTES + 1)))
    crowded = table(date=DAYS[0], state=[f"S{n}" for n in range(limits.REGIONS + 1)], cases=5)
    assert "over 5,000 regions" in str(refusal(crowded))
    years = [f"{year}-06-30" for year in range(1960, 2020)]
    assert "limit is 40 years" in str(refusal(table(date=years, cases=CASES)))
