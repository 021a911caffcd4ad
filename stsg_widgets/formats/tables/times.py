"""A table's time cells, as rounds or as seconds on a clock that never turns back."""

import math
import re
import warnings
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

from ...core.errors import GameError, brief
from ...core.game.numbers import to_number
from ..cells import DAY, clock_seconds, clock_text, time_of_day
from ..choices import MINUTES, OpenChoiceError
from .dates import is_dated, read_dates

_ADVICE = {
    DAY: "If the day runs past midnight, write 24:05 for 0:05, or add the dates.",
    DAY // 2: "If this is a 12-hour clock, add AM and PM, or write 13:05 for 1:05.",
}


def is_clock(cell: Any) -> bool:
    return clock_seconds(cell) is not None or is_dated(cell)


def is_half_day(cell: Any) -> bool:
    return isinstance(cell, str) and bool(re.fullmatch(r"[ap]\.? ?m\.?", cell, re.I))


def is_marked(cell: Any) -> bool:
    """Whether a time of day says AM or PM."""
    return isinstance(cell, str) and bool(re.fullmatch(r"[\d:h ]+[ap][.m ]*", cell, re.I))


def is_open(cell: Any) -> bool:
    """Whether a time could be in either half of a 12-hour day."""
    return not is_marked(cell) and 1 <= (clock_seconds(cell) or 0) // 3600 <= 12


def in_half_day(cell: Any, half: str) -> Any:
    return f"{clock_text(clock_seconds(cell) or 0)} {half}" if is_open(cell) else cell


def round_number(cell: Any) -> int | None:
    """'2,0' and 'Round 2' are 2, but '7.00' may be a clock time, and counts as no number."""
    if isinstance(cell, str):
        if re.fullmatch(r"\d+[.,]\d\d", cell):
            return None
        cell = re.sub(r"(?i)^(round|time|step|[rt])[ _=]*|,0$", "", cell)
    with suppress(GameError):
        if isinstance(number := to_number(cell, ""), int) and number >= 0:
            return number
    return None


def numbered_rounds(rows: Mapping[Any, int]) -> dict[Any, int]:
    """The round of each time cell, from 1; nothing if they are clock times.

    `rows` has the first row in which each cell appears.
    """
    clocks, numbered = [cell for cell in rows if is_clock(cell)], {}
    for cell in sorted(rows.keys() - clocks, key=rows.__getitem__):
        if (number := round_number(cell)) is None:
            raise GameError(
                f"Row {rows[cell]}: the time is {brief(cell)}. Give a round, counted from 1 or 0, "
                "or a clock time such as 7:05, 7:05 PM or 2025-06-03 07:05."
            )
        numbered[cell] = number
    if not numbered:
        return {}
    if clocks:
        one, other = (min(kind, key=rows.__getitem__) for kind in (clocks, list(numbered)))
        raise GameError(
            f"Row {rows[one]} has the clock time {one}, but row {rows[other]} has round {other}. "
            "Use one kind."
        )
    if numbered[first := min(numbered, key=numbered.__getitem__)] > 100:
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
    return {cell: number + (numbered[first] == 0) for cell, number in numbered.items()}


def period_of(cells: Collection[Any]) -> int | None:
    """After how many seconds the clock of these cells may start again, if it ever does."""
    if None in (seconds := set(map(clock_seconds, cells))):
        return None
    times = sorted(time or 0 for time in seconds)
    if times and times[-1] >= DAY:
        # It may count on to 24:00 and only then start again, as in 23:55, 24:00, 0:05.
        pause = max((b - a for a, b in pairwise(times)), default=0)
        again = 0 < times[0] + DAY - times[-1] < DAY // 4 and times[-1] < 2 * DAY
        return DAY if again and pause > DAY // 2 and times[0] < DAY // 4 else None
    return DAY // 2 if all(map(is_open, cells)) else DAY


