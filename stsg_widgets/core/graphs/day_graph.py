"""The day graph of one round: its edges, what they pay, and where each interval can go next."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..game.grid import grid_of
from ..game.numbers import Number, tidy
from ..game.rules import Game, attacks
from .flow import END, Edge, Flow
from .partition import Partition


class Stake(NamedTuple):
    """An attack in terms of intervals: the first and last that protect it, or None."""

    target: str
    weight: Number
    cover: tuple[int, int] | None

    def paid_by(self, edge: Edge) -> bool:
        """Whether the cover range lies strictly between the edge's ends.

        What nobody can protect is a constant loss. Every path has one source edge, so those pay.
        """
        if self.cover is None:
            return edge.column == 0
        return edge.tail < self.cover[0] and (edge.head == END or edge.head > self.cover[1])

    def loss(self, flow: Flow) -> Number:
        """The attacker's expected gain from this attack."""
        return tidy(self.weight * sum(flow[edge] for edge in flow if self.paid_by(edge)))


@dataclass(frozen=True)
class DayGraph:
    """A column for each patrol and a row for each interval.

    `feasible[y - 1]` is the lowest and highest interval of the next round that interval y reaches.
    """

    partition: Partition
    patrols: int
    stakes: tuple[Stake, ...]
    feasible: tuple[tuple[int, int], ...]

    @property
    def round(self) -> int:
        return self.partition.round

    @property
    def size(self) -> int:
        """The number of intervals."""
        return self.partition.size

    @property
    def edge_count(self) -> int:
        return 2 * self.size + (self.patrols - 1) * self.size * (self.size + 1) // 2

    def edges(self) -> Iterator[Edge]:
        """Every edge, column by column. None goes down, since patrols are listed lowest first."""
        rows = range(1, self.size + 1)
        yield from (Edge(0, END, y) for y in rows)
        for k in range(1, self.patrols):
            yield from (Edge(k, y, above) for y in rows for above in rows[y - 1 :])
        yield from (Edge(self.patrols, y, END) for y in rows)

    def __str__(self) -> str:
        return (
            f"round {self.round}: {self.size} intervals × {self.patrols} patrols, "
            f"{self.edge_count} edges, {len(self.stakes)} attacks"
        )


def graphs_of(game: Game, partitions: Sequence[Partition]) -> tuple[DayGraph, ...]:
    """The day graphs of partitions that are taken on trust."""
    grid = grid_of(game)
    graphs = []
    for here in partitions:
        stakes = []
        for attack in attacks(game, [here.round]):
            cover = (
                here.locate(grid.from_game(attack.low)),
                here.locate(grid.from_game(attack.high)),
            )
            stakes.append(
                Stake(attack.target, attack.weight, cover if attack.low <= attack.high else None)
            )
        feasible = [
            after.reach(*here.span(y), grid.speed)
            for after in partitions[here.round : here.round + 1]
            for y in range(1, here.size + 1)
        ]
        graphs.append(DayGraph(here, game.patrols, tuple(stakes), tuple(feasible)))
    return tuple(graphs)


def worst_loss(graphs: Sequence[DayGraph], flows: Sequence[Flow]) -> Number:
    """The most that any attack earns against the flows."""
    pairs = zip(graphs, flows, strict=True)
    return max((stake.loss(flow) for graph, flow in pairs for stake in graph.stakes), default=0)
