"""The space-time diagram: time runs to the right, and position runs up."""

import math
from bisect import bisect
from collections.abc import Collection, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import pairwise

from ...core.game.grid import Grid, grid_of
from ...core.game.numbers import Number, tidy
from ...core.game.rules import Attack, Game
from ...core.game.strategy import Path
from ...core.graphs.partition import Partition
from .geometry import Box, Point, along, around
from .palette import MARKERS, TARGETS, TINTS
from .picture import HEIGHT, NORMAL, SMALL, WIDTH, Label, Picture, Place, sides
from .words import clip, num, text_width

FULL = Box(0, 0, WIDTH, HEIGHT)
PAGE = 14  # The rounds that fit side by side when each needs room of its own.
MOST_TARGETS = 40
MOST_ROUTES = 12


def number_of(game: Game, name: str) -> int:
    return next(n for n, target in enumerate(game.targets) if target.name == name)


def color_of(number: int) -> str:
    return TARGETS[number % len(TARGETS)]


def tint_of(number: int) -> str:
    return TINTS[number % len(TINTS)]


def marker(picture: Picture, number: int, at: Point, radius: float = 7) -> None:
    """A target's marker. Its colour and shape are the same in every picture."""
    corners, turn, stretch = MARKERS[number % len(MARKERS)]
    picture.dot(at, radius * stretch, color_of(number), corners, turn)
    picture.reserve(around(at, radius))


