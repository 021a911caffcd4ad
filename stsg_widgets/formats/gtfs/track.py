"""A path of stations as a track, on which other paths are placed by where their stops are."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from .geometry import Path, Station, farthest, length, marks, offset


class Foot(NamedTuple):
    """The point of a track that is nearest to a station, and how far aside the station lies."""

    aside: float
    along: float
    allowed: float  # A long straight stretch may stand for a curve, so more is allowed beside it.


def nearness(path: Sequence[Station]) -> float:
    """How far aside of a line of this length a stop still counts as on it: a street or two."""
    long = length(path)
    return min(max(0.08 * long, min(long / 5, 200)), 600)


class Track:
    def __init__(self, path: Path, near: float) -> None:
        self.path, self.near, self.marks = path, near, marks(path)
        self.length = self.marks[-1]
        self._ways = [offset(*pair) for pair in pairwise(path)]
        self._feet: dict[Station, list[Foot]] = {}

    def feet(self, station: Station) -> list[Foot]:
        """One on each stretch."""
        if station not in self._feet:
            feet = self._feet[station] = []
            for n, (east, north) in enumerate(self._ways):
                (x, y), long = offset(self.path[n], station), self.marks[n + 1] - self.marks[n]
                part = min(max((x * east + y * north) / (east * east + north * north or 1), 0), 1)
                aside = math.hypot(x - part * east, y - part * north)
                slack = min(0.3 * long, 2000) if 0 < part < 1 else 0
                along = self.marks[n + 1] if part == 1 else self.marks[n] + part * long
                feet.append(Foot(aside, along, max(self.near, slack)))
        return self._feet[station]

    def holds(self, station: Station) -> bool:
        return any(foot.aside <= foot.allowed for foot in self.feet(station))

    def follow(self, leg: Path) -> tuple[list[Foot], bool]:
        """A foot for each station of a leg, all in one direction; and whether that is upwards."""
        (up, rising), (down, falling) = self._rising(leg), self._rising(leg[::-1])
        return (rising, True) if up <= down else (falling[::-1], False)

    def _rising(self, leg: Path) -> tuple[float, list[Foot]]:
        """The feet that never go back and lie least aside in all, by dynamic programming."""
        best, costs = [0.0] * len(self._ways), []
        for station in leg:
            row = [
                # Past a point, far is far; the small rest still picks the nearest foot.
                cost + min(foot.aside, 2 * foot.allowed) + foot.aside / 1000
                for cost, foot in zip(best, self.feet(station), strict=True)
            ]
            costs.append(row)
            best = list(accumulate(row, min))
        feet, stretch, limit, total = [], len(best) - 1, self.length, best[-1]
        for station, row in zip(leg[::-1], costs[::-1], strict=True):
            stretch = min(range(stretch + 1), key=row.__getitem__)
            foot = self.feet(station)[stretch]
            back = max(0, foot.along - limit)  # Two stops on one stretch, out of order.
            total += back
            feet.append(Foot(math.hypot(foot.aside, back), foot.along - back, foot.allowed))
            limit = feet[-1].along
        return total, feet[::-1]


def turning_point(path: Path) -> int | None:
    """The station at which a path turns to run back beside itself, if it does."""
    near = nearness(path[: farthest(path, path[0]) + 1])
    for n in (farthest(path, path[0]), farthest(path, path[-1])):
        short, long = sorted((path[: n + 1][::-1], path[n:]), key=length)
        if 0 < n < len(path) - 1 and (length(short) > 2 * near or short[-1] == long[-1]):
            beside = Track(long, near).holds
            if 10 * sum(map(beside, short[1:])) >= 7 * len(short[1:]):
                return n
    return None


def legs(path: Path) -> Iterator[Path]:
    """A path, split wherever it turns back. Each leg starts where the last one ended."""
    waiting = [path]
    while waiting:
        leg = waiting.pop()
        if turn := turning_point(leg):
            waiting += leg[turn:], leg[: turn + 1]
        else:
            yield leg
