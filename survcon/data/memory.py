"""What this process has read lately, so that dragging a knot never reads a file again."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from cachetools import LRUCache

from survcon.data.limits import REMEMBERED_BYTES
from survcon.errors import InputError

T = TypeVar("T")

_OVERHEAD = 4096

_lock = threading.Lock()
_entries: LRUCache[Hashable, tuple[Any, int]] = LRUCache(REMEMBERED_BYTES, lambda entry: entry[1])


def _copy(error: InputError) -> InputError:
    """Without the traceback, whose frames would keep a whole file alive."""
    return InputError(str(error), error.setting, error.choices, error.preview)


def recall(key: Hashable, compute: Callable[[], T], size: Callable[[T], int]) -> T:
    """The result of `compute`, or its InputError. The key must change whenever either could."""
    with _lock:
        entry = _entries.get(key)
    if entry is None:
        try:
            value = compute()
            entry = value, size(value) + _OVERHEAD
        except InputError as error:
            entry = _copy(error), sum(len(text) + 60 for text in error.choices) + 2 * _OVERHEAD
        # A file too large for the whole allowance still stays until a few others are read.
        with _lock:
            _entries[key] = entry[0], min(entry[1], REMEMBERED_BYTES * 3 // 4)
    if isinstance(entry[0], InputError):
        raise _copy(entry[0])
    result: T = entry[0]
    return result


def forget() -> None:
    with _lock:
        _entries.clear()
