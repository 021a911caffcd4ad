"""Phase 3: solve LP 1, exactly."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from .. import lemmas
from ..chain.formula import best_chain
from ..chain.stretches import Stretches
from ..errors import GameError
from ..game.numbers import Number, is_list
from ..game.rules import Game, check_game
from ..graphs.day_graph import DayGraph, flows_of, graphs_of, worst_loss
from ..graphs.flow import Flow
from ..lemmas.witness import require
from ..linear.crossing import crossed
from ..linear.literal import LiteralProgram
from ..linear.optimum import exact_optimum
from ..linear.routes import flows_from
from ..linear.small import SmallProgram
from ..progress import report, showing_progress
from ..tables import Tabled
from .record import Phase

Family = Literal["variables", "unit flow", "conservation", "loss", "compatibility"]


@dataclass(frozen=True)
class LPStep(Tabled):
    """One family of LP 1, and how many members it has in the paper's form."""

    family: Family
    count: int

    def __str__(self) -> str:
        return f"{self.family}: {self.count:,}"


@dataclass(frozen=True)
class LPResult(Tabled):
    """Exact flows and their worst loss.

    `last_resort` is true where no vertex from HiGHS survived the exact check, so that the flows
    are those of the chain formula's strategy.
    """

    value: Number
    flows: tuple[Flow, ...] = field(repr=False)
    graphs: tuple[DayGraph, ...] = field(repr=False)
    last_resort: bool = False

    def lp_text(self, literal: bool = False) -> str:
        """The program as an LP file: the small one, or `literal`ly as the paper has it."""
        return (LiteralProgram if literal else SmallProgram)(self.graphs).text()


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
def solve_lp(
    game: Game, graphs: Sequence[DayGraph], literal: bool = False
) -> Phase[LPStep, LPResult]:
    """Minimize the worst loss u over compatible unit flows, one on each day graph.

    Among the optimal flows, these are ones that uncrossing brings to the least sum of all losses.
    `literal` solves LP 1 as printed instead, which is slow, and asks for nothing but the least u.
    """
    check_game(game)
    given = tuple(graphs) if is_list(graphs) else ()
    partitions = [graph.partition for graph in given if isinstance(graph, DayGraph)]
    if len(given) != game.rounds or given != graphs_of(game, partitions):
        raise GameError(
            "These are not this game's day graphs. Use build_day_graphs(game, …).result."
        )
    require(lemmas.whole_line(game, partitions))
    require(lemmas.same_protection(game, partitions) or lemmas.same_moves(game, partitions))
    result = _solve_literal(game, given) if literal else solve_linked(game, given, game.rounds - 1)
    return Phase(lp_steps(given), result)


def linked_value(game: Game, linked: int) -> Number:
    """The optimum when only rounds 1..`linked` are tied to their next, by the chain formula."""
    blocks = [range(1, linked + 2)] + [range(t, t + 1) for t in range(linked + 2, game.rounds + 1)]
    return max(best_chain(game, block).value for block in blocks)


def solve_linked(
    game: Game, graphs: tuple[DayGraph, ...], linked: int, value: Number | None = None
) -> LPResult:
    """Solve LP 1 with the compatibility rows of rounds 1..`linked` alone.

    `value` is the chain formula's, where the caller has it already.
    """
    program = SmallProgram(graphs, linked)
    value = linked_value(game, linked) if value is None else value
    if (values := exact_optimum(program, value, program.losses)) is None:
        return _checked(value, _chain_flows(game, graphs, linked), graphs, linked, True)
    flows = flows_from(program, values)
    if linked == game.rounds - 1:
        flows = crossed(graphs, flows, value)
    return _checked(value, flows, graphs, linked, False)


def _solve_literal(game: Game, graphs: tuple[DayGraph, ...]) -> LPResult:
    program, value, linked = LiteralProgram(graphs), best_chain(game).value, game.rounds - 1
    values = exact_optimum(program, value)
    flows = _chain_flows(game, graphs, linked) if values is None else program.flows(values)
    return _checked(value, flows, graphs, linked, values is None)


def _checked(
    value: Number,
    flows: tuple[Flow, ...],
    graphs: tuple[DayGraph, ...],
    linked: int,
    last_resort: bool,
) -> LPResult:
    """Hold the flows against every constraint of LP 1. A failure here is a fault of ours."""
    report("Checking the flows against LP 1")
    broken = (
        lemmas.edges_exist(flows, graphs)
        or lemmas.unit_flow(flows)
        or lemmas.conservation(flows)
        or lemmas.compatibility(graphs[: linked + 1], flows[: linked + 1])
    )
    if broken or worst_loss(graphs, flows) != value:
        raise RuntimeError(f"The flows are no optimal solution of LP 1. {broken or ''}")
    return LPResult(value, flows, graphs, last_resort)


def _chain_flows(game: Game, graphs: Sequence[DayGraph], linked: int) -> tuple[Flow, ...]:
    """The chain formula's strategy as flows. Rounds that are not linked are solved apart."""
    flows: list[Flow] = []
    for block in [graphs[: linked + 1]] + [[graph] for graph in graphs[linked + 1 :]]:
        rounds = range(block[0].round, block[-1].round + 1)
        strategy = Stretches(game, best_chain(game, rounds).value, rounds).strategy()
        flows += flows_of(game, block, strategy)
    return tuple(flows)
