"""Numbers and dates as a newspaper would print them, rounded to what is known."""

import datetime as dt
import math
from collections.abc import Sequence


def significant(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def count(value: float, digits: int = 2) -> str:
    """A modelled number of people: "1.6 million", "58,000", "7", "under 1"."""
    rounded = significant(value, digits)
    for size, word in ((1e9, "billion"), (1e6, "million")):
        if abs(rounded) >= size:
            decimals = max(0, digits - 1 - math.floor(math.log10(abs(rounded) / size)))
            return f"{rounded / size:,.{decimals}f} {word}"
    if 0 < value < 0.5:
        return "under 1"
    return f"{round(rounded):,}".replace("-", "−")


def signed(value: float, decimals: int = 2) -> str:
    """As in "+0.04" or "−1.68", with a true minus sign, and no sign on zero."""
    text = f"{abs(value):.{decimals}f}"
    return text if float(text) == 0 else ("+" if value > 0 else "−") + text


def percent(share: float) -> str:
    """A share of one: "61%", "3.5%", "0.12%"."""
    value = 100 * share
    return f"{value:,.0f}%" if abs(value) >= 10 else f"{significant(value, 2):g}%"


def day(date: dt.date, year: bool = True) -> str:
    """As in "1 May 2020"."""
    return f"{date.day} {date:%B}" + (f" {date.year}" if year else "")


def short_day(date: dt.date, year: bool = True) -> str:
    """As in "13 Mar 2020", for tables and charts."""
    return f"{date.day} {date:%b}" + (f" {date.year}" if year else "")


def rough_day(date: dt.date, year: bool = True) -> str:
    """As in "late July 2020", for a date that is projected rather than known."""
    part = "early " if date.day <= 10 else "mid-" if date.day <= 20 else "late "
    return f"{part}{date:%B}" + (f" {date.year}" if year else "")


def plural(number: float, noun: str) -> str:
    """As in "1 day", "3 days"."""
    return f"{number:,.10g} {noun}{'' if number == 1 else 's'}"


def listed(items: Sequence[str], last: str = "and") -> str:
    """As in "a, b and c"."""
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)
