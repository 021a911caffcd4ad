"""The first families of LP 1, each as algebra beside the part of the graph that it speaks of."""

from collections.abc import Sequence

from ...core.game.grid import Grid
from ...core.game.rules import Game
from ...core.graphs.day_graph import DayGraph
from ...core.graphs.flow import END, Edge
from ...core.phases.lp import LPStep
from ..kit.diagram import number_of
from ..kit.geometry import Box
from ..kit.graph_view import GraphView
from ..kit.picture import HEIGHT, LARGE, NORMAL, WIDTH, Picture
from ..kit.words import clip, count, num

ALGEBRA = 452  # The x at which the algebra starts.


def algebra(picture: Picture, heading: str, formula: str, remark: str) -> None:
    width = WIDTH - ALGEBRA - 4
    y = picture.paragraph((ALGEBRA, 44), heading, width, "quiet", NORMAL)
    y = picture.paragraph((ALGEBRA, y + 14), formula, width, "accent", LARGE)
    picture.paragraph((ALGEBRA, y + 14), remark, width, "quiet", NORMAL)


def total(edges: Sequence[Edge]) -> str:
    """The sum of the edges' variables, with no break inside a term."""
    terms = [f"f({str(edge).replace('source', 's').replace('sink', 'z')})" for edge in edges]
    return " + ".join(terms if len(terms) <= 3 else [*terms[:2], "…", terms[-1]]) or "0"


def family(game: Game, grid: Grid, graph: DayGraph, step: LPStep) -> tuple[Picture, str]:
    """The picture and the sentence of one family, on one round's graph."""
    picture, t, edges = Picture(), graph.round, list(graph.edges())
    view = GraphView(picture, graph, grid, Box(0, 0, ALGEBRA - 24, HEIGHT))
    middle, rows = (graph.size + 1) // 2, []
    if step.family == "variables":
        shown = [
            next(
                e
                for e in edges
                if (e.column == 1 and e.tail == middle and e.head != middle) or e == edges[-1]
            )
        ]
        rows = list(shown[0][1:])
        heading, formula = f"One edge of round {t}", f"{total(shown)} ≥ 0"
        remark = (
            "The chance that the day's placement uses this edge.\n\ns is the source, and z the "
            "sink."
        )
        sentence = (
            f"A mixed placement is a flow. The LP has a variable f for each of the {step.count:,} "
            "edges, and one more, u, for the attacker's best gain, which it minimizes."
        )
    elif step.family == "unit flow":
        shown = [edge for edge in edges if edge.tail == END]
        heading, formula = f"Out of the source in round {t}", f"{total(shown)} = 1"
        remark = "Likewise into the sink."
        sentence = (
            f"Patrol 1 is somewhere, so its chances in round {t} add up to "
            f"1. With the same at the sink, every round has two such rows: {step.count:,} in all."
        )
    elif step.family == "conservation":
        k, rows = graph.patrols, [middle]
        into = [edge for edge in edges if (edge.column + 1, edge.head) == (k, middle)]
        out = [edge for edge in edges if (edge.column, edge.tail) == (k, middle)]
        shown = into + out
        picture.ring(view.at(k, middle), 12, "accent", 3)
        heading, formula = (
            f"Patrol {k}, interval {middle}, round {t}",
            f"{total(into)}\n= {total(out)}",
        )
        remark = "What flows in, flows out."
        sentence = (
            f"Both sides are the chance that patrol {k} stands in interval {middle}, so they must "
            f"agree. There is one such row for each vertex: {step.count:,} in all."
        )
    elif graph.stakes:
        stake = max(graph.stakes, key=lambda stake: stake.weight)
        shown = [edge for edge in edges if stake.paid_by(edge)]
        view.band(stake, number_of(game, stake.target))
        name, weight = clip(stake.target), num(stake.weight)
        heading, formula = f"{name} in round {t}", f"{weight} × ({total(shown)}) ≤ u"
        remark = f"The sum runs over the {count(len(shown), 'edge')} that pay for it."
        sentence = (
            f"The flow on these edges is the chance that {name} is open. Times its weight "
            f"{weight}, that is what attacking it earns, and u must cover it. One row an attack: "
            f"{step.count:,}."
        )
    else:
        shown, heading, formula, remark = [], f"Round {t}", "0 ≤ u", "Nothing is at stake here."
        sentence = f"Round {t} has no attack, and so no loss row. The game has {step.count:,}."
    view.rows(marked=rows)
    view.columns()
    if len(edges) < 150:
        view.edges(edges, "faint", 0.7)
    view.edges(shown, "accent", 4 if len(shown) == 1 else 2 if len(shown) < 40 else 0.7)
    algebra(picture, heading, formula, remark)
    return picture, sentence
