"""LP 1 as exact rows, in the paper's literal form or in running sums, and as an LP file."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate, combinations_with_replacement, pairwise
from math import lcm
from typing import NamedTuple

from ..errors import TooLargeError
from ..game.numbers import Number
from ..graphs.day_graph import DayGraph
from ..graphs.flow import END, Edge, Flow, changed

U = 0  # The index of the variable u.
MAX_LITERAL_TERMS = 10_000_000


class Row(NamedTuple):
    """Σ coefficient × variable is at most `bound`, or equal to it."""

    name: str
    terms: dict[int, Number]
    equal: bool
    bound: Number = 0
    comment: str = ""

    def excess(self, values: Mapping[int, Number]) -> Number:
        """The left side minus the right. Variables missing from `values` are 0."""
        return (
            sum(self.terms[v] * values[v] for v in self.terms.keys() & values.keys()) - self.bound
        )


class Program:
    """The variables, all ≥ 0, and every row of LP 1 but the loss rows, which come in two forms.

    Only rounds 1..`linked` get their compatibility rows.
    """

    def __init__(
        self, graphs: Sequence[DayGraph], linked: int | None = None, literal: bool = False
    ) -> None:
        if literal and literal_terms(graphs) > MAX_LITERAL_TERMS:
            raise TooLargeError(
                f"The literal LP has over {MAX_LITERAL_TERMS:,} terms. Use the running-sum form."
            )
        self.graphs = graphs
        self.names = ["u"]
        self.rows: list[Row] = []
        self.edges = [
            {edge: self._variable("f", graph.round, *edge) for edge in graph.edges()}
            for graph in graphs
        ]
        self._leaving: dict[tuple[int, int, int], list[int]] = defaultdict(list)
        self._sums: dict[tuple[int, int, int], int] = {}
        for graph in graphs:
            self._add_flow_rows(graph)
        for graph in graphs[:-1][:linked]:
            for k in range(1, graph.patrols + 1):
                self.rows += list((self._literal if literal else self._running)(graph, k))

    def _variable(self, *parts: object) -> int:
        self.names.append("_".join(map(str, parts)))
        return len(self.names) - 1

    def _add_flow_rows(self, graph: DayGraph) -> None:
        t = graph.round
        entering = defaultdict(list)
        for edge, variable in self.edges[t - 1].items():
            self._leaving[t, edge.column, edge.tail].append(variable)
            entering[edge.column + 1, edge.head].append(variable)
        self.rows.append(Row(f"source_{t}", _terms(self._leaving[t, 0, END]), True, 1))
        self.rows.append(Row(f"sink_{t}", _terms(entering.pop((graph.patrols + 1, END))), True, 1))
        for (k, y), into in entering.items():
            self.rows.append(Row(f"keep_{t}_{k}_{y}", _terms(into, self._leaving[t, k, y]), True))

    def _literal(self, graph: DayGraph, k: int) -> Iterator[Row]:
        t = graph.round
        for i, j in combinations_with_replacement(range(1, graph.size + 1), 2):
            reach = range(graph.feasible[i - 1][0], graph.feasible[j - 1][1] + 1)
            here = [v for y in range(i, j + 1) for v in self._leaving[t, k, y]]
            there = [v for y in reach for v in self._leaving[t + 1, k, y]]
            yield Row(f"move_{t}_{k}_{i}_{j}", _terms(here, there), False)

    def _running(self, graph: DayGraph, k: int) -> Iterator[Row]:
        """Row (i, j) of the paper is the `down` row at i plus the `up` row at j."""
        t = graph.round
        for day in self.graphs[t - 1 : t + 1]:
            for y in range(1, day.size + 1):
                if (vertex := (day.round, k, y)) not in self._sums:
                    self._sums[vertex] = self._variable("F", *vertex)
                    parts = self._sum(day.round, k, y - 1) + self._leaving[vertex]
                    yield Row(f"sum_{day.round}_{k}_{y}", _terms(self._sum(*vertex), parts), True)
        for y, (low, high) in enumerate(graph.feasible, 1):
            yield Row(
                f"up_{t}_{k}_{y}", _terms(self._sum(t, k, y), self._sum(t + 1, k, high)), False
            )
            if low > 1:
                terms = _terms(self._sum(t + 1, k, low - 1), self._sum(t, k, y - 1))
                yield Row(f"down_{t}_{k}_{y}", terms, False)

    def _sum(self, t: int, k: int, y: int) -> list[int]:
        return [self._sums[t, k, y]] if y else []

    def travel_rows(self) -> tuple[list[Row], list[int]]:
        """Rows that are no part of LP 1, and variables that add up to how much patrols must move.

        Each variable is at least the chance that a patrol has to pass one place between two rounds.
        """
        rows, moves = [], []
        for t, k in [
            (t - 1, k) for t, k, y in self._sums if y == 1 and (t - 1, k, 1) in self._sums
        ]:
            for one, other in ((t, t + 1), (t + 1, t)):
                start, goal = (self.graphs[day - 1].partition for day in (one, other))
                # Intervals 1..y lie wholly below the place, and those above z wholly above it.
                for y, place in enumerate(start.points[1:-1], 1):
                    if (z := goal.locate(place - 1)) < goal.size:
                        moves.append(self._variable("travel", one, other, k, y))
                        terms = _terms(self._sum(one, k, y), [*self._sum(other, k, z), moves[-1]])
                        rows.append(Row(self.names[-1], terms, False))
        return rows, moves

    def _paying(self) -> Iterator[tuple[Row, Number]]:
        """For each attack, the flow on the edges that pay for it, and its weight."""
        for graph, edges in zip(self.graphs, self.edges, strict=True):
            for number, stake in enumerate(graph.stakes, 1):
                terms = _terms(variable for edge, variable in edges.items() if stake.paid_by(edge))
                name = f"loss_{graph.round}_{number}"
                yield Row(name, terms, False, comment=stake.target), stake.weight

    def loss_rows(self, unit: Number = 1) -> list[Row]:
        """Paying flow ≤ u / w, with the variable u counted in `unit`s."""
        return [
            row._replace(terms=row.terms | {U: -Fraction(unit, w)}) for row, w in self._paying()
        ]

    def loss_rows_at(self, value: Number) -> list[Row]:
        """The same with u fixed, which leaves no coefficient but 1."""
        return [row._replace(bound=Fraction(value, w)) for row, w in self._paying() if w > value]

    def flows(self, values: Mapping[int, Number]) -> tuple[Flow, ...]:
        """The flows of an assignment."""
        return tuple(
            changed(Flow({}), [(edge, values[v]) for edge, v in edges.items() if v in values])
            for edges in self.edges
        )

    def values(self, flows: Sequence[Flow]) -> dict[int, Number]:
        """The assignment of some flows, with their running sums."""
        values = {
            edges[edge]: flow[edge]
            for edges, flow in zip(self.edges, flows, strict=True)
            for edge in flow
        }
        for (t, k, y), variable in self._sums.items():
            parts = self._sum(t, k, y - 1) + self._leaving[t, k, y]
            values[variable] = sum(values.get(part, 0) for part in parts)
        return values


def _terms(plus: Iterable[int], minus: Iterable[int] = ()) -> dict[int, Number]:
    terms: dict[int, Number] = dict.fromkeys(plus, 1)
    terms.update(dict.fromkeys(minus, -1))
    return terms


def literal_terms(graphs: Sequence[DayGraph]) -> int:
    """The number of terms in the literal compatibility rows, without building them."""

    def leaving(graph: DayGraph) -> list[int]:
        """The edges out of rows 1..y, over all columns."""
        counts = ((graph.patrols - 1) * (graph.size - y) + 1 for y in range(graph.size))
        return [0, *accumulate(counts)]

    total = 0
    for graph, after in pairwise(graphs):
        here, there = leaving(graph), leaving(after)
        for y, (low, high) in enumerate(graph.feasible, 1):
            total += y * (here[y] + there[high])
            total -= (graph.size - y + 1) * (here[y - 1] + there[low - 1])
    return total


def lp_text(graphs: Sequence[DayGraph], literal: bool = False) -> str:
    """The program in the LP file format, with whole coefficients, so that nothing is rounded."""
    program = Program(graphs, literal=literal)
    lines = [
        f"\\ LP 1, {'as the paper has it' if literal else 'in running sums'}.",
        f"\\ f_t_k_a_b is the flow of round t on the edge {Edge._fields} = (k, a, b).",
        "\\ Interval 0 is the source or the sink. Every variable is 0 or more.",
        "Minimize",
        " value: u",
        "Subject To",
    ]
    for row in program.rows + program.loss_rows():
        if row.comment:  # Quoted as ASCII, a name cannot end the comment.
            lines.append(f"\\ target {json.dumps(row.comment)}")
        factor = lcm(*{c.denominator for c in row.terms.values()})
        terms = [f"{int(c * factor):+} {program.names[v]}" for v, c in row.terms.items()]
        wrapped = "\n  ".join(" ".join(terms[i : i + 4]) for i in range(0, len(terms), 4))
        lines.append(f" {row.name}: {wrapped} {'=' if row.equal else '<='} {row.bound * factor}")
    return "\n".join([*lines, "End", ""])
