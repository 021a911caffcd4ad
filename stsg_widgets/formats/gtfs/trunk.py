"""One way through routes that fork or loop: finding it, and offering its ends."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from itertools import pairwise

from .geometry import Path, Station, farthest, length, metres
from .track import legs

_MOST_OFFERS = 6
_DETOUR = 1.2  # A way this many times as long as another is not the same way with more stops.


def trunk(trips: Mapping[Path, int], starts: set[Station], ends: set[Station]) -> Path | None:
    """The most travelled way between two stations, and on past both while it leads away, so that
    an express that skips them still has a place. `trips` counts the trips on each path."""
    ways = []
    for path, count in ((way, n) for whole, n in trips.items() for way in (whole, whole[::-1])):
        calls = [n for n, station in enumerate(path) if station in starts | ends]
        for first, last in pairwise(calls):
            if path[first] in starts and path[last] in ends and path[first] != path[last]:
                ways.append((length(path[first : last + 1]), count, (last - first, path, first)))
    if not ways:
        return _shortest(trips, starts, ends)
    alike = ([way for way in ways if long <= way[0] <= _DETOUR * long] for long, *_ in sorted(ways))
    usual = max(alike, key=lambda group: sum(count for _, count, _ in group))
    hops, path, first = max(way for *_, way in usual)
    last = first + hops
    start, end = path[first], path[last]
    while first and metres(path[first - 1], end) > metres(path[first], end):
        first -= 1
    while path[last + 1 :] and metres(path[last + 1], start) > metres(path[last], start):
        last += 1
    return path[first : last + 1]


def _shortest(paths: Collection[Path], starts: set[Station], ends: set[Station]) -> Path | None:
    """By Dijkstra's algorithm, where no one trip calls at both."""
    links = defaultdict(set)
    for one, other in (pair for path in paths for pair in pairwise(path)):
        links[one].add(other)
        links[other].add(one)
    waiting: list[tuple[float, Path]] = [(0, (start,)) for start in sorted(starts)]
    while waiting:
        far, way = heapq.heappop(waiting)
        if way[-1] in ends and way[-1] != way[0]:
            return way
        for station in links.pop(way[-1], ()):
            heapq.heappush(waiting, (far + metres(way[-1], station), (*way, station)))
    return None


def offers(trips: Mapping[Path, int]) -> list[tuple[str, str]]:
    """The ends of the most travelled ways. `trips` counts the trips on each path."""
    travelled = Counter[tuple[Station, Station]]()
    for path, count in Counter(trips).most_common(40):
        for leg in legs(path):
            far = leg[farthest(leg, leg[0])]
            ends = leg[0], leg[-1] if 2 * metres(leg[0], leg[-1]) > metres(leg[0], far) else far
            alike = (
                known
                for known in travelled
                for way in (ends, ends[::-1])
                if max(map(metres, known, way)) < length(leg) / 20
            )
            travelled[next(alike, ends)] += round(count * length(leg))
    pairs = [ends for ends, far in travelled.most_common(_MOST_OFFERS) if far]
    return [(a.stop, b.stop) if a.name == b.name else (a.name, b.name) for a, b in pairs]
