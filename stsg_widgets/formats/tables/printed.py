"""A printed timetable: trips along one side, and stops along the other."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from ...core.errors import GameError, brief
from ..cells import DAY, clock_seconds, clock_text
from .crossed import Block, Line, split_weights, weight_at
from .entries import ABSENT, Entry, left_out, name_of, value_of
from .header import half_of_call, meaning
from .times import in_half_day, is_clock, is_half_day, is_marked, is_open, period_of

_LONGEST_WAIT = 6 * 3600  # From one trip to the next, where the clock starts again between them.


class _Trip(NamedTuple):
    """Trips of one `way` share their list of stops, and their direction in it."""

    way: object
    calls: list[Entry]


def by_trip(blocks: Sequence[Block]) -> list[Entry]:
    """A trip may run down its column or up. The way back may have a list of stops of its own."""
    reader = _Reader()
    trips = [
        _Trip((n, way), calls)
        for n, block in enumerate(blocks)
        for way, calls in reader.trips(*block)
    ]
    times = {call.time for trip in trips for call in trip.calls}
    period = period_of(times)
    mixed = any(map(is_marked, times)) and any(map(is_open, times))
    for n, (way, calls) in enumerate(trips):
        steps = [b - a for a, b in pairwise(clock_seconds(call.time) or 0 for call in calls)]
        if turn := DAY // 2 if mixed else period:
            steps = [(step + turn // 2) % turn - turn // 2 for step in steps]
        if sum(steps) < 0:
            trips[n] = _Trip((way, "upwards"), calls[::-1])
    if period and not mixed:
        trips = _in_sequence(trips, period)
    return [call for trip in trips for call in trip.calls]


class _Reader:
    """It knows the trips' names and the stops' positions from one block to the next."""

    def __init__(self) -> None:
        self._names, self._positions = Counter[str](), dict[Any, Any]()

    def trips(self, lines: Sequence[Line], places: dict[str, int]) -> Iterator[_Trip]:
        """Each trip's calls, from the top."""
        key, label = places.get("position"), places.get("stop", places.get("target"))
        weights, body = split_weights(lines, [key or 0, label or 0])
        body = [
            line
            for line in body
            if meaning(line[label or 0][1]) != "note"
            or (key is not None and line[key][1] is not None)
        ]
        stops, wordy = self._stops(body, label, key), []
        for top, columns in _columns(lines[0], body):
            if (n := columns[0]) in (key, label, places.get("weight")) or meaning(top) == "note":
                continue
            if any(is_clock(_time(line, m)) for line in body for m in columns):
                name = self._name(lines[0][n][0], top)
                calls = (
                    Entry(
                        line[m][0],
                        name,
                        _time(line, m),
                        position,
                        weight_at(line, places, weights, n),
                        stop,
                    )
                    for line, (stop, position) in zip(body, stops, strict=True)
                    for m in columns
                )
                yield _Trip(label, list(_timed(calls, top if is_half_day(top) else None)))
            elif meaning(top) == "stop":  # Another list of stops, for the trips to its right.
                label, stops = n, self._stops(body, n, None)
            elif top is not None and meaning(top) != "position":
                wordy += [top] * any(re.search(r"\d", str(line[n][1])) for line in body)
        left_out(wordy, "time")

    def _name(self, row: int, top: Any) -> str:
        if top is None and not all(name.startswith("Trip ") for name in self._names):
            raise GameError(f"Row {row} leaves a trip without a name. Fill it in.")
        name = f"Trip {self._names.total() + 1}" if top is None else name_of(top)
        self._names[name] += 1
        return name + f" ({self._names[name]})" * (self._names[name] > 1)

    def _stops(
        self, body: Sequence[Line], label: int | None, key: int | None
    ) -> list[tuple[Any, Any]]:
        """Each line's stop and position. A stop's departure may have a line below its arrival."""
        stops: list[tuple[Any, Any]] = []
        for line in body:
            stop, position = (None if n is None else line[n][1] for n in (label, key))
            stop = half_of_call(stop)[0]
            if position is None:
                stop = stops[-1][0] if stop is None and stops else stop
                position = (
                    stops[-1][1]
                    if stops and stop == stops[-1][0]
                    else self._positions.get(str(stop))
                )
            elif (
                stop is not None
                and (known := self._positions.setdefault(str(stop), position)) != position
            ):
                raise GameError(
                    f"Row {line[0][0]}: {brief(stop)} is at {position} here, and at {known} "
                    "before. Measure every stop from the same end of the line, or name the two "
                    "apart."
                )
            stops.append((stop, position))
        return stops


def _columns(header: Line, body: Sequence[Line]) -> list[tuple[Any, list[int]]]:
    """Each heading, with its column; or with two, for a trip's arrivals and its departures."""
    columns: list[tuple[Any, list[int]]] = []
    before = ""
    for n, (_, top) in enumerate(header):
        name, half = half_of_call(top)
        half = half or (half_of_call(body[0][n][1])[1] if body else "")
        if (before, half) == ("arr", "dep") and name in (None, columns[-1][0]):
            columns[-1][1].append(n)
        else:
            columns.append((name, [n]))
        before = half
    return columns


def _time(line: Line, n: int) -> Any:
    """The cell without a footnote's mark; None where the trip does not call."""
    cell = value_of(line[n][1])
    if cell is ABSENT or half_of_call(cell)[0] is None:
        return None
    return cell.rstrip("*†‡§ ") if isinstance(cell, str) else cell


def _timed(calls: Iterable[Entry], half: str | None) -> Iterator[Entry]:
    """The calls that have a time. An AM or PM in a cell of its own goes with the next one."""
    for call in calls:
        who, time = f"Row {call.row}: {brief(call.target)}", call.time
        if is_half_day(time):
            half = time
        elif time is not None:
            if call.position is None:
                raise GameError(f"{who} calls at {time}, at a stop with no position. Fill it in.")
            if not is_clock(time):
                raise GameError(f"{who} has the time {brief(time)}. Give one such as 7:05.")
            yield call._replace(time=in_half_day(time, half)) if half else call
            half = None


def _in_sequence(trips: list[_Trip], period: int) -> list[_Trip]:
    """Trips of one way are printed in their order, so 1:00 after 10:00 is 13:00."""
    later, latest, turned = [], dict[object, int](), False
    for way, calls in trips:
        times = [clock_seconds(call.time) or 0 for call in calls]
        start, before = times[0], latest.get(way, clock_seconds(trips[0].calls[0].time) or 0)
        while before - start >= period - _LONGEST_WAIT:
            start, turned = start + period, True
        latest[way] = start
        texts = (clock_text(start + (time - start) % period) for time in times)
        later.append(
            _Trip(way, [call._replace(time=t) for call, t in zip(calls, texts, strict=True)])
        )
    return later if turned else trips
