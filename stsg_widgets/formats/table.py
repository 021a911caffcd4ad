"""A table of target, time, position and weight, as targets."""

import math
import re
import unicodedata
import warnings
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from ..core.errors import GameError, TooLargeError, brief
from ..core.game.numbers import Number, to_number
from ..core.game.rules import MAX_CELLS, Target, check_size
from ..core.progress import report
from .cells import DAY, NumberReader, clock_labels, clock_seconds, time_of_day, trim
from .sheets import COLUMNS, REQUIRED, Sheet, column_name
from .text import confirm_guess


class _Entry(NamedTuple):
    row: int
    target: str
    time: Any
    position: Any
    weight: Any


class Timetable(NamedTuple):
    """`clock` labels the rounds, if the table has clock times."""

    targets: list[Target]
    clock: list[str] | None


def targets_of(sheet: Sheet, decimal: str | None) -> Timetable:
    """The targets, sorted by name, so that the order of the rows makes no difference."""
    entries = _entries(sheet)
    first_rows = {entry.target: entry.row for entry in reversed(entries)}
    if sheet.guessed:
        confirm_guess((f"Row {row}", name) for name, row in first_rows.items())
    rounds = _rounds({entry.time: entry.row for entry in reversed(entries)})
    last = max(rounds.values())
    check_size(len(first_rows), last)
    numbers = NumberReader(
        (cell for entry in entries for cell in entry[3:]), decimal, sheet.delimiter
    )
    weighted = any(entry.weight is not None for entry in entries)
    tracks: dict[str, dict[int, tuple[Number | None, Number, int]]] = defaultdict(dict)
    for row, name, time, position, weight in entries:
        where, who = f"Row {row}: the", f"of {brief(name)}"
        if position is not None:
            position = numbers.read(position, f"{where} position {who}")
            if weighted and weight is None:
                raise GameError(f"{where} weight {who} is blank. Fill it in, or drop the column.")
        weight = (
            numbers.read(weight, f"{where} weight {who}")
            if weighted and position is not None
            else 1
        )
        if weight < 0:
            raise GameError(f"{where} weight {who} is {weight}. Give 0 or more.")
        *known, earlier = tracks[name].setdefault(rounds[time], (position, weight, row))
        if known != [position, weight]:
            raise GameError(
                f"Rows {earlier} and {row} contradict each other about {brief(name)} at time "
                f"{time}. Keep one."
            )
    _check_spellings(tracks, first_rows)
    targets = []
    for name in sorted(tracks, key=_natural):
        cells = [tracks[name].get(t, (None, 0, 0)) for t in range(1, last + 1)]
        weights = {weight for position, weight, _ in cells if position is not None}
        same = weights.pop() if len(weights) == 1 else None
        targets.append(
            Target(name, [c[0] for c in cells], [c[1] for c in cells] if same is None else same)
        )
    return Timetable(targets, _clock(rounds))


def _clock(rounds: Mapping[Any, int]) -> list[str] | None:
    """A label for every round, the empty ones too."""
    first, last = (pick(rounds, key=rounds.__getitem__) for pick in (min, max))
    start, end = clock_seconds(first), clock_seconds(last)
    if start is None or end is None:
        return None
    step, opening = (end - start) // max(1, rounds[last] - 1), time_of_day(first)
    return clock_labels([opening + step * t for t in range(rounds[last])])


def _entries(sheet: Sheet) -> list[_Entry]:
    places = [sheet.header.index(name) if name in sheet.header else None for name in COLUMNS]
    named = max(n for n, name in enumerate(sheet.header, 1) if name)
    entries = []
    for row, cells in sheet.rows:
        if row % 10_000 == 0:
            report(f"Reading row {row:,}")
        target, time, position, weight = (
            trim(cells[n]) if n is not None and n < len(cells) else None for n in places
        )
        if all(cell is None for cell in (target, time, position, weight)):
            continue
        if (
            column_name(time) == "time"
            and tuple(map(column_name, (target, time, position))) == REQUIRED
        ):
            continue  # The header again, where two files were joined.
        if str(trim(cells[0])).startswith("#") and time is None:
            continue
        if sheet.delimiter and (any(map(trim, cells[named:])) or len(cells) <= (places[2] or 0)):
            raise GameError(
                f"Row {row} has {len(cells)} cells, and the header has {named}: {brief(cells)}. "
                f"A cell that holds {sheet.delimiter!r} needs quotation marks."
            )
        if target is None or time is None:
            raise GameError(
                f"Row {row} has no {'target' if target is None else 'time'}. Fill it in, or "
                "remove the row."
            )
        if isinstance(target, float) and target.is_integer():
            target = int(target)
        if not isinstance(time, Hashable):
            raise GameError(f"Row {row}: the time is {brief(time)}. Give a round or a clock time.")
        entries.append(
            _Entry(row, unicodedata.normalize("NFC", str(target)), time, position, weight)
        )
        if len(entries) > MAX_CELLS:
            raise TooLargeError(
                f"The table has over {MAX_CELLS:,} rows, the limit on targets × rounds."
            )
    if not entries:
        raise GameError("The table has a header but no rows.")
    return entries


