"""A table with targets along one side and times along the other."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from ...core.errors import GameError
from ..cells import trim
from .entries import ABSENT, TOTAL, Entry, body_of, left_out, may_be_weights, name_of, value_of
from .header import Layout, first_column, is_time, meaning
from .sheets import Sheet
from .times import round_number

Line: TypeAlias = Sequence[tuple[int, Any]]  # A row or a column: its cells, each with its row.


class Block(NamedTuple):
    """Lines under a header, turned until each target has a column, and the columns that we know."""

    lines: Sequence[Line]
    places: dict[str, int]


def blocks_of(sheet: Sheet) -> list[Block]:
    """A table may go on under another header that has the same corner."""
    header = sheet.header
    rows = [(header.row, [trim(cell) for cell in header.cells]), *body_of(sheet)]
    width = max(len(cells) for _, cells in rows)
    lines: list[Line] = [
        [(row, cells[n] if n < len(cells) else None) for n in range(width)] for row, cells in rows
    ]
    turned = header.layout in (Layout.ROUND_COLUMNS, Layout.STOP_COLUMNS)
    if turned:
        side = header.places.get("target", first_column(cells for _, cells in rows))
    else:
        side = header.places["time" if header.layout == Layout.TARGET_COLUMNS else "position"]
    corners = [str(line[side][1] or "").casefold() for line in lines]
    heads = [n for n, corner in enumerate(corners) if not n or corner == corners[0] != ""]
    parts = (lines[first:end] for first, end in pairwise([*heads, len(lines)]))
    return [
        _turned(part, side, header.layout) if turned else Block(part, header.places)
        for part in parts
    ]


def _turned(rows: Sequence[Line], side: int, layout: Layout) -> Block:
    columns: list[Line] = list(zip(*rows, strict=True))
    lines = [columns.pop(side), *(c for c in columns if any(v is not None for _, v in c))]
    labels = [meaning(cell) for _, cell in lines[0]]
    # Beside the key, a name is a target's, even if it is also a word for some column.
    places = {"weight": labels.index("weight", 1)} if "weight" in labels[1:] else {}
    if layout == Layout.ROUND_COLUMNS:
        return Block(_rounds_only(lines), places | {"time": 0})
    places |= {"position": labels.index("position")} if "position" in labels else {}
    return Block(lines, places | {"stop": 0})


def _rounds_only(lines: Sequence[Line]) -> list[Line]:
    """Without the columns that are neither a round nor the weights."""
    kept, spare = [lines[0]], []
    for line in lines[1:]:
        row, top = line[0]
        numbers = may_be_weights(top, (cell for _, cell in line[1:]))
        if meaning(top) == "weight" or is_time(top) or re.match(r"\d", str(top)):
            kept.append(line)
        elif top is None and numbers and len(kept) > 1:
            raise GameError(f"Row {row} leaves a column of numbers without a time. Fill it in.")
        elif top is not None and numbers:
            spare.append(top)
    if not any(meaning(line[0][1]) == "weight" for line in kept[1:]):
        left_out(spare, "weight")
    return kept


def split_weights(lines: Sequence[Line], keys: Sequence[int]) -> tuple[Line | None, list[Line]]:
    """The line below the header that gives each target's weight, if any, and the other lines."""
    weighs = [any(meaning(line[n][1]) == "weight" for n in keys) for line in lines[1:]]
    if sum(weighs) > 1:
        raise GameError("The table gives the weights twice. Keep one set, and call it 'weight'.")
    rest = [line for line, weights in zip(lines[1:], weighs, strict=True) if not weights]
    return lines[1 + weighs.index(True)] if any(weighs) else None, rest


def weight_at(line: Line, places: dict[str, int], weights: Line | None, n: int) -> Any:
    cell = weights[n][1] if weights else line[places["weight"]][1] if "weight" in places else None
    return None if value_of(cell) is ABSENT else cell


def _own_weights(names: Sequence[Any]) -> dict[int, int]:
    """For the column of 'Heron', that of 'Heron weight', or of a 'weight' after each target."""
    if len(bare := [n for n, name in enumerate(names) if meaning(name) == "weight"]) > 1:
        return {n - 1: n for n in bare}
    words = [set(re.findall(r"[^\W_]+", str(name or "").casefold())) for name in names[:1000]]
    kinds = [{meaning(word) for word in each} for each in words]
    stems = [
        {word for word in each if meaning(word) not in ("weight", "position")} for each in words
    ]
    plain = {frozenset(stems[n]): n for n, kind in enumerate(kinds) if "weight" not in kind}
    weighing = (n for n, kind in enumerate(kinds) if "weight" in kind and stems[n])
    return {plain[stem]: n for n in weighing if (stem := frozenset(stems[n])) in plain}


def _is_count(cells: Sequence[Any]) -> bool:
    numbers = list(map(round_number, cells))
    return numbers == [(numbers[0] or 0) + n for n in range(len(numbers))]


def by_target(lines: Sequence[Line], places: dict[str, int]) -> Iterator[Entry]:
    key = places["time"]
    weights, body = split_weights(lines, [key])
    body = [line for line in body if not TOTAL.fullmatch(str(line[key][1]))]
    wordy, own = [], _own_weights([name for _, name in lines[0]])
    for n, (top, name) in enumerate(lines[0]):
        cells = [value_of(line[n][1]) for line in body]
        if n in (*places.values(), *own.values()):
            continue
        if meaning(name) in ("time", "date", "note"):  # It counts or times the rows once more.
            wordy += [name] * (may_be_weights(None, cells) and not _is_count(cells))
            continue
        placed = any(cell is ABSENT or re.search(r"\d", str(cell)) for cell in cells)
        if not placed or TOTAL.fullmatch(str(name)):
            wordy += [name] * (name is not None)
        elif name is not None:
            for line, cell in zip(body, cells, strict=True):
                row, time = line[n][0], line[key][1]
                if time is None:
                    raise GameError(f"Row {row} has no time. Fill it in, or remove the row.")
                weight = weight_at(line, {"weight": own[n]} if n in own else places, weights, n)
                date = line[places["date"]][1] if "date" in places else None
                yield Entry(row, name_of(name), time, cell, weight, date=date)
        elif n > key:  # To the left of the times, it only counts the rows.
            raise GameError(f"Row {top} leaves a target without a name. Fill it in.")
    left_out(wordy, "position")
