"""A table with a row for each target and time."""

import datetime
from collections.abc import Iterator, Sequence
from typing import Any

from ...core.errors import GameError
from ..cells import DAY, clock_seconds, clock_text, trim
from .entries import ABSENT, NUMBER, TOTAL, Entry, body_of, left_out, name_of, value_of
from .header import REQUIRED, meaning
from .sheets import Sheet
from .times import is_clock


def by_row(sheet: Sheet) -> list[Entry]:
    header = sheet.header
    places = [header.places.get(column) for column in (*REQUIRED, "weight", "date")]
    spare = {
        n: set[bool]()
        for n, cell in enumerate(header.cells)
        if n not in places and trim(cell) is not None and places[3] is None
    }
    entries, dates = [], []
    for row, cells in body_of(sheet):
        target, time, position, weight, date = (None if n is None else cells[n] for n in places)
        if all(cell is None for cell in (target, time, position, weight)):
            continue
        if time is None and TOTAL.fullmatch(str(target)):
            continue
        if isinstance(position, str) and not position[0].isdecimal():
            if tuple(map(meaning, (target, time, position))) == REQUIRED:
                continue  # The header of a second file, spelt another way.
            position = value_of(position)
        weight = None if value_of(weight) is ABSENT else weight
        entries.append(
            Entry(row, "" if target is None else name_of(target), time, position, weight)
        )
        dates.append(date)
        for n, kinds in spare.items():
            if cells[n] is not None and False not in kinds:
                kinds.add(bool(NUMBER.fullmatch(str(cells[n]))))
    left_out([header.cells[n] for n, kinds in spare.items() if kinds == {True}], "weight")
    last = entries[-1].target if len(entries) > 1 else ""
    if TOTAL.fullmatch(last) and all(entry.target != last for entry in entries[:-1]):
        left_out([entries.pop().target], "target")
        dates.pop()
    entries = _filled_down(entries)
    if len({str(date) for date in dates if date is not None}) > 1:
        return list(_on_their_dates(entries, dates))
    return entries


def _filled_down(entries: list[Entry]) -> list[Entry]:
    """Repeat a name, a time or a weight that is written only once, as in merged cells."""
    for field in ("target", "time"):
        cells = [getattr(entry, field) for entry in entries]
        blank = [n for n, cell in enumerate(cells) if cell is None or cell == ""]
        if not blank:
            continue
        # Where other rows do repeat theirs, a blank is more likely a slip.
        written = [str(cell) for cell in cells if cell is not None and cell != ""]
        if not blank[0] or len(set(written)) < len(written):
            raise GameError(
                f"Row {entries[blank[0]].row} has no {field}. Fill it in, or remove the row."
            )
        for n in blank:
            entries[n] = entries[n]._replace(**{field: getattr(entries[n - 1], field)})
    first = {entry.target: entry for entry in reversed(entries)}
    if all(entry.weight is None or entry is first[entry.target] for entry in entries):
        return [entry._replace(weight=first[entry.target].weight) for entry in entries]
    return entries


def _on_their_dates(entries: Sequence[Entry], dates: Sequence[Any]) -> Iterator[Entry]:
    """Join a column of dates to the times of day."""
    day = None
    for entry, date in zip(entries, dates, strict=True):
        day = day if date is None else date
        if day is not None and (time := clock_seconds(entry.time)) is not None and time < DAY:
            text = day.strftime("%Y-%m-%d") if isinstance(day, datetime.date) else day
            if is_clock(dated := f"{text} {clock_text(time)}"):
                entry = entry._replace(time=dated)
        yield entry
