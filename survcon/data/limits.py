"""Limits on the files that are read, beside those of `survcon.limits`."""

from survcon.limits import MEGABYTE

UPLOAD_ROWS = 1_000_000
UPLOAD_CELLS = 5_000_000
UPLOAD_VALUES = 2_000_000  # cells unlike those near them, which are what costs time and memory
UPLOAD_WORKBOOK_BYTES = 40 * MEGABYTE  # once unpacked
FILE_ROWS = 20_000_000  # by path or by `pull`
FILE_CELLS = 200_000_000
FILE_VALUES = 50_000_000
FILE_WORKBOOK_BYTES = 400 * MEGABYTE
LINE_BYTES = MEGABYTE
SHEETS = 200

PULL_PAUSE_SECONDS = 3600  # before visitors can have a source pulled again

FEWEST_REPORTS = 4
REPAIRED_REPORTS = 100  # dates in `exclude`, and in `spread`
REMEMBERED_BYTES = 48 * MEGABYTE  # files and reports that one process keeps, once read
