"""Numbers and times in the cells of a table, as people and spreadsheets write them."""

import datetime
import re
from collections.abc import Iterable, Sequence
from typing import Any

from ..core.errors import GameError, brief
from ..core.game.numbers import Number, to_number
from .choices import OpenChoiceError

DAY = 86_400

_CLOCK = re.compile(
    r"(\d{1,3})(?:[:h]([0-5]\d)(?::([0-5]\d)(?:[.,]0+)?)?)?\s*"
    r"(?:([ap])(?:\.?\s?m\.?|(?<=\d\d[ap])))?",
    re.I,
)
# A spreadsheet stores a time past 24:00 as a date just after the first day of its calendar.
_EPOCHS = {
    1899: datetime.datetime(1899, 12, 30),
    1900: datetime.datetime(1899, 12, 31),
    1904: datetime.datetime(1904, 1, 1),
}
_DURATION = re.compile(r"PT(\d{1,3})H(\d\d?)M(\d\d?)(?:\.0+)?S")  # As ods has such a time.
_SPACED = re.compile(r"[+-]?[1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d+)?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?"),
}


def trim(cell: Any) -> Any:
    """Text without stray spaces and invisible marks; None for an empty cell."""
    if not isinstance(cell, str):
        return cell
    return (
        re.sub("[\xa0\u202f\u2009]", " ", cell).strip().strip("\ufeff\u200b\u200e\x1a").strip()
        or None
    )


def _own_mark(text: str) -> str | None:
    """The decimal mark that this cell gives away by itself."""
    if _EITHER.fullmatch(text):
        return None
    grouped = [mark for mark, form in _GROUPED.items() if form.fullmatch(text)]
    return next(iter(grouped), None) or next((mark for mark in ",." if mark in text), None)


class NumberReader:
    """1,250 could be two numbers, so the table's other cells, or `decimal`, must say which."""

    def __init__(self, cells: Iterable[Any], decimal: str | None, delimiter: str) -> None:
        if decimal not in (None, ".", ","):
            raise GameError(f"decimal is {brief(decimal)}. Give '.' or ','.")
        marks = (
            {decimal} if decimal else {_own_mark(c) for c in cells if isinstance(c, str)} - {None}
        )
        self._mark = next(iter(marks)) if len(marks) == 1 else None
        self._points_are_safe = not marks and delimiter != ";"

    def read(self, cell: Any, what: str) -> Number:
        if not isinstance(cell, str) or cell.isdecimal():
            return to_number(cell, what)
        text = cell.replace("−", "-")
        if _SPACED.fullmatch(text):
            return to_number(re.sub("[ '’]", "", text).replace(",", "."), what)
        mark = _own_mark(text) or self._mark
        if (
            not mark
            and (either := _EITHER.fullmatch(text))
            and not (either[1] == "." and self._points_are_safe)
        ):
            small, large = text.replace(",", "."), text.replace(either[1], "")
            doubt = f"{what} is {cell!r}, which could be {small} or {large}."
            raise OpenChoiceError(
                f"{doubt} Say which with decimal=',' or decimal='.'.",
                "decimal",
                f"{doubt} Which is the decimal mark?",
                [
                    (f"{name}: {small if sign == either[1] else large}", sign)
                    for name, sign in (("comma", ","), ("point", "."))
                ],
            )
        if mark and _GROUPED[mark].fullmatch(text):
            text = text.replace("," if mark == "." else ".", "")
        return to_number(
            text.replace(",", ".") if mark == "," and text.count(",") == 1 else text, what
        )


def clock_seconds(cell: Any) -> int | None:
    """The seconds since midnight of a clock time, or None if the cell holds none.

    A date and time counts from the start of the calendar, so it is far more than a day.
    """
    if isinstance(cell, str):
        if parts := _DURATION.fullmatch(cell):
            return int(parts[1]) * 3600 + int(parts[2]) * 60 + int(parts[3])
        parts = _CLOCK.fullmatch(cell)
        if parts and (parts[2] or (parts[4] and cell[-1] not in "apAP")):
            hour = int(parts[1])
            if parts[4]:
                if not 1 <= hour <= 12:
                    return None
                hour = hour % 12 + 12 * (parts[4] in "pP")
            return hour * 3600 + int(parts[2] or 0) * 60 + int(parts[3] or 0)
        try:
            cell = datetime.datetime.fromisoformat(cell) if ":" in cell else None
        except ValueError:
            return None
    if isinstance(cell, datetime.datetime):
        if epoch := _EPOCHS.get(cell.year):
            return round((cell.replace(tzinfo=None) - epoch).total_seconds())
        shift = cell.utcoffset() or datetime.timedelta()
        return (
            cell.toordinal() * DAY
            + (clock_seconds(cell.time()) or 0)
            - round(shift.total_seconds())
        )
    if isinstance(cell, datetime.time):
        return cell.hour * 3600 + cell.minute * 60 + cell.second + round(cell.microsecond / 1e6)
    return round(cell.total_seconds()) if isinstance(cell, datetime.timedelta) else None


def clock_text(seconds: int) -> str:
    """07:05, or 07:05:30 where the seconds matter."""
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}" + f":{seconds % 60:02}" * bool(
        seconds % 60
    )


def clock_labels(times: Sequence[int]) -> list[str]:
    """A game's `clock`, such as 7:05, for rounds at these seconds from midnight."""
    return [clock_text(time).removeprefix("0") for time in times]


def time_of_day(cell: Any) -> int:
    """The seconds from its own midnight that a clock cell shows, whatever its date and zone."""
    if isinstance(cell, str) and not (_CLOCK.fullmatch(cell) or _DURATION.fullmatch(cell)):
        cell = datetime.datetime.fromisoformat(cell)
    return clock_seconds(cell.time() if isinstance(cell, datetime.datetime) else cell) or 0
