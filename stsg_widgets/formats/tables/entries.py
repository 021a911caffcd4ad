"""A table in any layout, as one entry for each target and time."""

import datetime
import re
import unicodedata
import warnings
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from ...core.errors import GameError, TooLargeError, brief
from ...core.game.rules import MAX_CELLS
from ...core.progress import report
from ..cells import DAY, clock_seconds, clock_text, trim
from .header import REQUIRED, Layout, Row, check_header, first_column, is_time, meaning
from .sheets import Sheet
from .times import is_clock, period_of

ABSENT = "n/a"  # Stands for every word that says so on purpose, as a blank may not.
PRINTED = (Layout.TRIP_COLUMNS, Layout.STOP_COLUMNS)

_ABSENT = re.compile(r"#?n[/.]?a\.?|nan|none|null|nil|absent|away|missing|[-–—−|.…↓↑]+", re.I)
_TOTAL = re.compile(r"(grand )?totals?:?|sum|summe|gesamt", re.I)
_NUMBER = re.compile(r"[+-]?[\d.,/ ]+%?")

_Line: TypeAlias = Sequence[tuple[int, Any]]  # A row or a column: its cells, each with its row.


class Entry(NamedTuple):
    row: int
    target: str
    time: Any
    position: Any
    weight: Any
    stop: Any = None


def entries_of(sheet: Sheet) -> list[Entry]:
    check_header(sheet.header)
    entries = _listed(sheet) if sheet.header.layout == Layout.LIST else _crossed(sheet)
    if not entries:
        raise GameError("The table has a header but no rows.")
    for entry in entries:
        if not isinstance(entry.time, Hashable):
            raise GameError(
                f"Row {entry.row}: the time is {brief(entry.time)}. Give a round or a clock time."
            )
    return entries


def _value(cell: Any) -> Any:
    return ABSENT if isinstance(cell, str) and _ABSENT.fullmatch(cell) else cell


def _name(cell: Any) -> str:
    whole = isinstance(cell, float) and cell.is_integer()
    return unicodedata.normalize("NFC", str(int(cell) if whole else cell))


def _body(sheet: Sheet) -> Iterator[Row]:
    """The rows that say something, with their cells trimmed, and as wide as the header or more."""
    header, count = [trim(cell) for cell in sheet.header.cells], 0
    named = max(n for n, cell in enumerate(header, 1) if cell is not None)
    layout, places = sheet.header.layout, sheet.header.places
    for row, raw in sheet.rows:
        if row % 10_000 == 0:
            report(f"Reading row {row:,}")
        cells = [trim(cell) for cell in raw]
        filled = [n for n, cell in enumerate(cells) if cell is not None]
        if not filled or (cells[:named] == header[:named] and named > 1):
            continue  # The header comes again where two files were joined.
        if str(cells[0]).startswith("#") and not any(is_time(cell) for cell in cells[1:]):
            continue
        short = layout == Layout.LIST and len(cells) <= places["position"]
        if sheet.delimiter and layout not in PRINTED and (filled[-1] >= named or short):
            raise GameError(
                f"Row {row} has {len(cells)} cells, and the header has {named}: {brief(raw)}. "
                f"A cell that holds {sheet.delimiter!r} needs quotation marks."
            )
        count += 1 if layout == Layout.LIST else max(1, len(cells) - 3)
        if count > MAX_CELLS:
            raise TooLargeError(
                f"The table has over {MAX_CELLS:,} entries, the limit on targets × rounds."
            )
        yield row, cells + [None] * (len(header) - len(cells))


