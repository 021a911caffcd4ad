"""Which edges pay for this target?"""

import random
from collections.abc import Sequence
from itertools import islice
from typing import Any

from ...core.graphs.flow import END
from ..kit.diagram import number_of
from ..kit.picture import Picture
from ..kit.question import Question, offer_edges
from ..kit.story import Frame
from ..kit.words import clip, intervals
from .story import DayGraphStory


def ask(story: DayGraphStory, frame: Frame) -> Question | None:
    """Asked once a round, about a handful of edges, since the paying ones can be hundreds."""
    graph, stake = frame.record, frame.detail
    if frame.kind != "pays":
        return None
    telling = (s for s in graph.stakes if s.cover not in (None, (1, graph.size)))
    if stake not in islice(telling, 1):
        return None
    first, last = stake.cover
    name, chance = clip(stake.target), random.Random(graph.edge_count + graph.round)
    edges = [edge for edge in graph.edges() if edge.column < 4 or edge.head == END]
    groups = [
        [e for e in edges if stake.paid_by(e)],
        [e for e in edges if first <= e.tail <= last or first <= e.head <= last],
    ]
    groups.append(sorted(set(edges).difference(*groups)))
    offered = sorted(e for group in groups for e in chance.sample(group, min(2, len(group))))

    def draw(chosen: Sequence[Any]) -> Picture:
        view, _ = story.backdrop(graph, stake)
        view.rows(marked={first, last}, used=[y for edge in offered for y in edge[1:]])
        view.columns()
        view.band(stake, number_of(story.game, stake.target))
        offer_edges(view, offered, chosen)
        return view.picture

    def judge(chosen: Sequence[int]) -> str | None:
        for edge in (offered[n] for n in chosen if not stake.paid_by(offered[n])):
            if edge in groups[1]:
                return f"Edge {edge} puts a patrol in {name}'s rows, which protects it."
            side = "above" if edge.tail > last else "below"
            return f"Edge {edge} stays {side} {name}'s rows, so another patrol may be in them."
        for edge in (e for n, e in enumerate(offered) if stake.paid_by(e) and n not in chosen):
            return f"One more pays: on any path through edge {edge}, no patrol is in {name}'s rows."
        return None

    prompt = (
        f"A patrol protects {name} from {intervals(first, last)}. Which of the marked edges pay "
        "for it? Pick them all."
    )
    hint = (
        "An edge pays if it starts below the shaded rows and ends above them. The source counts "
        "as below all rows, and the sink as above."
    )
    return Question(
        "some", prompt, draw, judge, hint, [n for n, e in enumerate(offered) if stake.paid_by(e)]
    )
