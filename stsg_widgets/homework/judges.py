"""For each phase: what the learner's function is given, and how its answer is judged.

A judge calls the function through `call`, and returns a `Failure` or None.
"""

import math
import random
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from numbers import Rational, Real
from typing import Any, NamedTuple

from ..core import lemmas
from ..core.errors import GameError, brief
from ..core.game.numbers import Number, distance, is_list, short_text, to_number
from ..core.game.rules import Game, attacks
from ..core.game.strategy import as_strategy, protects
from ..core.graphs.day_graph import DayGraph
from ..core.graphs.flow import Edge, Flow, as_flows
from ..core.graphs.partition import as_partitions
from ..core.lemmas.witness import Witness
from ..core.phases.crosses import resolve_crosses
from ..core.trace import Trace
from ..scenes.broken.pictures import flow_picture, paying_picture, points_picture, routes_picture
from ..scenes.kit.geometry import Box
from ..scenes.kit.picture import Picture

TOLERANCE = Fraction(1, 10**6)

Call = Callable[..., Any]
Drawing = Callable[[Box], Picture]


class Failure(NamedTuple):
    """A witness, with the learner's result and ours, each ready to be drawn in a box."""

    witness: Witness
    yours: Drawing
    ours: Drawing


def _failure(draw: Callable[..., Picture], yours: Any, ours: Any, witness: Witness) -> Failure:
    return Failure(
        witness, partial(draw, yours, witness), partial(draw, ours, witness, marked=False)
    )


def _points(run: Trace) -> list[list[int]]:
    return [list(part.points) for part in run.intervals.result]


def _plain(flow: Flow) -> dict[tuple[int, ...], Fraction]:
    return {tuple(edge): Fraction(flow[edge]) for edge in flow}


def _unrounded(value: Any) -> Any:
    """A float that stands for a short fraction, as that fraction."""
    if isinstance(value, Real) and not isinstance(value, Rational) and math.isfinite(value):
        return Fraction(float(value)).limit_denominator(10**7)
    return value


def intervals(run: Trace, call: Call) -> Failure | None:
    game, answer = run.game, call(run.game)
    parts = as_partitions(game, list(map(_snapped, answer)) if is_list(answer) else answer)
    witness = (
        lemmas.whole_line(game, parts)
        or lemmas.same_protection(game, parts)
        or lemmas.same_moves(game, parts)
    )
    if witness:
        return _failure(partial(points_picture, game), parts, run.intervals.result, witness)
    return None


def _snapped(points: Any) -> Any:
    """A cut between two positions, such as h + R + ε, is the cut at the upper one."""
    if not is_list(points):
        return points
    exact = [to_number(point, "A point") for point in points]
    return sorted(set(map(math.ceil, exact))) if exact == sorted(set(exact)) else exact


def day_graph(run: Trace, call: Call) -> Failure | None:
    for graph in run.day_graphs.result:
        paid = _payments(run.game, graph, call(run.game, graph.round, list(graph.partition.points)))
        ours = {e: {s.target for s in graph.stakes if s.paid_by(e)} for e in graph.edges()}
        witness = _same_edges(graph, paid) or lemmas.path_cost(run.game, graph, paid)
        if witness:
            return _failure(partial(paying_picture, run.game, graph), paid, ours, witness)
    return None


def _payments(game: Game, graph: DayGraph, answer: Any) -> dict[Edge, set[str]]:
    """Read {edge: names}. The key "constant" lists losses that every path pays."""
    if not isinstance(answer, Mapping):
        raise GameError(
            f"It returned {brief(answer)}. Return a dict of (column, tail, head): names."
        )
    present = [t.name for t in game.targets if t.positions[graph.round - 1] is not None]
    paid = {}
    for key, names in answer.items():
        if not isinstance(names, set | frozenset | list | tuple) or any(
            n not in present for n in names
        ):
            raise GameError(
                f"Round {graph.round}: {brief(key)} pays for {brief(names)}. "
                f"Give a set or list of the names present in this round: {present}."
            )
        if key != "constant":
            [edge] = Flow({key: 1})
            paid[edge] = set(names) | set(answer.get("constant", ()) if edge.column == 0 else ())
    return paid


def _same_edges(graph: DayGraph, paid: Mapping[Edge, object]) -> Witness | None:
    for edge in sorted(paid.keys() ^ set(graph.edges())):
        fault = (
            "is in no sorted placement" if edge in paid else "is missing, and a placement needs it"
        )
        message = f"Round {graph.round}: the edge {tuple(edge)} {fault}."
        return Witness("edges_exist", message, graph.round, edges=(edge,))
    return None


