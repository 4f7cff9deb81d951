"""Taking a negative report back from earlier ones, so that the total stays right."""

import numpy as np

from survcon.arrays import Bools, Floats

_RECENT = 7  # reports that show what is usual
_DILUTION = 4  # earlier reports give up at most a quarter of their counts, if there are enough


def shares(amount: float, weights: Floats) -> Floats:
    """`amount` split in proportion to `weights`, in whole numbers if all of those are whole."""
    running = np.cumsum(weights) * (amount / weights.sum())
    if amount == round(amount) and (weights == np.round(weights)).all():
        running = np.floor(running + 0.5)
    return np.diff(running, prepend=0)


def restarts(running: Floats) -> Bools:
    """Where a running total begins again: it drops to about one report's worth, and goes on from
    there. A slip in one figure is undone by the next, and a revision leaves most of the total."""
    again = np.zeros(len(running), bool)
    steps = np.diff(running, prepend=0)
    for index in np.flatnonzero(running[1:] + 5 < running[:-1] / 10) + 1:
        recent = steps[max(0, index - _RECENT) : index]
        lasting = running[index : index + 3].max() < running[index - 1]
        a_slip = index > 1 and running[index - 2] <= running[index] and running[index - 2] > 0
        again[index] = lasting and not a_slip and running[index] <= 3 * recent.max() + 10
    again[-1:] = False  # nothing follows to tell a new start from a slip
    return again


def take_back(new: Floats) -> Floats:
    """Counts without negatives. The total is kept unless more is withdrawn than was reported.

    A fall that undoes a spike just before it, or that the next report undoes, is netted against
    that report. Any other is shared among the latest earlier reports: emptying them one by one
    would invent a run of days without cases.
    """
    counts = new.copy()
    reported = np.zeros(len(counts) + 1)  # running totals of the repaired counts
    done = 0
    for index in map(int, np.flatnonzero(new < 0)):
        owed = -counts[index]
        if owed <= 0:
            continue
        counts[index] = 0
        recent = counts[max(0, index - 1 - _RECENT) : max(0, index - 1)]
        usual = recent.mean() if len(recent) else 0.0
        if index and counts[index - 1] - owed >= usual / 2 and counts[index - 1] > 2 * usual:
            counts[index - 1] -= owed
            done = min(done, index - 1)
        elif index + 1 < len(counts) and counts[index + 1] >= owed > 3 * usual:
            counts[index + 1] -= owed
        else:
            reported[done + 1 : index + 1] = reported[done] + np.cumsum(counts[done:index])
            enough = reported[index] - _DILUTION * owed
            done = max(0, int(np.searchsorted(reported[: index + 1], enough, "right")) - 1)
            earlier = counts[done:index]
            if earlier.sum() > 0:
                earlier -= shares(min(owed, earlier.sum()), earlier)
    return np.maximum(counts, 0)
