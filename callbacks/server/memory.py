"""This process's memory. Away from Linux and glibc nothing is known, and nothing is done."""

import contextlib
import ctypes
import gc
import sys
from pathlib import Path

from survcon.limits import MEGABYTE

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3


def size(field: str) -> int | None:
    """In bytes, by its name in /proc: VmRSS or VmData."""
    with contextlib.suppress(OSError):
        for line in Path("/proc/self/status").read_text().splitlines():
            if line.startswith(f"{field}:"):
                return 1024 * int(line.split()[1])
    return None


def _call_glibc(name: str, *arguments: int) -> None:
    if sys.platform == "linux" and (function := getattr(ctypes.CDLL(None), name, None)):
        function(*arguments)


def reuse_freed() -> None:
    """By default each large array is mapped afresh, and its page faults are a fifth of a fit."""
    _call_glibc("mallopt", _M_MMAP_THRESHOLD, 16 * MEGABYTE)
    _call_glibc("mallopt", _M_TRIM_THRESHOLD, 48 * MEGABYTE)


def release_freed() -> None:
    gc.collect()
    _call_glibc("malloc_trim", 0)
