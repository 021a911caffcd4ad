"""Phase 2: build a day graph for each round."""

from typing import Any

from .. import lemmas
from ..game.numbers import to_whole
from ..game.rules import Game, check_game
from ..graphs.day_graph import DayGraph, graphs_of
from ..graphs.partition import as_partitions
from ..lemmas.witness import require
from .intervals import MAX_EDGES, too_many
from .record import Phase


def build_day_graphs(
    game: Game, partitions: Any, *, max_edges: int = MAX_EDGES
) -> Phase[DayGraph, tuple[DayGraph, ...]]:
    """The day graphs, from partitions or from a list of points for each round.

    Each step is one round's graph.
    """
    partitions = as_partitions(check_game(game), partitions)
    require(lemmas.whole_line(game, partitions))
    graphs = graphs_of(game, partitions)
    edges = sum(graph.edge_count for graph in graphs)
    if edges > to_whole(max_edges, "max_edges", 1):
        raise too_many(f"The day graphs have {edges:,} edges, past the limit of {max_edges:,}")
    require(lemmas.same_protection(game, partitions) or lemmas.same_moves(game, partitions))
    return Phase(graphs, graphs)
