"""A printed timetable: trips along one side, and stops along the other."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import Any

from ...core.errors import GameError, brief
from ..cells import clock_seconds, clock_text
from .crossed import Line, split_weights, weight_at
from .entries import ABSENT, Entry, left_out, name_of, value_of
from .header import meaning
from .times import in_half_day, is_clock, is_half_day, period_of

_LONGEST_WAIT = 6 * 3600  # From one trip to the next, where the clock starts again between them.


def by_trip(lines: Sequence[Line], places: dict[str, int]) -> Iterator[Entry]:
    """A trip may run down its column or up. The way back may follow under a header of its own."""
    heads = [
        n
        for n, line in enumerate(lines)
        if not n or meaning(line[places["position"]][1]) == "position"
    ]
    names = Counter[str]()
    blocks = [list(_trips(lines[a:b], places, names)) for a, b in pairwise([*heads, len(lines)])]
    period = period_of([entry.time for trips in blocks for calls in trips for entry in calls])
    ways = defaultdict(list)
    for block, calls in ((n, calls) for n, trips in enumerate(blocks) for calls in trips):
        steps = [b - a for a, b in pairwise(clock_seconds(call.time) or 0 for call in calls)]
        if period:
            steps = [(step + period // 2) % period - period // 2 for step in steps]
        ways[block, sum(steps) < 0].append(calls[::-1] if sum(steps) < 0 else calls)
    trips = _in_sequence(list(ways.values()), period) if period else None
    for calls in trips or chain(*ways.values()):
        yield from calls


def _trips(
    lines: Sequence[Line], places: dict[str, int], names: Counter[str]
) -> Iterator[list[Entry]]:
    """Each trip's calls, from the top. `names` counts the trips so far."""
    key, label = places["position"], places.get("stop", places.get("target"))
    weights, body = split_weights(lines, [key, 0 if label is None else label])
    stops: list[tuple[Any, Any]] = []
    for line in body:
        stop, position = None if label is None else line[label][1], line[key][1]
        # A stop's departure may have a line of its own, below its arrival.
        again = position is None and stops and stop in (None, stops[-1][0])
        stops.append(stops[-1] if again else (stop, position))
    wordy = []
    for n, (_, top) in enumerate(lines[0]):
        if n in (key, label, places.get("weight")) or meaning(top) == "note":
            continue
        if not any(is_clock(line[n][1]) for line in body):
            wordy += [top] * (top is not None and any(re.search(r"\d", str(c[n][1])) for c in body))
            continue
        name = f"Trip {names.total() + 1}" if top is None else name_of(top)
        names[name] += 1
        name += f" ({names[name]})" * (names[name] > 1)
        calls, half = [], top if is_half_day(top) else None
        for line, (stop, position) in zip(body, stops, strict=True):
            row, time = line[n][0], value_of(line[n][1])
            if is_half_day(time):
                half = time
            elif time is not None and time is not ABSENT:
                if position is None or not is_clock(time):
                    raise GameError(
                        f"Row {row}: {brief(name)} has the time {brief(time)} at the position "
                        f"{brief(position)}. Give a clock time such as 7:05, and a number."
                    )
                time, half = in_half_day(time, half) if half else time, None
                calls.append(
                    Entry(row, name, time, position, weight_at(line, places, weights, n), stop)
                )
        yield calls
    left_out(wordy, "time")


def _in_sequence(ways: Sequence[Sequence[list[Entry]]], period: int) -> list[list[Entry]] | None:
    """Trips of one direction are printed in their order, so 1:00 after 10:00 is 13:00.

    Nothing if the clock starts again between no two of them.
    """
    trips, turned = [], False
    for way in ways:
        before = clock_seconds(ways[0][0][0].time) or 0
        for calls in way:
            times = [clock_seconds(call.time) or 0 for call in calls]
            start = times[0]
            while before - start >= period - _LONGEST_WAIT:
                start, turned = start + period, True
            later = (clock_text(start + (time - start) % period) for time in times)
            trips.append([call._replace(time=t) for call, t in zip(calls, later, strict=True)])
            before = start
    return trips if turned else None