def _listed(sheet: Sheet) -> list[Entry]:
    """A row for each target and time."""
    header = sheet.header
    places = [header.places.get(column) for column in (*REQUIRED, "weight", "date")]
    spare = {
        n: set[bool]()
        for n, cell in enumerate(header.cells)
        if n not in places and trim(cell) is not None and places[3] is None
    }
    entries, dates = [], []
    for row, cells in _body(sheet):
        target, time, position, weight, date = (None if n is None else cells[n] for n in places)
        if all(cell is None for cell in (target, time, position, weight)):
            continue
        if time is None and _TOTAL.fullmatch(str(target)):
            continue
        if isinstance(position, str) and not position[0].isdecimal():
            if tuple(map(meaning, (target, time, position))) == REQUIRED:
                continue  # The header of a second file, spelt another way.
            position = _value(position)
        weight = None if _value(weight) is ABSENT else weight
        entries.append(Entry(row, "" if target is None else _name(target), time, position, weight))
        dates.append(date)
        for n, kinds in spare.items():
            if cells[n] is not None and False not in kinds:
                kinds.add(bool(_NUMBER.fullmatch(str(cells[n]))))
    _left_out([header.cells[n] for n, kinds in spare.items() if kinds == {True}], "weight")
    last = entries[-1].target if len(entries) > 1 else ""
    if _TOTAL.fullmatch(last) and all(entry.target != last for entry in entries[:-1]):
        _left_out([entries.pop().target], "target")
        dates.pop()
    entries = _filled_down(entries)
    if len({str(date) for date in dates if date is not None}) > 1:
        return list(_on_their_dates(entries, dates))
    return entries


def _left_out(names: Sequence[Any], what: str) -> None:
    """Say which columns or rows were not read, though they may hold the `what`."""
    if names:
        advice = {
            "weight": "so every weight is 1. If one holds the weights, call it 'weight'",
            "position": "which holds no position",
            "time": "which holds no clock time",
            "target": "which looks like a sum. If it is a target, rename it",
        }
        listed = ", ".join(brief(trim(name)) for name in names[:5])
        warnings.warn(f"Left out {listed}, {advice[what]}.", stacklevel=2)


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


def _crossed(sheet: Sheet) -> list[Entry]:
    """A table with a column for each target or trip; or one turned on its side until it has."""
    header, places = sheet.header, sheet.header.places
    rows = [(header.row, [trim(cell) for cell in header.cells]), *_body(sheet)]
    width = max(len(cells) for _, cells in rows)
    lines: list[_Line] = [
        [(row, cells[n] if n < len(cells) else None) for n in range(width)] for row, cells in rows
    ]
    if header.layout in (Layout.ROUND_COLUMNS, Layout.STOP_COLUMNS):
        side = places.get("target", first_column(cells for _, cells in rows))
        columns: list[_Line] = list(zip(*lines, strict=True))
        lines = [columns.pop(side), *(c for c in columns if any(v is not None for _, v in c))]
        labels = [meaning(cell) for _, cell in lines[0]]
        # Beside the key, a name is a target's, even if it is also a word for some column.
        places = {"weight": labels.index("weight", 1)} if "weight" in labels[1:] else {}
        if header.layout == Layout.ROUND_COLUMNS:
            return list(_by_target(_rounds_only(lines), places | {"time": 0}))
        places |= {"stop": 0, "position": labels.index("position")}
    if header.layout in PRINTED:
        return list(_by_trip(lines, places))
    return list(_by_target(lines, places))


def _rounds_only(lines: Sequence[_Line]) -> list[_Line]:
    """Without the columns that are neither a round nor the weights."""
    kept, spare = [lines[0]], []
    for line in lines[1:]:
        row, top = line[0]
        numbers = any(_NUMBER.fullmatch(str(cell)) for _, cell in line[1:])
        if meaning(top) == "weight" or is_time(top) or re.match(r"\d", str(top)):
            kept.append(line)
        elif top is None and numbers and len(kept) > 1:
            raise GameError(f"Row {row} leaves a column of numbers without a time. Fill it in.")
        elif top is not None and numbers:
            spare.append(top)
    if not any(meaning(line[0][1]) == "weight" for line in kept[1:]):
        _left_out(spare, "weight")
    return kept


