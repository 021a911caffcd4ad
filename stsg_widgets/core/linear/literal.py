"""LP 1 as the paper prints it, in plain PuLP."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import accumulate, combinations_with_replacement, pairwise, product
from typing import Any

from ..errors import TooLargeError
from ..game.numbers import Number
from ..graphs.day_graph import DayGraph
from ..graphs.flow import END, Edge, Flow, flow_of
from ..progress import report
from .program import Program, Row, loss_row, terms

MAX_TERMS = 10_000_000
MAX_VARIABLES = 200_000


def lp_1(graphs: Sequence[DayGraph]) -> Any:
    """The model, one family of constraints after another, in the paper's order."""
    from .highs import LpProblem, lpSum  # PuLP is slow to import.

    problem = LpProblem("LP_1")
    u = problem.add_variable("u", lowBound=0)
    problem += u

    # f_t(e) ≥ 0, for each edge e of each day graph. The source is in column 0, the sink in K + 1.
    f, entering, leaving = {}, defaultdict(list), defaultdict(list)
    for t, graph in enumerate(graphs, 1):
        for e in graph.edges():
            f[t, e] = problem.add_variable(f"f_{t}_{e.column}_{e.tail}_{e.head}", lowBound=0)
            leaving[t, e.column, e.tail].append(f[t, e])
            entering[t, e.column + 1, e.head].append(f[t, e])

    def through(t: int, k: int, first: int, last: int) -> Any:
        return lpSum(flow for y in range(first, last + 1) for flow in leaving[t, k, y])

    # Conservation: what enters a vertex leaves it.
    for t, graph in enumerate(graphs, 1):
        for k, y in product(range(1, graph.patrols + 1), range(1, graph.size + 1)):
            problem += lpSum(entering[t, k, y]) == lpSum(leaving[t, k, y]), f"keep_{t}_{k}_{y}"

    # Unit flow: out of the source, and into the sink.
    for t, graph in enumerate(graphs, 1):
        problem += lpSum(leaving[t, 0, END]) == 1, f"source_{t}"
        problem += lpSum(entering[t, graph.patrols + 1, END]) == 1, f"sink_{t}"

    # Loss: no attack earns more than u.
    for t, graph in enumerate(graphs, 1):
        for a, attack in enumerate(graph.stakes, 1):
            paying = lpSum(f[t, e] for e in graph.edges() if attack.paid_by(e))
            problem += float(attack.weight) * paying <= u, f"loss_{t}_{a}"

    # Compatibility: a patrol is no likelier to be in intervals i..j than within their reach next.
    for t, graph in enumerate(graphs[:-1], 1):
        for k in range(1, graph.patrols + 1):
            for i, j in combinations_with_replacement(range(1, graph.size + 1), 2):
                here, there = through(t, k, i, j), through(t + 1, k, *graph.reach(i, j))
                problem += here <= there, f"move_{t}_{k}_{i}_{j}"

    return problem


class LiteralProgram(Program):
    """The rows of `lp_1`, with the weights exact again: PuLP holds only floats."""

    def __init__(self, graphs: Sequence[DayGraph]) -> None:
        if not literal_fits(graphs):
            raise TooLargeError(
                f"The literal LP has over {MAX_TERMS:,} terms or {MAX_VARIABLES:,} variables. "
                "Leave out literal=True: the small LP has the same optimum."
            )
        super().__init__(
            "LP 1, as the paper has it.",
            "f_t_k_a_b is the flow of round t from interval a in column k to interval b.",
            "Interval 0 is the source or the sink.",
        )
        report("Building the literal LP")
        problem, self.rounds = lp_1(graphs), len(graphs)
        index = {v.name: self.variable(v.name) for v in problem.variables() if v.name != "u"}
        for constraint in problem.constraints():
            found = {index[v.name]: int(c) for v, c in constraint.items() if v.name != "u"}
            family, t, *rest = constraint.name.split("_")
            if family == "loss":
                stake = graphs[int(t) - 1].stakes[int(rest[0]) - 1]
                self.rows.append(loss_row(constraint.name, terms(found), stake))
            else:
                bound, equal = int(-constraint.constant), family != "move"
                self.rows.append(Row(constraint.name, {**found}, bound, equal))

    def flows(self, values: Mapping[int, Number]) -> tuple[Flow, ...]:
        amounts = defaultdict(list)
        for variable, amount in values.items():
            t, *edge = map(int, self.names[variable].split("_")[1:])
            amounts[t].append((Edge(*edge), amount))
        return tuple(flow_of(amounts[t]) for t in range(1, self.rounds + 1))


def literal_fits(graphs: Sequence[DayGraph], share: float = 1) -> bool:
    """Whether the literal LP is within this share of its limits."""
    edges = sum(graph.edge_count for graph in graphs)
    paying = sum(graph.paying_count(stake) for graph in graphs for stake in graph.stakes)
    return edges <= MAX_VARIABLES and max(paying, literal_terms(graphs)) <= MAX_TERMS * share


def literal_terms(graphs: Sequence[DayGraph]) -> int:
    """The number of terms in the compatibility rows, without building them."""

    def leaving(graph: DayGraph) -> list[int]:
        """The edges out of rows 1..y, over all columns."""
        counts = ((graph.patrols - 1) * (graph.size - y) + 1 for y in range(graph.size))
        return [0, *accumulate(counts)]

    count = 0
    for graph, after in pairwise(graphs):
        here, there = leaving(graph), leaving(after)
        for y, (low, high) in enumerate(graph.feasible, 1):
            count += y * (here[y] + there[high])
            count -= (graph.size - y + 1) * (here[y - 1] + there[low - 1])
    return count
