"""LP 1's compatibility constraints, evaluated on given flows."""

from collections.abc import Sequence
from typing import NamedTuple

from ..game.numbers import Number, tidy
from .day_graph import DayGraph
from .flow import Flow


class MoveRow(NamedTuple):
    """Compatibility row (t, k, i, j) of LP 1, evaluated: it holds when `here` ≤ `there`."""

    round: int
    patrol: int
    first: int
    last: int
    reach: tuple[int, int]
    here: Number
    there: Number


def move_row(
    graphs: Sequence[DayGraph], flows: Sequence[Flow], t: int, k: int, i: int, j: int
) -> MoveRow:
    """The chance that patrol k is in intervals i..j in round t, and within their reach next."""

    def chance(flow: Flow, low: int, high: int) -> Number:
        return tidy(sum(flow[e] for e in flow if e.column == k and low <= e.tail <= high))

    reach = graphs[t - 1].feasible[i - 1][0], graphs[t - 1].feasible[j - 1][1]
    return MoveRow(t, k, i, j, reach, chance(flows[t - 1], i, j), chance(flows[t], *reach))


def worst_row(graphs: Sequence[DayGraph], flows: Sequence[Flow], t: int) -> MoveRow:
    """The row of round t whose left side most exceeds its right; the narrowest such row."""
    here, there = flows[t - 1].vertex_flows(), flows[t].vertex_flows()
    feasible = graphs[t - 1].feasible
    rows = []
    for k in range(1, graphs[0].patrols + 1):
        later = [(y, amount) for (column, y), amount in there.items() if column == k]
        # The row's excess splits into a part that depends on i and a part that depends on j.
        below: Number = 0
        starts = []
        for y in (y for column, y in here if column == k):
            low, high = feasible[y - 1]
            starts.append((sum(amount for z, amount in later if z < low) - below, y))
            below += here[k, y]
            gain, i = max(starts)
            excess = gain + below - sum(amount for z, amount in later if z <= high)
            rows.append((-excess, y - i, k, i, y))
    return move_row(graphs, flows, t, *min(rows, default=(0, 0, 1, 1, 1))[2:])
