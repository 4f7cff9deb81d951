"""What kind of value a cell holds."""

import functools
from typing import Literal

from survcon.data.files.dates import is_date
from survcon.data.files.numbers import is_blank, is_number

Kind = Literal["blank", "date", "number", "text"]

_LONGEST_VALUE = 60


def kind(text: str) -> Kind:
    return _kind(text) if len(text := text.strip()) <= _LONGEST_VALUE else "text"


@functools.lru_cache(maxsize=4096)
def _kind(text: str) -> Kind:
    if is_blank(text):
        return "blank"
    if is_date(text):
        return "date"
    return "number" if is_number(text) else "text"
