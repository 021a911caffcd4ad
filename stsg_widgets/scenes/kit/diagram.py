"""The space-time diagram: time runs to the right, and position runs up."""

import math
from bisect import bisect, bisect_left
from collections.abc import Callable, Collection, Iterable, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache, partial
from itertools import islice, pairwise

from ...core.game.grid import Grid, grid_of
from ...core.game.numbers import Number, tidy
from ...core.game.rules import Attack, Game, Target, terrain_of
from ...core.game.strategy import Path
from ...core.game.terrain import Terrain
from ...core.graphs.partition import Partition
from .geometry import Box, Point, along, around, squeezed
from .ground import draw_ground, margin
from .layout import FULL, NORMAL, SMALL
from .marks import BADGE, badge, color_of, marker, number_of, route, tint_of
from .picture import Label, Picture, Place, fit, sides
from .words import clip, distinctive, num, round_label, text_width

PAGE = 14  # The rounds that fit side by side when each needs room of its own.
MOST_TARGETS = 40
MOST_ROUTES = 12
_LANDMARK = 104  # The room for a name on the axis.
_DENSE = 5  # Cuts closer than this would merge into a blot.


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
        self,
        picture: Picture,
        game: Game,
        box: Box = FULL,
        rounds: range | None = None,
        window: tuple[Number, Number] | None = None,
    ) -> None:
        """`rounds` and `window` are the part of the day, and of the line, that is shown."""
        self.picture, self.game, self.box = picture, game, box
        self.rounds = rounds or range(1, game.rounds + 1)
        self.low, self.high = window or (0, game.length)
        self._zoomed = window is not None
        self._ticks = self._position_labels()
        widest = max(text_width(text, SMALL) for _, text in self._ticks)
        self.left = box.left + max(52, 10 + widest)
        self.right, self.top, self.bottom = box.right - 4, box.top + 34, box.bottom - 40
        self.terrain = terrain_of(game)
        self.right -= margin(self.terrain)
        self.width = (self.right - self.left) / len(self.rounds)
        length = float(self.high - self.low)
        self._pad = max(length, 1e-99) / 24 if game.continuous else max(0.5, length / 50)
        self._span = length + 2 * self._pad
        self._ringed: set[tuple[str, int]] = set()
        self._routes: list[tuple[Point, ...]] = []
        self.radius = max(3.5, min(8, self.width / 7))
        if 2 < len(self.rounds) < game.rounds:
            picture.notes.append(f"Rounds {self.rounds[0]}–{self.rounds[-1]} of {game.rounds:,}.")

    def _position_labels(self) -> list[tuple[Number, str]]:
        """Landmarks, the outermost first; and round numbers, unless landmarks fill the axis."""
        landmarks = dict(islice((self.game.landmarks or {}).items(), 200))
        named = sorted(
            (place, fit(name, SMALL, _LANDMARK))
            for name, place in zip(distinctive(list(landmarks)), landmarks.values(), strict=True)
            if self.low <= place <= self.high
        )
        named = named[-1:] + named[:-1]
        if len(named) > 4:
            return named
        steps = ticks(self.high - self.low, 6 if named else 13, whole=not self.game.continuous)
        first = -(-self.low // steps[1]) * steps[1] if len(steps) > 1 else self.low
        places = [first + step for step in steps if first + step <= self.high] or [self.low]
        return named + [(place, num(place)) for place in places]

    @cached_property
    def grid(self) -> Grid:
        return grid_of(self.game)

    def x(self, t: float) -> float:
        return self.left + (t - self.rounds[0] + 0.5) * self.width

    def y(self, position: Number | float) -> float:
        """What lies far off the line is drawn just outside it."""
        y = self.bottom - (float(position - self.low) + self._pad) / self._span * (
            self.bottom - self.top
        )
        return min(max(y, self.top - 10), self.bottom + 10)

    def position_at(self, y: float) -> float:
        return (
            (self.bottom - y) / (self.bottom - self.top) * self._span - self._pad + float(self.low)
        )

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
        low, high = part.points[first - 1], part.points[last] - 1
        if isinstance(self.terrain, Terrain) and self.terrain.within(low, high)[0] <= high:
            low, high = self.terrain.within(low, high)
        return self.strip(part.round, low, high + 1, half)

    def axes(self, current: Collection[int] = ()) -> None:
        picture, base, clock = self.picture, self.bottom + 26, self.game.clock
        picture.text(
            (self.box.left + 1, base), "time" if clock else "round", "quiet", align="start"
        )
        every = ticks(
            len(self.rounds), int((self.right - self.left) / (52 if clock else 36)) or 1, True
        )[1]
        for t in dict.fromkeys(
            [*current, *self.rounds[(0 if clock else int(every) - 1) :: int(every)]]
        ):
            color, size = ("accent", NORMAL) if t in current else ("quiet", SMALL)
            if t in self.rounds:
                text = clip(clock[t - 1], 12) if clock else str(t)
                x = min(self.x(t), self.box.right - text_width(text, size) / 2 - 1)
                picture.text((x, base), text, color, size)
        picture.text((self.box.left + 1, self.box.top + 10), "position", "quiet", align="start")
        drawn: list[float] = []
        for position, text in self._ticks:
            y = self.y(position)
            if all(abs(y - other) > 22 for other in drawn):
                drawn.append(y)
                picture.text((self.left - 8, y), text, "quiet", align="end")
                picture.line([(self.left, y), (self.right, y)], "wash", 1.2)
        picture.reserve(Box(self.box.left, self.top, self.left - 8, self.bottom))
        ground = Box(self.left, self.top, self.right, self.bottom)
        draw_ground(picture, self.terrain, ground, self.y, list(map(self.x, self.rounds[:201])))
        if (times := self.game.times) and not clock:
            for t in self.rounds[:-1] if self.width > 50 else ():
                picture.text((self.x(t + 0.5), base), f"+{num(times[t] - times[t - 1])}", "ink")
            if self.width > 50 and len(self.rounds) > 1:
                picture.notes.append("Each + is a move's time.")

    def bent(self, start: Point, end: Point, inset: float = 0) -> list[Point]:
        """A move, which bends where the speed limit changes. Its places lie `inset` higher."""
        ends = (round(self.position_at(y) + inset) for _, y in (start, end))
        way = self.terrain.way(*ends)[:12]
        return [start, *((along(start, end, s)[0], self.y(h - inset)) for s, h in way), end]

    def title(self, text: str, color: str = "ink") -> None:
        """A few words above the diagram, clear of the axis's own name."""
        left = self.box.left + 76
        at = (left + self.box.right) / 2, self.box.top + 10
        self.picture.text(at, fit(text, NORMAL, self.box.right - left - 4), color, NORMAL)

    @cached_property
    def tracks(self) -> dict[int, dict[int, Point]]:
        """Where to draw each target, by its number and the round."""
        stride = math.ceil(len(self.rounds) / 150)
        tracks: dict[int, dict[int, Point]] = {}
        for number, target in enumerate(self.game.targets):
            places = ((t, target.positions[t - 1]) for t in self.rounds[::stride])
            if track := {t: self.at(t, h) for t, h in places if h is not None and self._shows(h)}:
                if len(tracks) == (MOST_TARGETS if len(self.game.targets) > 200 else 200):
                    self.picture.notes.append(f"Only the first {len(tracks)} targets are drawn.")
                    break
                tracks[number] = track
        if stride > 1:
            self.picture.notes.append(f"One round in {stride} is drawn.")
        return tracks

    def _shows(self, position: Number) -> bool:
        return not self._zoomed or self.low <= position <= self.high

    def targets(self, loud: bool = False, marked: Collection[int] | None = None) -> None:
        """Each target's track. Loud tracks show weight.

        Markers stand in every round where there is room, and else in the `marked` rounds.
        """
        crowded = self.width < 14 or sum(map(len, self.tracks.values())) > (100 if loud else 60)
        stride = math.ceil(len(self.rounds) / 150)
        weights = (self.game.targets[n].weights[t - 1] for n in self.tracks for t in self.tracks[n])
        heaviest = max(weights, default=1) or 1
        for number, track in self.tracks.items():
            color = color_of(number) if loud else tint_of(number)
            for (t, start), (later, end) in pairwise(track.items()):
                if later == t + stride:
                    weight = float(self.game.targets[number].weights[t - 1] / heaviest)
                    width = (0.8 + 1.7 * weight) * (1 if crowded else 1.5) if loud else 2.2
                    self.picture.line([start, end], color, width)
            for t, at in track.items():
                if t in marked if marked is not None else not crowded or len(track) == 1:
                    marker(self.picture, number, at, self.radius * (1 if loud else 0.85))
        drawn = (self.game.targets[number] for number in self.tracks)
        self._by_round(
            "Where each target is, and its weight",
            "target",
            ((clip(each.name), partial(_standing, each)) for each in drawn),
        )

    def _by_round(
        self, caption: str, kind: str, rows: Iterable[tuple[object, Callable[[int], str]]]
    ) -> None:
        """A table with a column for each round, or for some that are evenly spread."""
        rounds = self.rounds[:: math.ceil(len(self.rounds) / PAGE)]
        columns = [kind, *(round_label(self.game, t) for t in rounds)]
        self.picture.tabulate(caption, columns, ([name, *map(cell, rounds)] for name, cell in rows))

    def names(self, short_only: bool = False, weights: bool = False) -> None:
        """Label each track where it stands. `short_only` spares a busy picture the long names."""
        named = sorted(self.tracks.items(), key=lambda item: len(item[1]))
        if len(named) > 6 and any(len(self.game.targets[n].name) > 2 for n, _ in named):
            # One long track of each weight stands for its kind.
            kinds = {max(self.game.targets[n].weights): (n, track) for n, track in named}
            named = [kinds[weight] for weight in sorted(kinds)[:1] + sorted(kinds)[1:][-1:]]
        for number, track in named[:14]:
            target = self.game.targets[number]
            text = clip(target.name, 24)
            if short_only and len(text) > 6:
                continue
            if weights and len(same := {target.weights[t - 1] for t in track}) == 1:
                text += f" (w = {num(same.pop())})"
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
        """Round t's line, cut at these points. Of cuts too close to tell apart, one is drawn."""
        whole = self.strip(t, 0, self.grid.length + 1)
        self.picture.rect(whole, "wash")
        starts = [
            num(self.grid.to_game(point)) for point in points[:21] if point <= self.grid.length
        ]
        more = " and more" * (len(points) > 22)
        row = [round_label(self.game, t), ", ".join(starts) + more]
        self.picture.tabulate("The cuts", ["round", "an interval starts at"], [row])
        unit = self._span * self.grid.scale / (self.bottom - self.top)
        apart, n = (
            max(1, math.ceil(_DENSE * unit)),
            bisect_left(points, self.grid.from_game(self.low)),
        )
        while n < len(points) and points[n] <= self.grid.from_game(self.high) + 1:
            y = self.cut(points[n])
            self.picture.rect(
                Box(whole.left, y, whole.right, y).grown(0, 1.3 if color == "accent" else 0.7),
                color,
            )
            n, last = bisect_left(points, points[n] + apart, n + 1), n
            if n > last + 1:
                self.picture.notes.append("Cuts that lie very close are drawn as one.")

    def band(
        self, attack: Attack, half: float | None = None, lane: tuple[int, int] = (0, 1)
    ) -> Box:
        """Tint the positions from which a patrol guards an attack, in lane n of so many."""
        first, last = (self.grid.from_game(end) for end in (attack.low, attack.high))
        box = self.strip(attack.round, first, last + 1, half)
        share = box.width / lane[1]
        box = box._replace(left=box.left + lane[0] * share, right=box.left + (lane[0] + 1) * share)
        if attack.low <= attack.high and self._shows(attack.position):
            self.picture.rect(box, tint_of(number_of(self.game, attack.target)))
        return box

    def cone(self, start: Box, end: Box, color: str = "glow") -> None:
        """Join a strip to the strip that it reaches in the next round."""
        upper = self.bent((start.right, start.top), (end.left, end.top), -0.5)
        lower = self.bent((start.right, start.bottom), (end.left, end.bottom), 0.5)
        self.picture.polygon(upper + lower[::-1], color)

    def routes(
        self, paths: Sequence[Path], color: str = "ink", width: float = 3.5, detail: bool = True
    ) -> None:
        """The patrols' routes; with `detail`, also their badges and what they guard."""
        if len(paths) > MOST_ROUTES:
            self.picture.notes.append(f"{MOST_ROUTES} of {len(paths):,} patrols are drawn.")
        rounds = self.rounds[:: math.ceil(len(self.rounds) / 150)]
        lines = [[self.at(t, path[t - 1]) for t in rounds] for path in paths[:MOST_ROUTES]]
        self._by_round(
            "Where each patrol is",
            "patrol",
            ((k, partial(_on_route, path)) for k, path in enumerate(paths[:MOST_ROUTES], 1)),
        )
        for k, (path, points) in enumerate(zip(paths, lines, strict=False), 1):
            way = points[:1] + [at for leg in pairwise(points) for at in self.bent(*leg)[1:]]
            self._routes.append(tuple(way))
            if not detail:
                route(self.picture, k, way, color, width)
                continue
            with self.picture.moving(("route", k), squeezed(*points[0])):
                route(self.picture, k, way, color, width)
            for t, at in zip(rounds, points, strict=True) if self.width >= 14 else ():
                with self.picture.moving(("reach", k, t)):
                    self.picture.rect(self.guarded(t, path[t - 1]), "glow")
                    self.picture.dot(at, max(3, min(width + 1, self.radius - 1.5)), color)
        if detail:
            self.name_routes(color)

    def name_routes(self, color: str) -> None:
        for k, points in enumerate(self._routes[-min(self.game.patrols, MOST_ROUTES) :], 1):
            self._name_route(k, points, color)

    def guarded(self, t: int, position: Number) -> Box:
        """What a patrol at this position guards."""
        top, bottom = (self.y(position + side * self.game.radius) for side in (1, -1))
        half = self.radius + 5
        return Box(self.x(t) - half, top - 4, self.x(t) + half, bottom + 4)

    def _name_route(self, k: int, points: Sequence[Point], color: str) -> None:
        """A badge on the route, between two rounds where nothing else stands."""
        (x, y), legs = points[0], list(pairwise(points))
        spots = [along(a, b, part) for part in (0.5, 0.3, 0.7) for a, b in legs[:8]]
        spots += [(x + side * (self.radius + 16 + 24 * n), y) for n in range(4) for side in (-1, 1)]
        for at in spots:
            if (
                self.picture.is_free(around(at, BADGE + 3))
                and self.left < at[0] < self.right - BADGE
            ):
                badge(self.picture, k, at, color)
                return

    def circle(self, attack: Attack, text: str = "", color: str = "accent") -> None:
        """Ring an attack, and write next to it."""
        if attack.round in self.rounds:
            at = self.at(attack.round, attack.position)
            if (attack.target, attack.round) not in self._ringed:
                self._ringed.add((attack.target, attack.round))
                row = [clip(attack.target), attack.round, num(attack.position)]
                self.picture.tabulate("The ringed attacks", ["target", "round", "at"], [row])
                with self.picture.moving(("ring", attack.target, attack.round), squeezed(*at)):
                    self.picture.ring(at, self.radius + 6, color, 3)
            self.picture.reserve(around(at, self.radius + 6))
            if text:
                places = [
                    p for gap in (14, 22, 34, 48) for p in sides(at, self.radius + gap, NORMAL)
                ]
                room = self.box.right - text_width(text, NORMAL)
                places.sort(key=lambda place: place[1] == "start" and place[0][0] > room)
                self.picture.place(places, text, color, NORMAL)


def _standing(target: Target, t: int) -> str:
    at = target.positions[t - 1]
    return "absent" if at is None else f"at {num(at)}, weight {num(target.weights[t - 1])}"


def _on_route(path: Path, t: int) -> str:
    return f"at {num(path[t - 1])}"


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
