"""Which path is top-most, and what is q?"""

from collections.abc import Sequence
from typing import Any

from ...core.game.numbers import exact_text
from ...core.graphs.flow import path_of
from ...core.phases.extraction import ExtractionStep
from ..kit.geometry import Box
from ..kit.graph_view import GraphView
from ..kit.picture import HEIGHT, WIDTH, Picture, Spot
from ..kit.question import Question, read_answer
from ..kit.story import Frame
from ..kit.words import num
from .story import ExtractionStory


def ask(story: ExtractionStory, frame: Frame) -> Question | None:
    asker = {"top": _top, "bottleneck": _bottleneck}.get(frame.kind)
    return asker(story, frame.record) if asker else None


def _top(story: ExtractionStory, step: ExtractionStep) -> Question | None:
    """Asked about the round with the most edges left, unless only one path remains."""
    flow, top, graph = max(
        zip(step.before, step.snapshots, story.graphs, strict=True), key=lambda r: len(r[0])
    )
    if len(flow) == len(top) + 1 or len(top) > 8:
        return None

    def draw(chosen: Sequence[Any]) -> Picture:
        view = GraphView(Picture(), graph, story.grid, Box(0, 0, WIDTH, HEIGHT))
        view.flow(flow)
        for k, y in flow.vertex_flows():
            label = f"Patrol {k}, interval {y}"
            view.picture.spots.append(
                Spot("choose", [k, y], view.spot(k, y), label, [k, y] in chosen)
            )
        for k, y in chosen:
            view.picture.dot(view.at(k, y), 11, "accent")
        return view.picture

    def judge(chosen: Sequence[Any]) -> str | None:
        for k, highest in enumerate(top, 1):
            rows = [y for column, y in chosen if column == k]
            if len(rows) != 1:
                return (
                    f"A path has one vertex for each patrol, and you gave patrol {k} "
                    f"{len(rows) or 'none'}."
                )
            if rows[0] != highest:
                return (
                    f"Patrol {k} has flow above interval {rows[0]}, so some path runs higher than "
                    "yours."
                )
        return None

    prompt = (
        f"This is the flow left in round {graph.round}. Which path is top-most? Pick its vertex "
        "for each patrol."
    )
    hint = "With no crosses, the highest vertices that carry flow always join up."
    return Question("some", prompt, draw, judge, hint, [[k, y] for k, y in enumerate(top, 1)])


def _bottleneck(story: ExtractionStory, step: ExtractionStep) -> Question:
    t = step.sizes.index(step.probability) + 1

    def draw(chosen: Sequence[Any]) -> Picture:
        diagram = story.small_graphs(step.before, [path_of(top) for top in step.snapshots], t)
        story.sizes(diagram, step, reveal=False)
        story.table(diagram.picture, step.number - 1, None)
        return diagram.picture

    def judge(text: str) -> str | None:
        given = read_answer(text, step.probability)
        if given > step.probability:
            return (
                f"Round {t}'s path cannot give up {num(given)}: one of its edges would go below 0."
            )
        if given < step.probability:
            return (
                f"Taking {num(given)} would empty no edge, so the same paths would come up again."
            )
        return None

    prompt = (
        "Above each round stands the least flow on its top-most path. What is q, the probability "
        "of this pure strategy?"
    )
    hint = "The same q comes off the path of every round."
    return Question("number", prompt, draw, judge, hint, exact_text(step.probability))
