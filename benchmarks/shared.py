"""What the benchmarks share: the third-party data folder, and a stopwatch."""

import os
import time
from collections.abc import Callable
from pathlib import Path

from threadpoolctl import threadpool_limits

ROOT = Path(__file__).resolve().parent.parent


def shared_data() -> Path:
    return Path(os.environ.get("SURVCON_SHARED_DATA", ROOT.parent / "shared" / "data"))


def best_time(work: Callable[[], object], repeats: int = 5) -> float:
    """The least processor time, in seconds, of several runs on one core."""
    times = []
    with threadpool_limits(1):
        for _ in range(repeats):
            began = time.process_time()
            work()
            times.append(time.process_time() - began)
    return min(times)
