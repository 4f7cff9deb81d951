"""Refuse a comparison that would take too long, before each stage of the work is begun."""

import io
import zipfile
from collections.abc import Sequence

from survcon import limits
from survcon.data.files.content import UPLOADED, Content
from survcon.data.memory import recall
from survcon.data.uploads import get_upload, is_upload
from survcon.errors import InputError
from survcon.limits import (
    COMPARED_FIT_DAYS,
    COMPARED_KNOTS,
    COMPARED_REPLICATES,
    COMPARED_UPLOAD_BYTES,
)
from survcon.model.settings import FitSettings
from survcon.store import Store


def _unpacked_bytes(source: str, uploads: Store | None) -> int:
    upload = get_upload(uploads, source)
    content = Content(upload.name, upload.content, UPLOADED)
    if content.is_workbook() and zipfile.is_zipfile(stream := io.BytesIO(upload.content)):
        return sum(part.file_size for part in zipfile.ZipFile(stream).infolist())
    with content.unpacked() as unpacked:
        return len(unpacked.read(COMPARED_UPLOAD_BYTES + 1))


def upload_bytes(entry: FitSettings, uploads: Store | None) -> int:
    if not is_upload(entry.source):
        return 0
    return recall(
        ("unpacked", entry.source), lambda: _unpacked_bytes(entry.source, uploads), lambda _: 0
    )


def check_files(entries: Sequence[FitSettings], sizes: Sequence[int]) -> None:
    """The regions of one file are read together, but each set of reading options afresh."""
    readings = {
        entry.source_settings().replace(region=None): size
        for entry, size in zip(entries, sizes, strict=True)
        if size
    }
    if len(readings) > 1 and sum(readings.values()) > COMPARED_UPLOAD_BYTES:
        raise InputError(
            f"Together the uploaded files are over {COMPARED_UPLOAD_BYTES // limits.MEGABYTE} MB, "
            "too much to read at once. Put the regions in one file, or cut the files down.",
            "analyses",
        )


def check_knots(entries: Sequence[FitSettings]) -> None:
    given = [knot for each in entries if isinstance(each.knots, tuple) for knot in each.knots]
    if (count := sum(1 + knot.jump for knot in given)) > COMPARED_KNOTS:
        raise InputError(
            f"Together the analyses have {count} knots, counting a jump as two, and the limit is "
            f"{COMPARED_KNOTS}. Remove some, or remove an analysis.",
            "analyses",
        )


def check_days(days: Sequence[int]) -> None:
    if sum(days) > COMPARED_FIT_DAYS:
        raise InputError(
            f"Together the fit periods have {sum(days):,} days, and the limit is "
            f"{COMPARED_FIT_DAYS:,}. Shorten them, or remove an analysis.",
            "analyses",
        )


def check_replicates(replicates: Sequence[int], costs: Sequence[int]) -> None:
    """`costs` is the work of one replicate of each analysis."""
    work = sum(count * cost for count, cost in zip(replicates, costs, strict=True))
    if work > limits.FIT_WORK or sum(replicates) > COMPARED_REPLICATES:
        most = min(limits.FIT_WORK // sum(costs), COMPARED_REPLICATES // len(costs))
        raise InputError(
            f"Together these analyses would take too long. Set the replicates to at most {most:,}, "
            "or remove an analysis.",
            "permutations",
        )
