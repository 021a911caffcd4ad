"""Phase 5: peel top-most paths off crossing-free flows to get the mixed strategy."""

from dataclasses import dataclass, field
from typing import Any

from .. import lemmas
from ..game.grid import grid_of
from ..game.numbers import Number, short_text
from ..game.rules import Game
from ..game.strategy import Path, PureStrategy, steady_path
from ..graphs.flow import Flow, Snapshot, path_of, top_most
from ..lemmas.witness import require
from ..linear.snap import TOLERANCE, read_flows
from .day_graphs import build_day_graphs
from .record import Phase


@dataclass(frozen=True)
class ExtractionStep:
    """One pure strategy: each round's top-most snapshot, the flow along it, and the routes."""

    number: int
    snapshots: tuple[Snapshot, ...]
    sizes: tuple[Number, ...]
    probability: Number
    paths: tuple[Path, ...]
    before: tuple[Flow, ...] = field(repr=False)
    after: tuple[Flow, ...] = field(repr=False)

    def __str__(self) -> str:
        routes = "; ".join(" ".join(map(str, path)) for path in self.paths)
        return f"strategy {self.number}: q = {short_text(self.probability)}, routes {routes}"


def extract_strategy(
    game: Game, partitions: Any, flows: Any, *, tolerance: Any = TOLERANCE
) -> Phase[ExtractionStep, tuple[PureStrategy, ...]]:
    """The mixed strategy of compatible, crossing-free flows. `tolerance` applies to floats."""
    # Only the edges that carry flow are visited, so the size of the graphs needs no limit.
    graphs = build_day_graphs(game, partitions, max_edges=10**18).result
    left = read_flows(game, graphs, flows, tolerance)
    require(lemmas.no_crosses(left) or lemmas.compatibility(graphs, left))
    grid = grid_of(game)
    steps: list[ExtractionStep] = []
    while any(left):
        snapshots = tuple(map(top_most, left))
        tops = [(flow, path_of(top)) for flow, top in zip(left, snapshots, strict=True)]
        sizes = tuple(min(flow[edge] for edge in path) for flow, path in tops)
        q = min(sizes)
        paths = []
        for intervals in zip(*snapshots, strict=True):
            ranges = [graph.partition.span(y) for graph, y in zip(graphs, intervals, strict=True)]
            paths.append(tuple(map(grid.to_game, steady_path(ranges, grid.speed))))
        after = tuple(flow.move(q, off=path) for flow, path in tops)
        steps.append(ExtractionStep(len(steps) + 1, snapshots, sizes, q, tuple(paths), left, after))
        left = after
    return Phase(tuple(steps), tuple(PureStrategy(step.probability, step.paths) for step in steps))
