"""Phase 2: build a day graph for each round."""

from typing import Any

from .. import lemmas
from ..game.rules import Game, check_game
from ..graphs.day_graph import DayGraph, graphs_of
from ..graphs.partition import as_partitions
from ..lemmas.witness import require
from .limits import check_limits
from .record import Phase


def build_day_graphs(
    game: Game, partitions: Any, *, max_edges: int | None = None
) -> Phase[DayGraph, tuple[DayGraph, ...]]:
    """The day graphs, from partitions or from a list of points for each round.

    Each step is one round's graph. `max_edges` replaces the usual limits with one on the edges.
    """
    graphs = checked_graphs(game, partitions)
    check_limits(game, graphs, max_edges)
    return Phase(graphs, graphs)


def checked_graphs(game: Game, partitions: Any) -> tuple[DayGraph, ...]:
    """The day graphs of a caller's partitions, which must satisfy the lemmas."""
    partitions = as_partitions(check_game(game), partitions)
    require(lemmas.whole_line(game, partitions))
    require(lemmas.same_protection(game, partitions) or lemmas.same_moves(game, partitions))
    return graphs_of(game, partitions)
