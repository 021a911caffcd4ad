"""Trips: where they call, and when. A fault in one trip is kept with it, and spoils no other."""

import re
from array import array
from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from ...core.errors import GameError, TooLargeError
from ..cells import DAY
from .feed import Feed, Row, as_row

_TIME = re.compile(r"(\d{1,3}):([0-5]?\d)(?::([0-5]?\d))?")
_FIELDS = ("trip_id", "stop_id", "stop_sequence", "arrival_time", "departure_time")
_WINDOW = ("start_pickup_drop_off_window", "end_pickup_drop_off_window")
_BLANK = -1


class Call(NamedTuple):
    """One line of stop_times.txt. Times are seconds, and None where the feed leaves them blank."""

    stop: str
    arrival: int | None
    departure: int | None


class Course(NamedTuple):
    """A trip's calls, the first and last second that it may be under way, and its fault, if any."""

    calls: Sequence[Call]
    first: int
    last: int
    fault: str = ""
    on_demand: bool = False


@lru_cache(maxsize=200_000)
def _seconds(text: str) -> int | None:
    if not (parts := _TIME.fullmatch(text.strip())):
        return None if text.strip() else _BLANK
    return int(parts[1]) * 3600 + int(parts[2]) * 60 + int(parts[3] or 0)


def _time(row: Row, field: str) -> int:
    if (seconds := _seconds(row[field])) is None or seconds == _BLANK:
        raise row.error(field, "a time such as 07:05:00")
    return seconds


class Courses:
    """The calls of some trips, packed four numbers each. Other lines are passed over."""

    def __init__(
        self, feed: Feed, trips: Collection[str], known: Collection[str], most: int
    ) -> None:
        self._packed: dict[str, array[int]] = defaultdict(lambda: array("i"))
        self._faults: dict[str, str] = {}
        self._windows: dict[str, tuple[int, int]] = {}
        stops: dict[str, int] = {}
        header, records = feed.table("stop_times.txt", ["trip_id", "stop_sequence"])
        pick = itemgetter(*(header.index(f) if f in header else -1 for f in _FIELDS))
        count, padding = 0, [""] * (len(header) + 1)
        for number, cells in records:
            trip, stop, order, arrives, leaves = pick(cells + padding)
            if (trip := trip.strip()) not in trips:
                if trip not in known and "trip" not in feed.notes:
                    error = as_row("stop_times.txt", header, number, cells).error
                    feed.notes["trip"] = (
                        f"{error('trip_id', 'in trips.txt')} Such lines are left out."
                    )
                continue
            if (count := count + 1) > most:
                raise TooLargeError(
                    f"These routes make over {most:,} calls. Give load_gtfs a few, with routes=."
                )
            arrival, departure = _seconds(arrives), _seconds(leaves)
            plain = order.isdecimal() and len(order) < 10
            if not plain or arrival is None or departure is None or arrival == _BLANK:
                order = self._look_into(trip, as_row("stop_times.txt", header, number, cells))
                arrival, departure = (_BLANK if t is None else t for t in (arrival, departure))
            index = stops.setdefault(stop.strip(), len(stops))
            self._packed[trip].extend((int(order), index, arrival, departure))
        if trips and not self._packed:
            raise GameError("stop_times.txt has no line for any trip that runs around this day.")
        self._stops = list(stops)

    def _look_into(self, trip: str, row: Row) -> int:
        """Note what is odd about a line, and return its stop_sequence."""
        try:
            if all(row[field] for field in _WINDOW):
                opens, closes = (_time(row, field) for field in _WINDOW)
                known = self._windows.get(trip, (opens, closes))
                self._windows[trip] = min(opens, known[0]), max(closes, known[1])
            for field in filter(row.get, _FIELDS[3:]):
                _time(row, field)
            if (order := row.whole("stop_sequence")) >= 2**31:
                raise row.error("stop_sequence", "less than two thousand million")
        except GameError as error:
            self._faults.setdefault(trip, str(error))
            return 0
        return order

    def of(self, trip: str) -> Course | None:
        """None for a trip that goes nowhere."""
        numbers, fault = self._packed.get(trip, ()), self._faults.get(trip, "")
        lines = sorted(set(zip(*(numbers[n::4] for n in range(4)), strict=True)))
        if len(lines) < 2:
            return None
        calls, times, days = [], list[int](), 0
        for _, stop, *given in lines:
            for time in (written := [time for time in given if time != _BLANK]):
                # Some feeds start again from 0:00 at midnight.
                days += bool(not fault and times and times[-1] - time - days * DAY > DAY * 3 // 4)
                times.append(time + days * DAY)
            pair = (times[-len(written)], times[-1]) if written else (None, None)
            calls.append(Call(self._stops[stop], *pair))
        if window := self._windows.get(trip):
            return Course(calls, *window, on_demand=True)
        inner = [time for call in calls for time in call[1:] if time is not None][1:-1]
        if len({line[0] for line in lines}) < len(lines):
            fault = fault or f"stop_times.txt gives trip {trip!r} the same stop_sequence twice."
        elif calls[0].departure is None or calls[-1].arrival is None:
            fault = (
                fault or f"stop_times.txt gives trip {trip!r} no time at its first or last stop."
            )
        elif inner != sorted(inner):
            fault = fault or f"stop_times.txt has trip {trip!r} going back in time."
        # A slip in the middle of a trip must not make it reach into other hours.
        known = inner if not fault else times if times[:1] > times[-1:] else times[:1] + times[-1:]
        return Course(calls, min(known, default=0), max(known, default=DAY), fault)


def frequencies_of(feed: Feed) -> dict[str, list[range]]:
    """The departures of the trips that repeat. The end time is not one of them."""
    departures: dict[str, list[range]] = defaultdict(list)
    fields = ["trip_id", "start_time", "end_time", "headway_secs"]
    for row in feed.rows("frequencies.txt", fields, optional=True):
        runs = departures[row["trip_id"]]
        try:
            span = _time(row, "start_time"), _time(row, "end_time")
            runs.append(range(*span, row.whole("headway_secs", 1)))
        except GameError as error:
            feed.notes.setdefault("headway", f"{error} Such lines are left out.")
    return dict(departures)