def lp(run: Trace, call: Call) -> Failure | None:
    game, graphs, answer = run.game, run.day_graphs.result, call(run.game, _points(run))
    if not is_list(answer) or len(answer) != 2:
        raise GameError(f"It returned {brief(answer)}. Return the pair (u, flows).")
    u, flows = to_number(answer[0], "u"), as_flows(answer[1], game.rounds)
    witness = (
        lemmas.edges_exist(flows, graphs)
        or lemmas.unit_flow(flows, TOLERANCE)
        or lemmas.conservation(flows, TOLERANCE)
        or _covers(graphs, flows, u)
        or lemmas.compatibility(graphs, flows, TOLERANCE)
        or _optimal(run, u)
    )
    if witness:
        draw = partial(flow_picture, game, run.intervals.result)
        return _failure(draw, flows, run.lp.result.flows, witness)
    return None


def _covers(graphs: Sequence[DayGraph], flows: Sequence[Flow], u: Number) -> Witness | None:
    for graph, flow in zip(graphs, flows, strict=True):
        for stake in graph.stakes:
            if stake.loss(flow) > u + TOLERANCE * stake.weight:
                message = (
                    f"Round {graph.round}: against these flows, attacking {stake.target!r} earns "
                    f"{short_text(stake.loss(flow))}, which is more than u = {short_text(u)}."
                )
                edges = tuple(filter(stake.paid_by, flow))
                return Witness(
                    "loses_at_most", message, graph.round, edges=edges, target=stake.target
                )
    return None


def _optimal(run: Trace, u: Number) -> Witness | None:
    value = run.chain.value
    heaviest = max(1, *(weight for target in run.game.targets for weight in target.weights))
    if distance(u, value) <= TOLERANCE * heaviest:
        return None
    message = (
        f"The flows are valid, but u = {short_text(u)}, and the optimum is {short_text(value)}."
    )
    return Witness("loses_at_most", message, run.chain.attacks[0].round if value else 1)


def crosses(run: Trace, call: Call) -> Failure | None:
    """Optimal flows rarely cross, so these are random mixed snapshots, the simplest first."""
    graph, draw = run.day_graphs.result[0], random.Random(0)
    for count in (2, 2, 2, 2, 3, 3, 3, 4, 4, 6):
        shares: Counter[tuple[int, ...]] = Counter()
        for _ in range(count):
            snapshot = sorted(draw.randint(1, graph.size) for _ in range(graph.patrols))
            shares[tuple(snapshot)] += draw.randint(1, 3)
        before = [Flow.from_snapshots({s: Fraction(n, shares.total()) for s, n in shares.items()})]
        answer = call(_plain(before[0]))
        if isinstance(answer, Mapping):
            answer = {edge: _unrounded(amount) for edge, amount in answer.items()}
        after = as_flows([answer])
        witness = (
            lemmas.edges_exist(after, [graph])
            or lemmas.keeps_vertex_flows(before, after)
            or lemmas.unit_flow(after)
            or lemmas.conservation(after)
            or lemmas.no_crosses(after)
        )
        if witness:
            picture = partial(flow_picture, run.game, run.intervals.result)
            return _failure(picture, after, resolve_crosses(before).result, witness)
    return None


def extraction(run: Trace, call: Call) -> Failure | None:
    game, ours = run.game, run.extraction.result
    answer = call(game, _points(run), list(map(_plain, run.crosses.result)))
    if is_list(answer):
        answer = [(_unrounded(d[0]), d[1]) if is_list(d) and len(d) == 2 else d for d in answer]
    days = as_strategy(game, answer)
    witness = lemmas.playable(game, days) or lemmas.loses_at_most(game, days, run.chain.value)
    if not witness:
        return None
    if not days:
        raise GameError("It returned no pure strategy. Return a list of (probability, paths).")
    # Show the first day that is at fault: one that cannot be walked, or leaves the attack open.
    attack = next((a for a in attacks(game, [witness.round]) if a.target == witness.target), None)
    faulty = (
        n
        for n, day in enumerate(days)
        if (not protects(day.paths, attack) if attack else lemmas.playable(game, [(1, day.paths)]))
    )
    n = next(faulty, 0)
    return _failure(partial(routes_picture, game), days[n], ours[min(n, len(ours) - 1)], witness)


JUDGES = {judge.__name__: judge for judge in (intervals, day_graph, lp, crosses, extraction)}
