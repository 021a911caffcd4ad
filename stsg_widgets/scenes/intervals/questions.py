"""Where does the next cut fall?"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import Any

from ...core.game.numbers import Number, exact_text
from ...core.game.rules import Game, is_plain
from ...core.phases.intervals import PointStep
from ..kit.marks import number_of
from ..kit.names import called
from ..kit.picture import Picture, Spot
from ..kit.question import Question, read_answer
from ..kit.words import bare, listing, num, upper, when
from .pictures import Cutting


def _moves(game: Game, t: int) -> str:
    span = game.times[t] - game.times[t - 1] if game.times else 1
    return f". The move to it lasts {num(span)}, at speed {num(game.speed)} outside any zone."


def _terrain(game: Game, start: Number, end: Number) -> str:
    """In words, the terrain that the picture shows from where a cut comes to where it falls."""
    low, high = sorted((start, end))
    parts = [
        f"an obstacle from {num(a)} to {num(b)}"
        for a, b in game.obstacles or ()
        if a <= high and low <= b
    ]
    parts += [
        f"a zone of speed {num(speed)} from {num(a)} to {num(b)}"
        for a, b, speed in game.zones or ()
        if a <= high + 1 and low - 1 <= b
    ]
    if posts := sorted(game.posts or ()):
        near = posts[max(0, bisect_left(posts, low) - 1) : bisect_right(posts, high) + 1]
        near = near if len(near) <= 6 else [*near[:3], *near[-3:]]
        parts.append(f"posts at {listing(map(num, near), 6)}")
    return f" Nearby: {'; '.join(parts)}." if parts else ""


def next_cut(cutting: Cutting, step: PointStep, done: int) -> Question | None:
    """Asked for the first telling cut of each cause that a round keeps."""
    alike = (s for s in cutting.steps[step.round] if s.cause == step.cause and s.outcome == "kept")
    if step is not next(filter(cutting.difference, alike), None):
        return None
    game, grid, t = cutting.game, cutting.grid, step.round
    right, starts = grid.to_game(step.point), step.cause in ("band start", "move down")
    if isinstance(step.source, str):
        name, at = (
            called(game, step.source),
            game.targets[number_of(game, step.source)].positions[t - 1] or 0,
        )
        if not 0 <= at <= game.length:
            return None
        setting = (
            f"{name} is at {num(at)} in {when(game, t)}, and the radius is {num(game.radius)}."
        )
        setting += _terrain(game, at, right)
        deed, low, high = f"guard {name}", at - game.radius, at + game.radius
        hint = "The cut is at ⌈h − R⌉." if starts else "It is the first position past h + R."
    else:
        cut = grid.to_game(step.source)
        rule = f", and the speed is {num(game.speed)}." if is_plain(game) else _moves(game, t)
        setting = f"{upper(when(game, t + 1))} has a cut at {num(cut)}{rule}"
        setting += _terrain(game, cut, right)
        deed = f"get to {num(cut)} or higher" if starts else f"get below {num(cut)}"
        hint = f"It is at p {'−' if starts else '+'} ⌊Δ⌋, where p is that cut."
        hint = hint if is_plain(game) else "Walk one move back from that cut, at each speed limit."
        low, high = (right, game.length) if starts else (0, grid.to_game(step.point - 1))

    def draw(chosen: Sequence[Any]) -> Picture:
        diagram = cutting.backdrop(t, points := cutting.so_far(t, done), step.point)
        cutting.cause(diagram, step, reveal=False)
        cutting.tally(diagram.picture, 1, len(points) - 1)
        places = map(grid.to_game, range(grid.length + 1) if grid.length <= 60 else ())
        diagram.picture.spots = [
            Spot("answer", exact_text(h), diagram.strip(t, p, p + 1), f"Position {bare(num(h))}")
            for p, h in enumerate(places)
        ]
        return diagram.picture

    def judge(text: str) -> str | None:
        given = read_answer(text, right)
        if given == right:
            return None
        if (given * grid.scale) % 1 or not 0 <= given <= game.length:
            return (
                f"No patrol stands at {num(given)}: positions run from 0 to {num(game.length)}, "
                f"in steps of {num(grid.to_game(1))}."
            )
        if not game.continuous and grid.terrain.within(given, given) != (given, given):
            return f"The terrain lets no patrol stand at {num(given)}."
        can = low <= given <= high
        if can == starts and (given > right):
            return (
                f"From {num(given)} a patrol {'can' if can else 'cannot'} {deed}, but that is "
                f"already so at {cutting.neighbours(grid.from_game(given))[0]}."
            )
        if can:
            return f"From {num(given)} a patrol can still {deed}, so the change comes higher up."
        side = "low" if given < right else "high"
        return f"From {num(given)} a patrol cannot {deed}, but that is because it is too {side}."

    lowest = (
        f"from which a patrol can {deed}"
        if starts
        else f"from which a patrol is too high to {deed}"
    )
    if grid.scale != 1:
        setting += f" Positions go in steps of {num(grid.to_game(1))}."
    place = "position" if is_plain(game) else "place"
    prompt = f"{setting} The next cut falls at the lowest {place} {lowest}. Where is that?"
    return Question("number", prompt, draw, judge, hint, exact_text(right))