def _rounds(rows: Mapping[Any, int]) -> dict[Any, int]:
    """The round of each time cell. `rows` has the first row in which the cell appears."""
    clocks = {cell: seconds for cell in rows if (seconds := clock_seconds(cell)) is not None}
    numbered = {}
    for cell in sorted(rows.keys() - clocks.keys(), key=rows.__getitem__):
        try:
            number = to_number(_round_text(cell) if isinstance(cell, str) else cell, "")
        except GameError:
            number = 0
        if number < 1 or not isinstance(number, int):
            raise GameError(
                f"Row {rows[cell]}: the time is {brief(cell)}. Give a round, counted from 1, "
                "or a clock time such as 7:05, 7:05 PM or 2025-06-03 07:05."
            )
        numbered[cell] = number
    if clocks and numbered:
        one, other = (min(kind, key=rows.__getitem__) for kind in (clocks, numbered))
        raise GameError(
            f"Row {rows[one]} has the clock time {one}, but row {rows[other]} has round {other}. "
            "Use one kind."
        )
    if numbered and numbered[first := min(numbered, key=numbered.__getitem__)] > 100:
        raise GameError(
            f"Row {rows[first]}: the earliest time is {first}. Count rounds from 1, or write a "
            "clock time with a colon."
        )
    if len(numbered) > 2 and (step := math.gcd(*numbered.values())) > 1:
        warnings.warn(
            f"Every time is a multiple of {step}, and was read as a round. If they are minutes, "
            "write 0:05 for 5.",
            stacklevel=2,
        )
    return numbered or _clock_rounds(clocks, rows)


def _round_text(cell: str) -> str:
    """'2,0' is round 2, but '7.00' may be a clock time, and counts as no number."""
    return "" if re.fullmatch(r"\d+[.,]\d\d", cell) else cell.removesuffix(",0")


def _clock_rounds(clocks: Mapping[Any, int], rows: Mapping[Any, int]) -> dict[Any, int]:
    """A round may have no row, but most must, or one mistyped time would set the spacing."""
    cells = {seconds: cell for cell, seconds in clocks.items()}
    times = sorted(cells)
    gaps = Counter(later - earlier for earlier, later in pairwise(times))
    step = min(gaps, key=lambda gap: (-gaps[gap], gap), default=1)
    sparse = (times[-1] - times[0]) // step + 1 > 2 * len(times)
    for earlier, later in pairwise(times):
        gap = later - earlier
        if gap > DAY // 2 and times[-1] < DAY:
            fix = "If the day runs past midnight, write 24:05 for 0:05."
        elif gap % step or (sparse and gap == max(gaps)):
            fix = "Times must be evenly spaced; a row with a blank position keeps an empty round."
        else:
            continue
        raise GameError(
            f"Rows {rows[cells[earlier]]} and {rows[cells[later]]}: from {cells[earlier]} to "
            f"{cells[later]} is {gap / 60:g} minutes, and the usual step is {step / 60:g}. {fix}"
        )
    return {cell: (seconds - times[0]) // step + 1 for cell, seconds in clocks.items()}


def _check_spellings(tracks: Mapping[str, Mapping[int, object]], rows: Mapping[str, int]) -> None:
    """'ferry A' and 'Ferry A' are two targets for sure only if both appear in one round."""
    alike = defaultdict(list)
    for name in tracks:
        alike[" ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")].append(
            name
        )
    for one, other in (pair for names in alike.values() for pair in combinations(names[:20], 2)):
        if tracks[one].keys().isdisjoint(tracks[other]):
            raise GameError(
                f"Row {rows[one]} has {brief(one)} and row {rows[other]} has {brief(other)}. "
                "Spell them alike if they are one target, or apart if they are two."
            )


def _natural(name: str) -> list[str]:
    """A key that sorts 'F2' before 'F10'."""
    return [re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold()), name]
