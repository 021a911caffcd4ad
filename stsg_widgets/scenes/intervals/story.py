"""Stage 1: the space-time diagram is cut into intervals, from round T back to round 1."""

from collections import defaultdict
from functools import cached_property
from typing import Any

from ...core import lemmas
from ...core.game.rules import attacks, cover_range
from ...core.lemmas.witness import require
from ...core.phases.intervals import PointStep
from ...core.trace import Trace
from ..kit.diagram import Diagram, color_of, number_of, page_of
from ..kit.geometry import Box
from ..kit.picture import LARGE, NORMAL, Picture, Place, Spot
from ..kit.scene import Check, Scene, checks
from ..kit.story import Frame, Picks, Story
from ..kit.words import clip, count, intervals, listing, num, positions

_LINES = {"band start": 3, "band end": 3, "move down": 5, "move up": 5}


class IntervalsStory(Story):
    title = "Intervals"
    code = (
        "for t = T down to 1:",
        "  P[t] ← {0, M + 1}",
        "  for each target, at h:",
        "    add ⌈h − R⌉ and ⌊h + R⌋ + 1",
        "  for each p in P[t + 1]:",
        "    add p − ⌊Δ⌋ and p + ⌊Δ⌋",
        "  cut the line at P[t]",
    )

    def __init__(self, run: Trace) -> None:
        super().__init__(run)
        self.parts = run.intervals.result
        require(lemmas.whole_line(self.game, self.parts))
        require(next((check.witness for check in self.held if check.witness), None))
        self.steps: dict[int, list[PointStep]] = defaultdict(list)
        for step in run.intervals.steps:
            self.steps[step.round].append(step)
        frames = []
        for t in range(self.game.rounds, 0, -1):
            section = f"Round {t}"
            if run.given_points is None:
                frames.append(Frame("ends", section, t))
                frames += [Frame("point", section, t, s, n) for n, s in enumerate(self.steps[t])]
            frames.append(Frame("cut", section, t))
        self.frames = frames

    @cached_property
    def held(self) -> list[Check]:
        return checks(
            same_protection=lemmas.same_protection(self.game, self.parts),
            same_moves=lemmas.same_moves(self.game, self.parts),
        )

    def _units(self, scaled: Any) -> str:
        return num(self.grid.to_game(scaled))

    def so_far(self, t: int, done: int) -> list[int]:
        """Round t's points after `done` of its steps."""
        kept = [step.point for step in self.steps[t][:done] if step.outcome == "kept"]
        return sorted([0, self.grid.length + 1, *kept])

    def backdrop(self, t: int, points: list[int], finished: bool = False) -> Diagram:
        """The settled rounds, round t with these points, and the targets."""
        diagram = Diagram(Picture(), self.game, rounds=page_of(self.game, t))
        diagram.axes([t])
        if self.grid.scale > 1:
            diagram.picture.notes.append(f"The pseudocode counts in steps of {self._units(1)}.")
        diagram.cuts(t, points, "ink")
        for part in self.parts[t : diagram.rounds[-1]]:
            diagram.cuts(part.round, part.points, "quiet" if part.round == t + 1 else "faint")
        settled = self.parts[t - finished : diagram.rounds[-1]]
        for part in settled if sum(part.size for part in settled) <= 900 else settled[:1]:
            for y in range(1, part.size + 1):
                label = f"Round {part.round}, interval {y}"
                diagram.picture.spots.append(
                    Spot("interval", [part.round, y], diagram.run(part, y, y), label)
                )
        diagram.targets()
        diagram.picture.reserve(diagram.strip(t, 0, self.grid.length + 1))
        return diagram

    def pick(self, step: int, picks: Picks, action: str, value: Any) -> int:
        return super().pick(step, picks, action, [step, *value])

    def scene(self, step: int, picks: Picks) -> Scene:
        picked = picks.get("interval")
        if picked and picked[0] == step:
            return self._picked(self.frames[step], *picked[1:])
        return super().scene(step, picks)

    def _facts(self, t: int, points: list[int]) -> list[tuple[str, str]]:
        shown = [self._units(point) for point in points[:13]] + ["…"] * (len(points) > 13)
        rules = f"{num(self.game.radius)}, {num(self.game.speed)}"
        return [("round t", str(t)), ("R, Δ", rules), ("P[t]", ", ".join(shown))]

    def draw_ends(self, frame: Frame, picks: Picks) -> Scene:
        t, end = frame.round or 0, self.grid.length + 1
        diagram = self.backdrop(t, [0, end])
        for point in (0, end):
            self._mark_cut(diagram, t, point, self._units(point))
        diagram.names(short_only=True)
        if t < self.game.rounds:
            why = f"It will be cut where protection changes, or the reach into round {t + 1}."
        elif self.game.continuous:
            why = (
                f"Every number is a multiple of {self._units(1)}, so patrols need stand only on "
                "those."
            )
        else:
            why = "We go backwards, since a round's cuts depend on those of the round after it."
        past = f"one past {num(self.game.length)}" if "≈" in self._units(end) else self._units(end)
        sentence = (
            f"Round {t} starts as one interval, from 0 up to but not including {past}, so that it "
            f"holds the whole line. {why}"
        )
        return self.make(diagram.picture, sentence, 1, facts=self._facts(t, [0, end]))

    def _mark_cut(self, diagram: Diagram, t: int, point: int, text: str, kept: bool = True) -> None:
        picture, y = diagram.picture, diagram.cut(point)
        left, _, right, _ = diagram.strip(t, 0, 1)
        if kept:
            picture.line([(left - 7, y), (right + 7, y)], "accent", 4.5)
        else:
            picture.cross_out((left - 10, y), 6, "accent")
            picture.reserve(Box(left - 17, y - 7, right + 4, y + 7))
            picture.dashed((left, y), (right + 4, y), "accent", 3)
        picture.place(_aside(diagram, t, y, 12 if kept else 20), text, "accent", LARGE)

    def draw_point(self, frame: Frame, picks: Picks) -> Scene:
        step: PointStep = frame.record
        points = self.so_far(step.round, frame.detail + 1)
        diagram = self.backdrop(step.round, points)
        point = self._units(step.point)
        tag = {"kept": "", "duplicate": " again", "off the line": " is off"}[step.outcome]
        self._mark_cut(diagram, step.round, step.point, point + tag, step.outcome == "kept")
        cause = self.cause(diagram, step)
        diagram.names(short_only=True)
        ending = {
            "kept": f"so an interval starts at {point}.",
            "duplicate": f"but {point} is a point already, so it is dropped.",
            "off the line": f"but {point} is off the line, so it is dropped.",
        }[step.outcome]
        facts = self._facts(step.round, points)
        return self.make(diagram.picture, f"{cause}, {ending}", _LINES[step.cause], facts=facts)

    def cause(self, diagram: Diagram, step: PointStep, reveal: bool = True) -> str:
        """Draw where the point comes from, and say it."""
        picture, t, real = diagram.picture, step.round, self.grid.to_game(step.real)
        strip = diagram.strip(t, 0, 1)
        if isinstance(step.source, int):
            y, after = diagram.cut(step.source), diagram.strip(t + 1, 0, 1)
            picture.line([(after.left, y), (after.right, y)], "accent", 4.5)
            source, sign = self._units(step.source), "−" if step.cause == "move down" else "+"
            picture.place(_aside(diagram, t + 1, y)[1::2], f"p = {source}", "accent", NORMAL)
            if reveal:
                picture.arrow((after.left, y), (strip.right + 7, diagram.cut(step.point)), "accent")
            sum_ = f"{source} {sign} {num(self.game.speed)} = {num(real)}"
            if step.real != step.point:
                sum_ += f", or {self._units(step.point)} in whole moves"
            what = f"get to {source} or higher" if sign == "−" else f"no longer get below {source}"
            return f"Round {t + 1} has a cut at {source}. From {sum_} upwards a patrol can {what}"
        number = number_of(self.game, step.source)
        position = self.game.targets[number].positions[t - 1] or 0
        name, x = clip(step.source), strip.right - min(8, diagram.width / 12)
        low, high = cover_range(self.game, position)
        picture.ring(diagram.at(t, position), diagram.radius + 4, color_of(number), 2)
        if reveal:
            if low <= high:
                first, last = self.grid.from_game(low), self.grid.from_game(high)
                picture.rect(diagram.strip(t, first, last + 1), "glow")
            ends = [diagram.y(position + side * self.game.radius) for side in (-1, 1)]
            picture.line([(x, ends[0]), (x, ends[1])], color_of(number), 3)
            picture.dot((x, diagram.y(real)), 4.5, "accent")
            formula = "h − R" if step.cause == "band start" else "h + R"
            aside = _aside(diagram, t, diagram.y(real))
            picture.place([aside[1], *aside], f"{formula} = {num(real)}", "ink")
        if len(name) > 6:
            picture.place(_aside(diagram, t, diagram.y(position)), name, color_of(number))
        at, radius, point = num(position), num(self.game.radius), self._units(step.point)
        starts = step.cause == "band start"
        edge = f"{at} {'−' if starts else '+'} {radius} = {num(real)}"
        if low > high:
            return (
                f"No position protects {name}. Still, its band {'starts' if starts else 'ends'} "
                f"at {edge}, which snaps to {point}"
            )
        if starts:
            snap = "" if step.real == step.point else f". The first whole position there is {point}"
            return f"A patrol protects {name} from {edge} upwards{snap}"
        past = "One position higher" if "≈" in point else f"At {point}"
        return f"A patrol protects {name} up to {edge}. {past} it no longer does"

    def draw_cut(self, frame: Frame, picks: Picks) -> Scene:
        t = frame.round or 0
        part = self.parts[t - 1]
        diagram = self.backdrop(t, list(part.points), finished=True)
        for y in range(1, min(part.size, 200) + 1):
            box = diagram.run(part, y, y)
            diagram.picture.rect(box, "glow" if y % 2 else "wash")
            if box.bottom - box.top >= 15 and diagram.width > 150:
                diagram.picture.text(
                    (box.right + 8, (box.top + box.bottom) / 2),
                    f"interval {y}",
                    "accent",
                    align="start",
                )
        diagram.names(short_only=True)
        whose = "" if self.run.given_points is None else "With your points, "
        sentence = (
            f"{whose}{'round' if whose else 'Round'} {t} has {count(part.size, 'interval')}. "
            "Within one, all positions protect the same targets and reach the same intervals."
        )
        if t == 1:
            total = sum(part.size for part in self.parts)
            sentence += f" That makes {total:,} in all, and only they matter from here on."
        facts = self._facts(t, list(part.points))
        return self.make(
            diagram.picture,
            sentence,
            6,
            facts=facts,
            checks=self.held,
            invitation="Pick one to see.",
        )

    def _picked(self, frame: Frame, t: int, y: int) -> Scene:
        now, part = frame.round or 0, self.parts[t - 1]
        finished = frame.kind == "cut"
        done = frame.detail + 1 if frame.record else 0
        points = list(self.parts[now - 1].points) if finished else self.so_far(now, done)
        diagram = self.backdrop(now, points, finished)
        box: Box = diagram.run(part, y, y)
        diagram.picture.rect(box, "glow")
        diagram.picture.outline(box, "accent", 3)
        start = self.grid.to_game(part.span(y)[0])
        protected = [a for a in attacks(self.game, [t]) if a.low <= start <= a.high]
        for attack in protected:
            diagram.circle(attack, clip(attack.target))
        names = listing(clip(attack.target) for attack in protected) or "no target"
        where = positions(self.grid, part, y)
        sentence = f"Anywhere in interval {y} of round {t}, at {where}, a patrol protects {names}."
        facts = [("interval", f"{y} of round {t}"), ("positions", where), ("protects", names)]
        if t < self.game.rounds:
            after = self.parts[t]
            reach = after.reach(*part.span(y), self.grid.speed)
            if t + 1 in diagram.rounds:
                diagram.cone(box, diagram.run(after, *reach))
                diagram.picture.rect(diagram.run(after, *reach), "glow")
                diagram.picture.outline(diagram.run(after, *reach), "accent", 1.5)
            sentence += (
                f" Its feasible set in round {t + 1} is {intervals(*reach)}, "
                f"at {positions(self.grid, after, *reach)}."
            )
            facts.append(("feasible set", intervals(*reach)))
        diagram.names(short_only=True)
        return self.make(diagram.picture, sentence, facts=facts, checks=self.held)


def _aside(diagram: Diagram, t: int, y: float, gap: float = 6) -> list[Place]:
    """Places left and right of round t's strip, the nearest to height y first."""
    left, _, right, _ = diagram.strip(t, 0, 1)
    places: list[Place] = []
    for dy in (0, -20, 20, -38, 38):
        places += [((left - gap, y + dy), "end"), ((right + gap, y + dy), "start")]
    return places
