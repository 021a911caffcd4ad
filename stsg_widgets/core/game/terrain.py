"""Where a patrol may stand, and how far it can get. Nothing else knows about terrain.

A *place* is a position where a patrol may stand. The proofs use three facts: what a place reaches
is a run of neighbouring places, both ends of that run rise with the place, and a move can be made
backwards. Rounds count from 1, and move t leads from round t to round t + 1.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from .numbers import Number, distance, ratio, tidy


class Obstacle(NamedTuple):
    low: Number
    high: Number


class Zone(NamedTuple):
    low: Number
    high: Number
    speed: Number


@dataclass(frozen=True)
class Line:
    """The paper's line, on which every move is at most `speed`. A reach may end off it."""

    length: Any
    speed: Any

    def within(self, low: Any, high: Any) -> tuple[Any, Any]:
        """The lowest and the highest place in low..high; the wrong way round if there is none."""
        return (low if low > 0 else 0), (high if high < self.length else self.length)

    def high(self, place: Any, t: int, other: int) -> Any:
        """The highest place in the `other` round, earlier or later, of one at or below `place`."""
        return place + self.speed * abs(other - t)

    def low(self, place: Any, t: int, other: int) -> Any:
        return place - self.speed * abs(other - t)

    def cut(self, point: int) -> int:
        """The interval point that parts the places below `point` from the rest."""
        return point

    def carried(self, point: int, t: int) -> tuple[int, int]:
        """The two cuts that a cut of round t + 1 makes in round t."""
        return point - self.speed, point + self.speed

    def way(self, start: Any, end: Any) -> list[tuple[float, Number]]:
        """Where a move changes speed, each with the share of its time that has passed by then."""
        return []

    def places(self) -> Iterator[int]:
        place = self.within(0, self.length)[0]
        while place <= self.length:
            yield place
            place = self.within(place + 1, self.length)[0]

    def around(self, point: int) -> tuple[int, int]:
        """The places on either side of a cut."""
        return self.within(0, point - 1)[1], self.within(point, self.length)[0]


@dataclass(frozen=True)
class Terrain(Line):
    """`speed` holds outside the zones, for one unit of time. Move t lasts `spans[t - 1]` units.

    Obstacles are sorted, and so are zones and posts; obstacles do not overlap, nor do zones.
    """

    spans: tuple[Number, ...]
    obstacles: tuple[Obstacle, ...]
    zones: tuple[Zone, ...]
    posts: tuple[int, ...] | None

    def within(self, low: Any, high: Any) -> tuple[Any, Any]:
        return self._above(math.ceil(low)), self._below(math.floor(high))

    def high(self, place: Any, t: int, other: int) -> Any:
        for span in self._spans(t, other):
            place = self._step(place, span)
        return self._below(place) if t == other else place

    def low(self, place: Any, t: int, other: int) -> Any:
        for span in self._spans(t, other):
            place = self._step(place, -span)
        return self._above(place) if t == other else place

    def cut(self, point: int) -> int:
        if not 0 <= point <= self.length + 1:
            return point
        return self._above(point) if self._below(point - 1) >= 0 else 0

    def carried(self, point: int, t: int) -> tuple[int, int]:
        if not 0 < point <= self.length:
            return point, point
        return self.cut(self.low(point, t + 1, t)), self.cut(self.high(point - 1, t + 1, t) + 1)

    def way(self, start: Any, end: Any) -> list[tuple[float, Number]]:
        borders, (low, high) = self._table[0], sorted((start, end))
        passed = borders[bisect_right(borders, low) : bisect_left(borders, high)]
        begin, whole = self._time_to(start), distance(self._time_to(end), self._time_to(start))
        return sorted((float(distance(self._time_to(h), begin) / whole), h) for h in passed)

    def _spans(self, t: int, other: int) -> Sequence[Number]:
        return self.spans[t - 1 : other - 1] if t < other else self.spans[other - 1 : t - 1][::-1]

    def _blocking(self, position: Number) -> Obstacle | None:
        n = bisect_left(self.obstacles, (position,)) - 1
        return self.obstacles[n] if n >= 0 and position < self.obstacles[n].high else None

    @cached_property
    def _open_posts(self) -> list[int]:
        return [-1, *(h for h in self.posts or () if not self._blocking(h)), self.length + 1]

    def _above(self, position: int) -> int:
        """The lowest place at or above a position, or M + 1."""
        position = min(max(position, 0), self.length + 1)
        if self.posts is not None:
            return self._open_posts[bisect_left(self._open_posts, position)]
        while obstacle := self._blocking(position):
            position = math.ceil(obstacle.high)
        return int(min(position, self.length + 1))

    def _below(self, position: int) -> int:
        """The highest place at or below a position, or −1."""
        position = max(min(position, self.length), -1)
        if self.posts is not None:
            return self._open_posts[bisect_right(self._open_posts, position) - 1]
        while obstacle := self._blocking(position):
            position = math.floor(obstacle.low)
        return max(position, -1)

    @cached_property
    def _table(self) -> tuple[list[Number], list[Number], list[Number]]:
        """Where the speed changes; the time for one position after each; the time from 0 to each.

        A closed stretch is just slow: so slow that no move crosses the least part of it.
        """
        ends = {h for part in (*self.obstacles, *self.zones) for h in part[:2]}
        borders = sorted({0, self.length + 1, *(h for h in ends if 0 < h < self.length)})
        marks = sorted({*borders, *map(math.floor, borders), *map(math.ceil, borders)})
        closed = ratio(max(self.spans, default=0) + 1, min(1, *(b - a for a, b in pairwise(marks))))
        paces = []
        for low, high in pairwise(borders):
            middle = Fraction(low + min(high, self.length)) / 2
            n = bisect_left(self.zones, (middle,)) - 1
            speed = self.zones[n].speed if n >= 0 and middle < self.zones[n].high else self.speed
            paces.append(ratio(1, speed) if speed and not self._blocking(middle) else closed)
        times = ((b - a) * pace for (a, b), pace in zip(pairwise(borders), paces, strict=True))
        return borders, paces, [0, *accumulate(times)]

    def _time_to(self, position: Number) -> Number:
        borders, paces, times = self._table
        n = min(max(bisect_right(borders, position), 1), len(paces)) - 1
        return tidy(times[n] + (position - borders[n]) * paces[n])

    @cached_property
    def _step(self) -> Any:
        @lru_cache(maxsize=1 << 16)
        def step(place: int, span: Number) -> int:
            """The farthest place within this time: upwards, or downwards if it is negative."""
            place = self._below(place) if span > 0 else self._above(place)
            if not 0 <= place <= self.length:
                return place
            (borders, paces, times), time = self._table, self._time_to(place) + span
            n = min(max(bisect_right(times, time), 1), len(paces)) - 1
            to = borders[n] + ratio(time - times[n], paces[n])
            return self._below(math.floor(to)) if span > 0 else self._above(math.ceil(to))

        return step

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_step"}
