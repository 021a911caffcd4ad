"""A printed timetable: trips along one side, and stops along the other."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from ...core.errors import GameError, brief
from ..cells import clock_seconds
from .crossed import Line, split_weights, weight_at
from .entries import ABSENT, Entry, left_out, name_of, value_of
from .times import is_clock, period_of


def by_trip(lines: Sequence[Line], places: dict[str, int]) -> Iterator[Entry]:
    """A trip may run down its column or up."""
    key, label = places["position"], places.get("stop", places.get("target"))
    weights, body = split_weights(lines, [key, 0 if label is None else label])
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
        name = f"Trip {len(trips) + 1}" if top is None else name_of(top)
        names[name] += 1
        name += f" ({names[name]})" * (names[name] > 1)
        for line, (stop, position) in zip(body, stops, strict=True):
            row, time = line[n][0], value_of(line[n][1])
            if time is None or time is ABSENT:
                continue
            if position is None or not is_clock(time):
                raise GameError(
                    f"Row {row}: {brief(name)} has the time {brief(time)} at the position "
                    f"{brief(position)}. Give a clock time such as 7:05, and a number."
                )
            weight = weight_at(line, places, weights, n)
            trips[name].append(Entry(row, name, time, position, weight, stop))
    left_out(wordy, "time")
    period = period_of([entry.time for calls in trips.values() for entry in calls])
    for calls in trips.values():
        steps = [b - a for a, b in pairwise(clock_seconds(call.time) or 0 for call in calls)]
        if period:
            steps = [(step + period // 2) % period - period // 2 for step in steps]
        yield from calls[::-1] if sum(steps) < 0 else calls