def page_of(game: Game, t: int, size: int = PAGE) -> range:
    """The rounds to show with round t. Pages overlap by one, so t + 1 is always there too."""
    first = max(1, min((t - 1) // (size - 1) * (size - 1) + 1, game.rounds - size + 1))
    return range(first, min(game.rounds, first + size - 1) + 1)


def ticks(top: Number, most: int, whole: bool = False) -> list[Number]:
    """At most about `most` round numbers from 0 to `top`."""
    if not top:
        return [0]
    unit = Fraction(10) ** math.floor(math.log10(Fraction(top, most)))
    step = next(unit * n for n in (1, 2, 5, 10, 20) if unit * n * most >= top)
    step = max(step, Fraction(1)) if whole else step
    return [tidy(step * n) for n in range(top // step + 1)]


class Diagram:
    """Position p of a discrete line is a cell around y(p), so a cut at p runs just below it."""

    def __init__(
        self, picture: Picture, game: Game, box: Box = FULL, rounds: range | None = None
    ) -> None:
        self.picture, self.game, self.box = picture, game, box
        self.rounds = rounds or range(1, game.rounds + 1)
        self._ticks = ticks(game.length, 13, whole=not game.continuous)
        self.left = box.left + max(52, 10 + max(text_width(num(h), SMALL) for h in self._ticks))
        self.right, self.top, self.bottom = box.right - 4, box.top + 34, box.bottom - 40
        self.width = (self.right - self.left) / len(self.rounds)
        self._pad = max(float(game.length), 1e-99) / 24 if game.continuous else 0.5
        self._span = float(game.length) + 2 * self._pad
        self._routes: list[tuple[Point, ...]] = []
        self.radius = max(3.5, min(8, self.width / 7))
        if len(self.rounds) < game.rounds:
            picture.notes.append(f"Rounds {self.rounds[0]}–{self.rounds[-1]} of {game.rounds:,}.")

    @cached_property
    def grid(self) -> Grid:
        return grid_of(self.game)

    def x(self, t: float) -> float:
        return self.left + (t - self.rounds[0] + 0.5) * self.width

    def y(self, position: Number | float) -> float:
        """What lies far off the line is drawn just outside it."""
        y = self.bottom - (float(position) + self._pad) / self._span * (self.bottom - self.top)
        return min(max(y, self.top - 10), self.bottom + 10)

    def position_at(self, y: float) -> float:
        return (self.bottom - y) / (self.bottom - self.top) * self._span - self._pad

    def at(self, t: int, position: Number) -> Point:
        return self.x(t), self.y(position)

    def cut(self, point: Number | float) -> float:
        """The y of an interval point on the scaled line."""
        return self.y((float(point) - 0.5) / self.grid.scale)

    def strip(self, t: int, low: Number, end: Number, half: float | None = None) -> Box:
        """The part of round t between two interval points; never too thin to see."""
        half = half or min(26, self.width * 0.27)
        top, bottom = self.cut(end), self.cut(low)
        grow = max(0, 3 - (bottom - top)) / 2
        return Box(self.x(t) - half, top - grow, self.x(t) + half, bottom + grow)

    def run(self, part: Partition, first: int, last: int, half: float | None = None) -> Box:
        """The strip of intervals first..last."""
        return self.strip(part.round, part.points[first - 1], part.points[last], half)

    def axes(self, current: Collection[int] = (), positions: bool = True) -> None:
        picture, base = self.picture, self.bottom + 26
        picture.text((self.box.left + 1, base), "round", "quiet", align="start")
        every = ticks(len(self.rounds), int((self.right - self.left) / 42), whole=True)[1]
        for t in [*current, *(t for t in self.rounds if t % every == 0)]:
            color, size = ("accent", NORMAL) if t in current else ("quiet", SMALL)
            if t in self.rounds:
                picture.text((self.x(t), base), str(t), color, size)
        if positions:
            picture.text((self.box.left + 1, self.box.top + 10), "position", "quiet", align="start")
            for position in self._ticks:
                y = self.y(position)
                picture.text((self.left - 8, y), num(position), "quiet", align="end")
                picture.line([(self.left, y), (self.right, y)], "wash", 1.2)
            picture.reserve(Box(self.box.left, self.top, self.left - 8, self.bottom))

    @cached_property
    def tracks(self) -> dict[int, dict[int, Point]]:
        """Where to draw each target, by its number and the round."""
        stride = math.ceil(len(self.rounds) / 150)
        tracks: dict[int, dict[int, Point]] = {}
        for number, target in enumerate(self.game.targets):
            places = ((t, target.positions[t - 1]) for t in self.rounds[::stride])
            if track := {t: self.at(t, h) for t, h in places if h is not None}:
                if len(tracks) == (MOST_TARGETS if len(self.game.targets) > 200 else 200):
                    self.picture.notes.append(f"Only the first {len(tracks)} targets are drawn.")
                    break
                tracks[number] = track
        if stride > 1:
            self.picture.notes.append(f"One round in {stride} is drawn.")
        return tracks

    def targets(self, loud: bool = False) -> None:
        """Each target's track, and its markers where there is room. Loud tracks show weight."""
        crowded = self.width < 14 or sum(map(len, self.tracks.values())) > 300
        stride = math.ceil(len(self.rounds) / 150)
        weights = (self.game.targets[n].weights[t - 1] for n in self.tracks for t in self.tracks[n])
        heaviest = max(weights, default=1) or 1
        for number, track in self.tracks.items():
            color = color_of(number) if loud else tint_of(number)
            for (t, start), (later, end) in pairwise(track.items()):
                if later == t + stride:
                    weight = float(self.game.targets[number].weights[t - 1] / heaviest)
                    width = 1.2 + 2.8 * weight if loud else 2.2
                    self.picture.line([start, end], color, 1.5 if crowded else width)
            for at in list(track.values())[: 1 if crowded else None]:
                marker(self.picture, number, at, self.radius * (1 if loud else 0.85))

    def names(self, short_only: bool = False, weights: bool = False) -> None:
        """Label each track where it stands. `short_only` spares a busy picture the long names."""
        if len(self.tracks) > 14:
            return
        for number, track in sorted(self.tracks.items(), key=lambda item: len(item[1])):
            target = self.game.targets[number]
            text = clip(target.name, 24)
            if short_only and len(text) > 6:
                continue
            if weights and len(same := {target.weights[t - 1] for t in track}) == 1:
                text += f" (w = {num(same.pop())})" if len(text) <= 10 else ""
            points, gap = list(track.values()), self.radius + 6
            places = [sides(points[0], room, SMALL)[1] for room in (gap, 32)]
            places += [place for at in points for place in sides(at, gap, SMALL)[2:]]
            places += [place for at in points for place in sides(at, gap, SMALL)[:2]]
            if (
                self.picture.place(self._clear(places, text), text, color_of(number))
                and len(text) > 12
            ):
                self.picture.clear_behind()

    def _clear(self, places: Sequence[Place], text: str) -> tuple[Place, ...]:
        tracks = (*self._routes, *(tuple(track.values()) for track in self.tracks.values()))
        return _clearest(tuple(places[:60]), text, tracks, self.left - 6, self.box.right)

    def cuts(self, t: int, points: Sequence[int], color: str = "quiet") -> None:
        """Round t's line, cut at these points."""
        whole = self.strip(t, 0, self.grid.length + 1)
        self.picture.rect(whole, "wash")
        for y in {round(self.cut(point), 0) for point in points}:
            self.picture.line([(whole.left, y), (whole.right, y)], color, 1.5)

    def cone(self, start: Box, end: Box, color: str = "glow") -> None:
        """Join a strip to the strip that it reaches in the next round."""
        corners = [(start.right, start.top), (end.left, end.top)]
        self.picture.polygon([*corners, (end.left, end.bottom), (start.right, start.bottom)], color)

    def routes(
        self, paths: Sequence[Path], color: str = "ink", width: float = 3.5, detail: bool = True
    ) -> None:
        """The patrols' routes; with `detail`, also their numbers and what they protect."""
        if len(paths) > MOST_ROUTES:
            self.picture.notes.append(f"{MOST_ROUTES} of {len(paths):,} patrols are drawn.")
        rounds = self.rounds[:: math.ceil(len(self.rounds) / 150)]
        for k, path in enumerate(paths[:MOST_ROUTES], 1):
            points = [self.at(t, path[t - 1]) for t in rounds]
            self.picture.line(points, color, width)
            self._routes.append(tuple(points))
            for t, at in zip(rounds, points, strict=True):
                if self.width >= 14:
                    self.picture.dot(at, max(3, min(width + 1, self.radius - 1.5)), color)
                if self.width >= 14 and detail:
                    top, bottom = (self.y(path[t - 1] + s * self.game.radius) for s in (1, -1))
                    half = self.radius + 5
                    self.picture.rect(Box(at[0] - half, top - 3, at[0] + half, bottom + 3), "glow")
            if detail:
                places = [p for at in points[::-1][:8] for p in sides(at, self.radius + 8, SMALL)]
                self.picture.place(self._clear(places, "patrol 10"), f"patrol {k}", color)

    def circle(self, attack: Attack, text: str = "", color: str = "accent") -> None:
        """Ring an attack, and write next to it."""
        if attack.round in self.rounds:
            at = self.at(attack.round, attack.position)
            self.picture.ring(at, self.radius + 6, color, 3)
            self.picture.reserve(around(at, self.radius + 6))
            if text:
                self.picture.beside(at, text, color, NORMAL, self.radius + 12)


@lru_cache(maxsize=256)  # The tracks stay as they are from one step to the next.
def _clearest(
    places: Sequence[Place], text: str, tracks: Sequence[Sequence[Point]], start: float, end: float
) -> tuple[Place, ...]:
    """The places between two x, those that cover the least of any track first."""
    segments = [pair for track in tracks for pair in pairwise(track)]
    samples = sorted(along(a, b, n / 6) for a, b in segments[:120] for n in range(7))
    covered = {}
    for at, align in places:
        left, top, right, bottom = Label(*at, text, SMALL, "ink", align).box
        if left >= start and right <= end:
            near = samples[bisect(samples, (left, 0)) : bisect(samples, (right, 0))]
            covered[at, align] = sum(top - 2 < y < bottom + 2 for _, y in near)
    return tuple(sorted(covered, key=covered.__getitem__))
