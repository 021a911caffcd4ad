"""A table with a row for each target and time."""

import re
from typing import Any

from ...core.errors import GameError
from ..cells import trim
from .entries import ABSENT, TOTAL, Entry, body_of, left_out, may_be_weights, name_of, value_of
from .header import REQUIRED, meaning
from .sheets import Sheet


def by_row(sheet: Sheet) -> list[Entry]:
    header = sheet.header
    places = [header.places.get(column) for column in (*REQUIRED, "weight", "date", "arrival")]
    spare = {
        n: list[Any]()
        for n, cell in enumerate(header.cells)
        if n not in places and trim(cell) is not None and places[3] is None
    }
    entries, arrivals = [], []
    for row, cells in body_of(sheet):
        target, time, position, weight, date, arrival = (
            None if n is None else cells[n] for n in places
        )
        if arrival is not None and value_of(arrival) is ABSENT:
            arrival = None
        if arrival is not None and value_of(time) in (None, ABSENT):
            time, arrival = arrival, None
        if all(cell is None for cell in (target, time, position, weight)):
            continue
        if time is None and TOTAL.fullmatch(str(target)):
            continue
        if isinstance(position, str) and not position[0].isdecimal():
            if tuple(map(meaning, (target, time, position))) == REQUIRED:
                continue  # The header of a second file, spelt another way.
            position = value_of(position)
        weight = None if value_of(weight) is ABSENT else weight
        name = "" if target is None else name_of(target)
        entries.append(Entry(row, name, time, position, weight, date=date))
        arrivals.append(arrival)
        for n, sample in spare.items():
            if cells[n] is not None and len(sample) < 200:
                sample.append(cells[n])
    named = ((header.cells[n], sample) for n, sample in spare.items())
    left_out([name for name, sample in named if may_be_weights(name, sample)], "weight")
    last = entries[-1].target if len(entries) > 1 else ""
    if TOTAL.fullmatch(last) and all(entry.target != last for entry in entries[:-1]):
        left_out([entries.pop().target], "target")
    if places[3] is not None:
        entries = _with_wordy_weights_left_out(entries, header.cells[places[3]])
    calls = []
    for entry, arrival in zip(_filled_down(entries), arrivals, strict=False):
        calls += [entry] if arrival is None else [entry._replace(time=arrival), entry]
    return calls


def _filled_down(entries: list[Entry]) -> list[Entry]:
    """Repeat a name or a time that is written only once, as in merged cells."""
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
    return entries


def _with_wordy_weights_left_out(entries: list[Entry], name: Any) -> list[Entry]:
    """A column such as 'importance' holds the weights only if it holds numbers."""
    cells = [str(entry.weight) for entry in entries[:200] if entry.weight is not None]
    numbers = sum(bool(re.fullmatch(r"[-+−\d.,/ '’e]+", cell, re.I)) for cell in cells)
    if 2 * numbers >= len(cells) or "weight" in str(name).lower():
        return entries
    left_out([name], "weight")
    return [entry._replace(weight=None) for entry in entries]
