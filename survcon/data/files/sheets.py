"""A script that turns the workbook on its standard input into JSON: each sheet's cells as CSV.

A few bytes of workbook can describe a sheet of billions of cells, which no check of sizes foresees.
So this runs as a process of its own, with limited memory and time, and imports none of SurvCon.
"""

import contextlib
import csv
import datetime as dt
import io
import json
import sys

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_UNREADABLE, TOO_LARGE = 3, 4


def _text(cell: object) -> object:
    if isinstance(cell, float):
        # A fourth decimal keeps 1.234 from being taken for a thousand and more.
        return int(cell) if cell.is_integer() else f"{cell:.6f}"
    if isinstance(cell, dt.date):
        return cell.isoformat()[:10]
    return cell


def _convert(content: bytes, characters: int) -> dict[str, str]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = {}
    for sheet in workbook.sheets_metadata:
        if sheet.typ != SheetTypeEnum.WorkSheet or sheet.visible != SheetVisibleEnum.Visible:
            continue
        cells = workbook.get_sheet_by_name(sheet.name)
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        for row in cells.iter_rows() if cells.start else ():
            characters -= writer.writerow(map(_text, row))
            if characters < 0:
                raise MemoryError
        sheets[sheet.name] = text.getvalue()
    return sheets


def main(memory: int, characters: int, seconds: int) -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError, OSError):  # macOS may refuse
            resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
            resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    try:
        json.dump(_convert(sys.stdin.buffer.read(), characters), sys.stdout)
    except MemoryError:
        sys.exit(TOO_LARGE)
    except CalamineError as error:
        sys.exit(TOO_LARGE if "limit exceeded" in str(error) else _UNREADABLE)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