def _split(lines: Sequence[_Line], keys: Sequence[int]) -> tuple[_Line | None, list[_Line]]:
    """The line below the header that gives each target's weight, if any, and the other lines."""
    weighs = [any(meaning(line[n][1]) == "weight" for n in keys) for line in lines[1:]]
    if sum(weighs) > 1:
        raise GameError("The table gives the weights twice. Keep one set, and call it 'weight'.")
    rest = [line for line, weights in zip(lines[1:], weighs, strict=True) if not weights]
    return lines[1 + weighs.index(True)] if any(weighs) else None, rest


def _weight(line: _Line, places: dict[str, int], weights: _Line | None, n: int) -> Any:
    cell = weights[n][1] if weights else line[places["weight"]][1] if "weight" in places else None
    return None if _value(cell) is ABSENT else cell


def _by_target(lines: Sequence[_Line], places: dict[str, int]) -> Iterator[Entry]:
    key = places["time"]
    weights, body = _split(lines, [key])
    body = [line for line in body if not _TOTAL.fullmatch(str(line[key][1]))]
    wordy = []
    for n, (top, name) in enumerate(lines[0]):
        cells = [_value(line[n][1]) for line in body]
        if n in places.values():
            continue
        placed = any(cell is ABSENT or re.search(r"\d", str(cell)) for cell in cells)
        if not placed or _TOTAL.fullmatch(str(name)):
            wordy += [name] * (name is not None)
        elif name is not None:
            for line, cell in zip(body, cells, strict=True):
                row, time = line[n][0], line[key][1]
                if time is None:
                    raise GameError(f"Row {row} has no time. Fill it in, or remove the row.")
                yield Entry(row, _name(name), time, cell, _weight(line, places, weights, n))
        elif n > key:  # To the left of the times, it only counts the rows.
            raise GameError(f"Row {top} leaves a target without a name. Fill it in.")
    _left_out(wordy, "position")


def _by_trip(lines: Sequence[_Line], places: dict[str, int]) -> Iterator[Entry]:
    """A printed timetable. A trip may run down its column or up."""
    key, label = places["position"], places.get("stop", places.get("target"))
    weights, body = _split(lines, [key, 0 if label is None else label])
    stops: list[tuple[Any, Any]] = []
    for line in body:
        stop, position = None if label is None else line[label][1], line[key][1]
        # A stop's departure may have a line of its own, below its arrival.
        again = position is None and stops and stop in (None, stops[-1][0])
        stops.append(stops[-1] if again else (stop, position))
    trips, wordy, names = defaultdict[str, list[Entry]](list), [], Counter[str]()
    for n, (_, top) in enumerate(lines[0]):
        if n in (key, label, places.get("weight")):
            continue
        if not any(is_clock(line[n][1]) for line in body):
            wordy += [top] * (top is not None and any(re.search(r"\d", str(c[n][1])) for c in body))
            continue
        name = f"Trip {len(trips) + 1}" if top is None else _name(top)
        names[name] += 1
        name += f" ({names[name]})" * (names[name] > 1)
        for line, (stop, position) in zip(body, stops, strict=True):
            row, time = line[n][0], _value(line[n][1])
            if time is None or time is ABSENT:
                continue
            if position is None or not is_clock(time):
                raise GameError(
                    f"Row {row}: {brief(name)} has the time {brief(time)} at the position "
                    f"{brief(position)}. Give a clock time such as 7:05, and a number."
                )
            weight = _weight(line, places, weights, n)
            trips[name].append(Entry(row, name, time, position, weight, stop))
    _left_out(wordy, "time")
    period = period_of([entry.time for calls in trips.values() for entry in calls])
    for calls in trips.values():
        steps = [b - a for a, b in pairwise(clock_seconds(call.time) or 0 for call in calls)]
        if period:
            steps = [(step + period // 2) % period - period // 2 for step in steps]
        yield from calls[::-1] if sum(steps) < 0 else calls
