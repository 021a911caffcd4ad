"""Phase 3: solve LP 1, exactly."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from .. import lemmas
from ..chain.formula import best_chain
from ..chain.stretches import Stretches
from ..errors import GameError
from ..game.grid import grid_of
from ..game.numbers import Number, is_list, short_text
from ..game.rules import Game, check_game
from ..game.strategy import PureStrategy
from ..graphs.day_graph import DayGraph, graphs_of, worst_loss
from ..graphs.flow import Flow
from ..graphs.partition import Partition
from ..lemmas.witness import require
from ..linear.elimination import violation
from ..linear.program import Program, U, lp_text
from ..progress import report, showing_progress
from .record import Phase

Family = Literal["variables", "unit flow", "conservation", "loss", "compatibility"]

_U_OVER_TRAVEL = 10**6
_FLOAT_SPREAD = 10**9  # Past this ratio of weights, HiGHS cannot take them as coefficients.


@dataclass(frozen=True)
class LPStep:
    """One family of LP 1, and how many members it has in the paper's form."""

    family: Family
    count: int

    def __str__(self) -> str:
        return f"{self.family}: {self.count:,}"


@dataclass(frozen=True)
class LPResult:
    """Exact flows and their worst loss.

    `last_resort` is true where no vertex from HiGHS survived the exact check, so that the flows
    are those of the chain formula's strategy.
    """

    value: Number
    flows: tuple[Flow, ...] = field(repr=False)
    graphs: tuple[DayGraph, ...] = field(repr=False)
    last_resort: bool = False

    def lp_text(self, literal: bool = False) -> str:
        """The program as an LP file: in running sums, or `literal`ly as the paper has it."""
        return lp_text(self.graphs, literal)


def lp_steps(graphs: Sequence[DayGraph]) -> tuple[LPStep, ...]:
    """The size of each family."""
    return (
        LPStep("variables", sum(graph.edge_count for graph in graphs)),
        LPStep("unit flow", 2 * len(graphs)),
        LPStep("conservation", sum(graph.patrols * graph.size for graph in graphs)),
        LPStep("loss", sum(len(graph.stakes) for graph in graphs)),
        LPStep("compatibility", sum(g.patrols * g.size * (g.size + 1) // 2 for g in graphs[:-1])),
    )


@showing_progress()
def solve_lp(game: Game, graphs: Sequence[DayGraph]) -> Phase[LPStep, LPResult]:
    """Minimize the worst loss u over compatible unit flows, one on each day graph."""
    check_game(game)
    given = tuple(graphs) if is_list(graphs) else ()
    partitions = [graph.partition for graph in given if isinstance(graph, DayGraph)]
    if len(given) != game.rounds or given != graphs_of(game, partitions):
        raise GameError(
            "These are not this game's day graphs. Use build_day_graphs(game, …).result."
        )
    require(lemmas.whole_line(game, partitions))
    require(lemmas.same_protection(game, partitions) or lemmas.same_moves(game, partitions))
    return Phase(lp_steps(given), solve_linked(game, given, game.rounds - 1))


def linked_value(game: Game, linked: int) -> Number:
    """The optimum when only rounds 1..`linked` are tied to their next, by the chain formula."""
    blocks = [range(1, linked + 2)] + [range(t, t + 1) for t in range(linked + 2, game.rounds + 1)]
    return max(best_chain(game, block).value for block in blocks)


def solve_linked(game: Game, graphs: tuple[DayGraph, ...], linked: int) -> LPResult:
    """Solve LP 1 with the compatibility rows of rounds 1..`linked` alone."""
    from ..linear.highs import exact_vertex  # PuLP is slow to import, and many uses never get here.

    report("Building the LP")
    program, optimum = Program(graphs, linked), linked_value(game, linked)
    # Of the optimal flows we want ones that keep the patrols still, so travel costs a little.
    travel, moves = program.travel_rows()
    costs = {U: _U_OVER_TRAVEL} | dict.fromkeys(moves, 1)
    weights = [stake.weight for graph in graphs for stake in graph.stakes] or [1]
    if max(weights) <= _FLOAT_SPREAD * min(weights):
        values = exact_vertex(program.rows + program.loss_rows(unit=max(weights)) + travel, costs)
        if values is not None:
            flows = program.flows(values)
            value = worst_loss(graphs, flows)
            if value < optimum:
                raise RuntimeError(f"The LP reached {short_text(value)}, below the chain's bound.")
            if value == optimum:
                return LPResult(value, flows, graphs)
    # The vertex missed the optimum, or floats could not tell: fix u there, and ask again.
    rows = program.rows + program.loss_rows_at(optimum)
    if (values := exact_vertex(rows + travel, costs)) is not None:
        return LPResult(optimum, program.flows(values), graphs)
    flows = _chain_flows(game, graphs, linked)
    if violation(rows, program.values(flows)):
        raise RuntimeError("The chain formula's strategy does not satisfy the LP.")
    return LPResult(optimum, flows, graphs, last_resort=True)


def _chain_flows(game: Game, graphs: Sequence[DayGraph], linked: int) -> tuple[Flow, ...]:
    """The chain formula's strategy as flows. Rounds that are not linked are solved apart."""
    flows: list[Flow] = []
    for block in [graphs[: linked + 1]] + [[graph] for graph in graphs[linked + 1 :]]:
        rounds = range(block[0].round, block[-1].round + 1)
        strategy = Stretches(game, best_chain(game, rounds).value, rounds).strategy()
        flows += flows_of(game, [graph.partition for graph in block], strategy)
    return tuple(flows)


def flows_of(
    game: Game, partitions: Sequence[Partition], strategy: Sequence[PureStrategy]
) -> tuple[Flow, ...]:
    """The flows of a mixed strategy: each round's mixed snapshot, mapped as the paper does."""
    grid = grid_of(game)
    flows = []
    for part in partitions:
        mixed: dict[tuple[int, ...], Number] = defaultdict(int)
        for day in strategy:
            stand = sorted(part.locate(grid.from_game(path[part.round - 1])) for path in day.paths)
            mixed[tuple(stand)] += day.probability
        flows.append(Flow.from_snapshots(mixed))
    return tuple(flows)
