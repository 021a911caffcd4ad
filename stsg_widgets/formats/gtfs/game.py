"""`load_gtfs`: the trips of one day and one line, as targets."""

import datetime
import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ...core.errors import GameError, brief
from ...core.game.labels import is_printable
from ...core.game.numbers import is_list, to_number, to_whole
from ...core.game.rules import Game, Target, check_size
from ...core.progress import showing_progress
from ..cells import DAY, clock_labels, clock_seconds, clock_text
from ..files import FilePath
from .calendar import Calendar, read_date
from .feed import Feed, open_feed
from .line import NoLineError, Station, lay_out, stations_of
from .trips import Motion, calls_of, frequencies_of

_DAYS_BACK = 3  # How long ago a trip that is still under way may have left.


class Trip(NamedTuple):
    """What a `weight` function is told. `upwards` trips run towards the top of the line."""

    trip_id: str
    route_id: str
    origin: str
    destination: str
    upwards: bool


@showing_progress()
def load_gtfs(
    path: FilePath,
    *,
    date: Any,
    start: Any = "00:00",
    end: Any = "24:00",
    every: Any = 5,
    patrols: Any,
    speed: Any,
    radius: Any,
    length: Any = None,
    routes: Any = None,
    weight: Any = 1,
) -> Game:
    """A round `every` so many minutes from `start` to `end`, and a target for each trip.

    Positions are whole metres along the line, or whole units of 0..`length`. `speed` is in those
    units a round. `routes` are ids or names. `weight` is a number, or a function of a `Trip`
    and a `datetime`.
    """
    today, times = read_date(date), _round_times(start, end, every)
    if not today or not 1900 < today.year < 9000:
        raise GameError(f"date is {brief(date)}. Give a day such as '2015-06-03'.")
    top = None if length is None else to_whole(length, "length", 1)
    with open_feed(path) as feed:
        journeys, stations = _journeys(feed, today, times, routes)
    metres = max(stations.values())
    top = max(1, round(metres)) if top is None else top

    def position(along: float) -> int:
        # Twelve digits, so that float error does not decide which way a half is rounded.
        return math.floor(round(Fraction(along / (metres or 1)), 12) * top + Fraction(1, 2))

    midnight = datetime.datetime.combine(today, datetime.time())
    targets, names = [], Counter[str]()
    for departure, trip, motion in sorted(journeys, key=lambda j: (j[0], not j[1].upwards, j[1])):
        positions: list[int | None] = [None] * len(times)
        weights = [0] * len(times)
        for t in _under_way(times, departure, motion):
            positions[t] = position(motion.at(times[t] - departure))
            if callable(weight):
                weights[t] = weight(trip, midnight + datetime.timedelta(seconds=times[t]))
        name = f"{clock_text(departure % DAY)} to {trip.destination}"
        names[name] += 1
        name += f" ({names[name]})" * (names[name] > 1)
        targets.append(Target(name, positions, weights if callable(weight) else weight))
    named = sorted(stations.items(), key=lambda item: item[1])
    return Game(
        length=top,
        speed=speed,
        radius=radius,
        patrols=patrols,
        targets=targets,
        clock=clock_labels(times),
        landmarks={s.name: position(along) for s, along in named if is_printable(s.name)},
    )


def _round_times(start: Any, end: Any, every: Any) -> range:
    first, last = (
        clock_seconds(time.strip() if isinstance(time, str) else time) for time in (start, end)
    )
    if first is None or last is None or not 0 <= first <= last < 1000 * 3600:
        raise GameError(
            f"start is {brief(start)} and end is {brief(end)}. Give clock times such as '07:00', "
            "the end no earlier than the start; past midnight, count on, as in '25:30'."
        )
    step = to_number(every, "every") * 60
    if step <= 0 or step % 1:
        raise GameError(f"every is {every}. Give a positive number of minutes, in whole seconds.")
    if (last - first) % step:
        raise GameError(
            f"From {clock_text(first)} to {clock_text(last)} is no whole number of steps of "
            f"{every} minutes. End at {clock_text(int(last - (last - first) % step))}, or change "
            "every."
        )
    return range(first, last + 1, int(step))


def _under_way(times: range, departure: int, motion: Motion) -> range:
    """The indices of the rounds from the first departure to the last arrival, both included."""
    return range(bisect_left(times, departure), bisect_right(times, departure + motion.duration))


