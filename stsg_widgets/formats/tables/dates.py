"""Dates that are not in ISO's order, such as 6/23/2025 7:00 and 23.06.25 07:00."""

import datetime
import re
from collections.abc import Mapping
from contextlib import suppress
from itertools import pairwise
from typing import Any

from ...core.errors import GameError, brief
from ..cells import DAY, clock_seconds

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_DATED = re.compile(
    r"(\d{1,4}|[a-z]{3,9})[ ./-]+(\d\d?|[a-z]{3,9})[ ,./-]+(\d{1,4})[.,]?(?:[ T]+(\d\d?[:h].*))?",
    re.I,
)
_ORDERS = ((2, 1, 0), (2, 0, 1), (0, 1, 2))  # The places of the year, the month and the day.


def _read(cell: str, order: tuple[int, ...]) -> datetime.datetime | None:
    parts = _DATED.fullmatch(cell)
    if not parts or (seconds := clock_seconds(parts[4] or "0:00")) is None:
        return None
    year, month, day = (parts[n + 1] for n in order)
    if len(year) == 4 or (len(year) == 2 and order[0]):
        with suppress(ValueError, OverflowError):
            number = int(month) if month.isdecimal() else _MONTHS.index(month[:3].lower()) + 1
            date = datetime.datetime(int(year) + 2000 * (len(year) == 2), number, int(day))
            return date + datetime.timedelta(seconds=seconds)
    return None


def is_dated(cell: Any) -> bool:
    return isinstance(cell, str) and any(_read(cell, order) for order in _ORDERS)


def read_dates(rows: Mapping[Any, int]) -> dict[Any, datetime.datetime]:
    """The dates among these cells, each given with its row, in the one order that fits them all.

    Two orders agree if they space the times alike. Of two that do not, one that skips days loses
    to one that skips none.
    """
    cells = [cell for cell in rows if clock_seconds(cell) is None and is_dated(cell)]
    if not cells:
        return {}
    readings = {}
    for order in _ORDERS:
        dates = {cell: date for cell in cells if (date := _read(cell, order))}
        if len(dates) == len(cells):
            readings[tuple(date - dates[cells[0]] for date in dates.values())] = dates
    close = [
        dates
        for spacing, dates in readings.items()
        if all((b - a).total_seconds() <= DAY for a, b in pairwise(sorted(spacing)))
    ]
    if len(fitting := close or list(readings.values())) == 1:
        return fitting[0]
    first, last = (pick(cells, key=rows.__getitem__) for pick in (min, max))
    raise GameError(
        f"Rows {rows[first]} to {rows[last]}: the dates from {brief(first)} to {brief(last)} do "
        "not settle whether the day or the month comes first. Write them as 2025-06-03 07:05."
    )
