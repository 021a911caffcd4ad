"""Flows that are crossed on purpose, since the LP's own solution of a small game rarely is."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from typing import Literal, NamedTuple

from ..game.grid import grid_of
from ..game.numbers import Number
from ..game.rules import Game
from ..game.strategy import PureStrategy
from ..graphs.day_graph import DayGraph, worst_loss
from ..graphs.flow import END, Cross, Edge, Flow, blend, crosses_in
from ..phases.lp import flows_of
from .program import Program

_SWAPS_A_ROUND = 3


class CrossedFlows(NamedTuple):
    """Compatible flows with a cross. They are optimal unless `how` is "made up"."""

    flows: tuple[Flow, ...]
    how: Literal["swapped", "averaged", "made up"]


def cross_on_purpose(
    game: Game, graphs: Sequence[DayGraph], optimal: Sequence[Flow]
) -> CrossedFlows | None:
    """Crossed flows for the game, optimal ones if any exist; None if no flow can have a cross."""
    roomy = [graph for graph in graphs if graph.size >= 3]
    if game.patrols < 2 or not roomy:
        return None
    value = worst_loss(graphs, optimal)
    swapped = tuple(_swap_back(*pair, value) for pair in zip(graphs, optimal, strict=True))
    if _crossed(swapped):
        return CrossedFlows(swapped, "swapped")
    if averaged := _average(graphs, optimal, value):
        return CrossedFlows(averaged, "averaged")
    low, middle, high = map(grid_of(game).to_game, roomy[0].partition.points[:3])
    stands = [low] + [high] * (game.patrols - 1), [middle] * game.patrols
    still = [PureStrategy(Fraction(1, 2), tuple((h,) * game.rounds for h in s)) for s in stands]
    return CrossedFlows(flows_of(game, [graph.partition for graph in graphs], still), "made up")


def _crossed(flows: Sequence[Flow]) -> bool:
    return any(next(crosses_in(flow), None) for flow in flows)


def _swap_back(graph: DayGraph, flow: Flow, value: Number) -> Flow:
    """Run ResolveCross backwards a few times, as far as every loss stays at most `value`."""
    swaps = 0
    inside = [edge for edge in flow if END not in (edge.tail, edge.head)]
    for low, high in combinations(inside, 2):
        if low.column != high.column or not low.tail < high.tail <= low.head < high.head:
            continue
        cross = Cross(Edge(low.column, low.tail, high.head), Edge(low.column, high.tail, low.head))
        amount = min(flow[low], flow[high])
        for stake in graph.stakes:
            if sum(map(stake.paid_by, cross)) > sum(map(stake.paid_by, (low, high))):
                amount = min(amount, Fraction(value - stake.loss(flow), stake.weight))
        if amount > 0 and swaps < _SWAPS_A_ROUND:
            flow, swaps = flow.move(amount, off=(low, high), onto=cross), swaps + 1
    return flow


def _average(
    graphs: Sequence[DayGraph], optimal: Sequence[Flow], value: Number
) -> tuple[Flow, ...] | None:
    """Collect optimal vertices that use new edges, until two of them cross or no edge is new."""
    from .highs import exact_vertex  # PuLP is slow to import.

    program = Program(graphs)
    rows = program.rows + program.loss_rows_at(value)
    unused = {variable for edges in program.edges for variable in edges.values()}
    found = [tuple(optimal)]
    while unused := unused - {v for v, x in program.values(found[-1]).items() if x}:
        values = exact_vertex(rows, dict.fromkeys(unused, -1))
        if not values or not unused & values.keys():
            break
        found.append(program.flows(values))
        for other in found[:-1]:
            if _crossed(mixed := blend([other, found[-1]])):
                return mixed
    return None