def _journeys(
    feed: Feed, today: datetime.date, times: range, routes: Any
) -> tuple[list[tuple[int, Trip, Motion]], Mapping[Station, float]]:
    """Each departure that is under way in some round, and the metres to each station."""
    calendar, names = Calendar(feed), _route_names(feed)
    chosen = _choose(names, routes)
    days = [today + datetime.timedelta(n) for n in range(-_DAYS_BACK, times[-1] // DAY + 1)]
    running = {calendar.offset(day, today): calendar.services(day) for day in days}
    active, offered, rows = set().union(*running.values()), set(), {}
    known = set()
    for row in feed.rows("trips.txt", ["route_id", "service_id", "trip_id"]):
        known.add(row["trip_id"])
        if row["route_id"] in chosen:
            offered.add(row["service_id"])
            if row["service_id"] in active:
                rows[row["trip_id"]] = row["route_id"], row["service_id"]
    calls, repeats = calls_of(feed, rows, known), frequencies_of(feed)
    departures: dict[str, list[int]] = {}
    count = 0
    for trip, stops in calls.items():
        clock = Motion(trip, stops, dict.fromkeys((call.stop for call in stops), 0.0))
        starts = _starts(repeats.get(trip, [[clock.departure]]), rows[trip][1], running)
        met = sorted({start for start in starts if _under_way(times, start, clock)})
        check_size(count := count + len(met), len(times))
        if met or rows[trip][1] in running[0]:  # The line is the whole day's, whatever the hours.
            departures[trip] = met
    if not departures:
        raise calendar.no_service(today, offered)
    stations = stations_of(feed, {call.stop for trip in departures for call in calls[trip]})
    try:
        patterns = {
            tuple(stations[c.stop] for c in calls[trip]): rows[trip][0] for trip in departures
        }
        line = lay_out(patterns, join_at_corners=routes is not None)
    except NoLineError as error:
        today_routes = {route: names[route] for route, _ in map(rows.__getitem__, departures)}
        raise GameError(
            f"These routes form no single line: {error}. {_menu(today_routes)}"
        ) from None
    places = {stop: line[station] for stop, station in stations.items()}
    motions = {trip: Motion(trip, calls[trip], places) for trip in departures}
    if not count:
        starts_today = [
            s
            for t, m in motions.items()
            for run in repeats.get(t, [[m.departure]])
            for s in (*run[:1], *run[-1:])
        ]
        raise GameError(
            f"No trip is under way in any round from {clock_text(times[0])} to "
            f"{clock_text(times[-1])}. On {today}, trips leave from "
            f"{clock_text(min(starts_today, default=0))} to "
            f"{clock_text(max(starts_today, default=0))}."
        )
    journeys = []
    for trip, motion in motions.items():
        origin, destination = (stations[calls[trip][n].stop].name for n in (0, -1))
        told = Trip(trip, rows[trip][0], origin, destination, motion.upwards)
        journeys += [(departure, told, motion) for departure in departures[trip]]
    return journeys, line


def _starts(
    runs: Sequence[Sequence[int]], service: str, running: Mapping[int, set[str]]
) -> Iterator[int]:
    """A trip's departures on every day that it runs, in seconds from today's midnight."""
    for offset, services in running.items():
        if service in services:
            yield from (offset + start for run in runs for start in run)


def _route_names(feed: Feed) -> dict[str, list[str]]:
    return {
        row["route_id"]: [
            name for name in (row["route_short_name"], row["route_long_name"]) if name
        ]
        for row in feed.rows("routes.txt", ["route_id"])
    }


def _choose(names: Mapping[str, Sequence[str]], routes: Any) -> set[str]:
    if routes is None:
        return set(names)
    chosen = set()
    for wanted in map(str, routes if is_list(routes) or isinstance(routes, set) else [routes]):
        named = {
            route
            for route in names
            if wanted.strip().casefold() in map(str.casefold, (route, *names[route]))
        }
        if not named:
            raise GameError(f"The feed has no route {brief(wanted)}. {_menu(names)}")
        chosen |= {wanted} if wanted in names else named
    if not chosen:
        raise GameError(f"routes is empty. {_menu(names)}")
    return chosen


def _menu(names: Mapping[str, Sequence[str]]) -> str:
    listed = [
        f"{route!r} ({', '.join(known)})".removesuffix(" ()") for route, known in names.items()
    ]
    more = f", and {len(listed) - 40} more" * (len(listed) > 40)
    return f"Choose with routes= from: {', '.join(listed[:40])}{more}."