def clock_times(rows: Mapping[Any, int], tracks: Iterable[Sequence[Any]]) -> dict[Any, int]:
    """The seconds of each clock cell from the first midnight. `tracks` has each target's cells,
    in the order of the table."""
    dates = read_dates(rows)
    times = {cell: clock_seconds(dates.get(cell, cell)) or 0 for cell in rows}
    first = min(times, key=times.__getitem__)
    if not (period := period_of(rows)):
        midnight = times[first] - time_of_day(dates.get(first, first))
        return {cell: time - midnight for cell, time in times.items()}
    times = {cell: time % DAY for cell, time in times.items()}
    steps = {(times[a], times[b]) for cells in tracks for a, b in pairwise(cells)}
    opening = _opening({times[cell]: row for cell, row in rows.items()}, steps, period)
    return {cell: time + period * (time < opening) for cell, time in times.items()}


def _opening(rows: Mapping[int, int], steps: set[tuple[int, int]], period: int) -> int:
    """The time at which the table begins. Earlier ones come after the clock has started again."""
    times = sorted(rows)
    pause = {b: (b - a) % period for a, b in pairwise([times[-1], *times])}

    def is_passed(time: int) -> bool:
        return any(0 < (time - a) % period <= (b - a) % period for a, b in steps)

    longest_first = sorted(times, key=lambda time: -pause[time])
    in_order = all((b - a) % period < period // 2 for a, b in steps)
    if in_order and (back := [(a, b) for a, b in steps if b < a]):
        for time in longest_first[:100]:
            if not is_passed(time):
                return time
        late, early = min(back)
        raise GameError(
            f"Row {rows[early]}: {clock_text(early)} follows {clock_text(late)}, and the times go "
            f"all round the clock. {_ADVICE[period]}"
        )
    start, others = longest_first[0], [pause[time] for time in longest_first[1:]]
    unclear = start != times[0] and pause[start] > 2 * max(others, default=period)
    # On a 12-hour clock, 1:00 on its own beside 9:00 is likelier the afternoon than the night.
    small_hours = period < DAY and times[0] < 5 * 3600 < times[-1] - 3600
    if not unclear and not (small_hours and not all(map(is_passed, times[1:]))):
        return times[0]
    # The rows do not show a turn of the clock, but the times would lie closer with one.
    rising = all(a <= b for a, b in steps) and is_passed(start)
    turn = unclear and not rising and 3 * (period - pause[start]) < times[-1] - times[0]
    low, high = (f"{clock_text(time)} in row {rows[time]}" for time in (times[0], times[-1]))
    warnings.warn(
        f"Read {low} as {'later' if turn else 'earlier'} than {high}. {_ADVICE[period]}",
        stacklevel=2,
    )
    return start if turn else times[0]


def even_rounds(rows: Mapping[int, int]) -> range:
    """Evenly spaced times that hold all of these, each given with its row.

    A round may have no row, but most must, or one mistyped time would set the spacing.
    """
    times = sorted(rows)
    gaps = Counter(later - earlier for earlier, later in pairwise(times))
    step = min(gaps, key=lambda gap: (-gaps[gap], gap), default=1)
    sparse = (times[-1] - times[0]) // step + 1 > 2 * len(times)
    for earlier, later in pairwise(times):
        gap = later - earlier
        fact = (
            f"Rows {rows[earlier]} and {rows[later]}: from {clock_text(earlier)} to "
            f"{clock_text(later)} is {gap / 60:g} minutes, and the usual step is {step / 60:g}."
        )
        if gap > DAY // 2 and times[-1] < DAY:
            raise GameError(f"{fact} {_ADVICE[DAY]}")
        if gap % step or (sparse and gap == max(gaps)):
            raise OpenChoiceError(
                f"{fact} The times are not evenly spaced. To read them as they are, give "
                "speed_per=, the minutes in which a patrol moves `speed`; or give every= for a "
                "round every so many minutes.",
                "speed_per",
                f"{fact} To read uneven times as they are: in what time does a patrol move as far "
                "as its speed?",
                MINUTES,
            )
    return range(times[0], times[-1] + 1, step)
