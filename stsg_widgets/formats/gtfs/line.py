"""The line of a game, and the place of every call on it."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from .corridor import corridor, crosses, is_on
from .geometry import Path, Station, marks, metres, runs_backwards
from .order import NoLineError, in_order
from .stations import SAME_PLACE_WITHIN
from .track import Track, legs, nearness

_MOST_STATIONS = 1500  # More than any one line has.


class Pattern(NamedTuple):
    """What is known of the trips on one path: their route, and one's seconds for each hop."""

    route: str
    seconds: Sequence[int | None]


class Line(NamedTuple):
    """Metres from the south or west end: of the `stations` that the line runs through, in order,
    and of each path's calls. A call off the line has None, and one past an end lies outside
    0..length. `aside` has the metres of those stations that were moved onto the line."""

    stations: Sequence[tuple[Station, float]]
    places: Mapping[Path, Sequence[float | None]]
    aside: Mapping[Station, float]

    @property
    def length(self) -> float:
        return self.stations[-1][1]

    def place(self, wanted: Collection[Station]) -> tuple[Station, float] | None:
        """The first of these stations that is on the line, and where."""
        calls = (call for path, at in self.places.items() for call in zip(path, at, strict=True))
        found = (call for call in (*self.stations, *calls) if call[0] in wanted)
        return next(((station, at) for station, at in found if at is not None), None)

    def cut(self, one: tuple[Station, float], other: tuple[Station, float]) -> "Line":
        """The part between two places."""
        start, end = (other, one) if runs_backwards(one[0], other[0]) else (one, other)
        way, (low, high) = 1 if end[1] >= start[1] else -1, sorted((one[1], other[1]))
        inside = [pair for pair in self.stations[::way] if low <= pair[1] <= high]
        stations = dict.fromkeys([start, *(p for p in inside if p not in (start, end)), end])
        places = {
            path: [None if at is None else (at - start[1]) * way for at in calls]
            for path, calls in self.places.items()
        }
        return Line([(s, abs(at - start[1])) for s, at in stations], places, self.aside)


def lay_out(
    window: Mapping[Path, Pattern], day: Mapping[Path, Pattern], join_at_corners: bool
) -> Line:
    """The whole day's line if it has one, so that every window shares it; else the window's."""
    if len({station for path in window for station in path}) > _MOST_STATIONS:
        raise NoLineError(f"they have over {_MOST_STATIONS:,} stations")
    if len({station for path in day for station in path}) <= _MOST_STATIONS and day != window:
        with suppress(NoLineError):
            return _through_all(day, join_at_corners)
    try:
        return _through_all(window, join_at_corners)
    except NoLineError as error:
        if all(len(set(path)) < 2 for path in window):
            raise
        try:
            return _checked(along_track(corridor(window), window, whole=True), window)
        except NoLineError as second:
            raise error if "at an angle" in str(error) else second from None


def _through_all(patterns: Mapping[Path, Pattern], join_at_corners: bool) -> Line:
    path = in_order({path: known.route for path, known in patterns.items()}, join_at_corners)
    if len(path) < 2:
        raise NoLineError(f"no trip leaves the station {path[0].name!r}")
    path = path[::-1] if runs_backwards(path[0], path[-1]) else path
    at = dict(zip(path, marks(path), strict=True))
    return _checked(Line(list(at.items()), {p: [at[s] for s in p] for p in patterns}, {}), patterns)


def along_track(track: Track, paths: Collection[Path], whole: bool = False) -> Line:
    """Every call at its foot on a track. Unless the trips are `whole` on it, some may be off."""
    places, aside = {}, dict[Station, float]()
    for path in paths:
        calls: list[float | None] = []
        for leg in legs(path):
            feet, _ = track.follow(leg)
            on = [
                n
                for n, foot in enumerate(feet)
                if whole
                or (
                    is_on(foot, track, n in (0, len(leg) - 1))
                    and (0 < foot.along < track.length or foot.aside < 2 * SAME_PLACE_WITHIN)
                )
            ]
            if on and crosses((leg[on[0]], leg[on[-1]]), [feet[n] for n in on]):
                on = []
            aside |= {leg[n]: feet[n].aside for n in on}
            found = [foot.along if n in on else None for n, foot in enumerate(feet)]
            calls += found[bool(calls) :]
        places[path] = calls
    stations = list(zip(track.path, track.marks, strict=True))
    return Line(stations, places, aside).cut(stations[0], stations[-1])


def _checked(line: Line, patterns: Mapping[Path, Pattern]) -> Line:
    """Refuse a short cut, such as a triangle's third side. An express round a bend is none:
    other trips run through the bend, and it takes about as long as they do."""
    hops, passed = [], set()
    for path, pattern in patterns.items():
        calls = [(s, at) for s, at in zip(path, line.places[path], strict=True) if at is not None]
        passed |= {at for _, at in calls[1:-1]}
        for ((a, here), (b, there)), seconds in zip(pairwise(calls), pattern.seconds, strict=False):
            hops.append((a, b, min(here, there), max(here, there), metres(a, b), seconds))
    plain = [
        (high - low, s) for *_, low, high, direct, s in hops if s and high - low < 1.1 * direct
    ]
    pace = sum(far for far, _ in plain) / (sum(seconds for _, seconds in plain) or 1)
    slack = 2 * nearness([station for station, _ in line.stations])
    for a, b, low, high, direct, seconds in hops:
        if (far := high - low) > max(1.15 * direct, direct + slack):
            quick = far > 1.5 * direct and far > 1.5 * pace * (seconds or 0)
            if quick or not any(low < at < high for at in passed):
                raise NoLineError(f"trips from {a.name!r} to {b.name!r} take a short cut")
    return line
