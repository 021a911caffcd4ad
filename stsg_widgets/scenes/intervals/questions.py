"""Where does the next point fall?"""

from collections.abc import Sequence
from typing import Any

from ...core.game.numbers import exact_text
from ...core.phases.intervals import PointStep
from ..kit.picture import Picture, Spot
from ..kit.question import Question, read_answer
from ..kit.story import Frame
from ..kit.words import bare, clip, num
from .story import IntervalsStory


def ask(story: IntervalsStory, frame: Frame) -> Question | None:
    """Asked for the first point of each cause that a round keeps."""
    if frame.kind != "point":
        return None
    step: PointStep = frame.record
    alike = (s for s in story.steps[step.round] if s.cause == step.cause and s.outcome == "kept")
    if step is not next(alike, None):
        return None
    game, grid, t = story.game, story.grid, step.round
    right, starts = grid.to_game(step.point), step.cause in ("band start", "move down")
    if isinstance(step.source, str):
        target = next(target for target in game.targets if target.name == step.source)
        name, at = clip(step.source), target.positions[t - 1] or 0
        setting = f"{name} is at {num(at)} in round {t}, and the radius is {num(game.radius)}."
        deed, low, high = f"protect {name}", at - game.radius, at + game.radius
        hint = "The point is ⌈h − R⌉." if starts else "It is the first position past h + R."
    else:
        cut = grid.to_game(step.source)
        setting = f"Round {t + 1} has a cut at {num(cut)}, and the speed is {num(game.speed)}."
        deed = f"get to {num(cut)} or higher" if starts else f"get below {num(cut)}"
        hint = f"The point is p {'−' if starts else '+'} ⌊Δ⌋, where p is that cut."
        low, high = (right, game.length) if starts else (0, grid.to_game(step.point - 1))

    def draw(chosen: Sequence[Any]) -> Picture:
        diagram = story.backdrop(t, story.so_far(t, frame.detail))
        story.cause(diagram, step, reveal=False)
        diagram.names(short_only=True)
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
        can = low <= given <= high
        if can == starts and (given > right):
            return (
                f"From {num(given)} a patrol {'can' if can else 'cannot'} {deed}, but that is "
                f"already so at {num(given - grid.to_game(1))}."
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
    prompt = f"{setting} The next point falls at the lowest position {lowest}. Where is that?"
    return Question("number", prompt, draw, judge, hint, exact_text(right))
