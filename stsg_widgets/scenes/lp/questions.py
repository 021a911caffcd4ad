"""Which constraint does this flow break?"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ...core.graphs.compatibility import move_row
from ...core.graphs.flow import Flow, path_of
from ..kit.geometry import Box
from ..kit.graph_view import GraphView
from ..kit.moves import row_sentence
from ..kit.picture import HEIGHT, WIDTH, Picture, Spot
from ..kit.question import Question
from ..kit.story import Frame
from ..kit.words import num
from .story import LPStory


def ask(story: LPStory, frame: Frame) -> Question | None:
    if frame.kind == "family" and frame.record.family == "conservation":
        return _leak(story)
    return _jump(story) if frame.kind == "jump" else None


def _leak(story: LPStory) -> Question | None:
    """A unit flow that is spoilt at two vertices; either is a right answer."""
    graph = story.sample_graph()
    if graph.size < 3 or graph.patrols > 6:
        return None
    low, middle, high, k = 1, (graph.size + 1) // 2, graph.size, graph.patrols
    stands = [(low,) * k, (low,) * (k - 1) + (middle,), (middle,) * (k - 1) + (high,)]
    sound = Flow.from_snapshots(dict(zip(stands, ("1/2", "1/3", "1/6"), strict=True)))
    spoilt = sound.move(Fraction(1, 6), path_of(stands[1])[-1:], path_of(stands[2])[-1:])
    into, out = sound.vertex_flows(), spoilt.vertex_flows()

    def draw(chosen: Sequence[Any]) -> Picture:
        view = GraphView(Picture(), graph, story.grid, Box(0, 0, WIDTH, HEIGHT))
        view.flow(spoilt)
        view.picture.spots = [
            Spot("choose", [k, y], view.spot(k, y), f"Patrol {k}, interval {y}") for k, y in into
        ]
        return view.picture

    def judge(chosen: Sequence[Any]) -> str | None:
        k, y = chosen[0]
        if into[k, y] != out[k, y]:
            return None
        return (
            f"There {num(into[k, y])} flows in and {num(out[k, y])} flows out, so that row holds."
        )

    prompt = (
        "One unit leaves the source, yet this made-up flow is no way to place the patrols. At "
        "which vertex does it break a constraint?"
    )
    hint = "Add up what enters a vertex, and what leaves it."
    return Question("one", prompt, draw, judge, hint, [[k, high]])


def _jump(story: LPStory) -> Question | None:
    """Any broken row of this patrol and round is a right answer."""
    row = story.broken_row(0)
    if row is None:
        return None
    t, k, flows = row.round, row.patrol, story.solved(0).flows
    part = story.graphs[t - 1].partition

    def draw(chosen: Sequence[Any]) -> Picture:
        diagram = story.two_rounds(0, row, marked=False)
        if chosen:
            diagram.picture.rect(box := diagram.run(part, min(chosen), max(chosen)), "glow")
            diagram.picture.outline(box, "accent", 3)
        diagram.picture.spots = [
            Spot("choose", y, diagram.run(part, y, y), f"Interval {y}", y in chosen)
            for column, y in flows[t - 1].vertex_flows()
            if column == k
        ]
        return diagram.picture

    def judge(chosen: Sequence[int]) -> str | None:
        picked = move_row(story.graphs, flows, t, k, min(chosen), max(chosen))
        return None if picked.here > picked.there else row_sentence(picked)

    prompt = (
        f"The speed is {num(story.game.speed)}. Which constraint does this flow break? Pick the "
        f"dot, or the run of dots, in round {t} that holds more of patrol {k} than lies within "
        f"its reach in round {t + 1}."
    )
    hint = (
        f"Widen the run by the speed at each end, and add up the dots of round {t + 1} in those "
        "intervals."
    )
    return Question("some", prompt, draw, judge, hint, sorted({row.first, row.last}))
