"""Solutions to the capstone. This folder is in no wheel, and `stsg lab` does not copy it."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations_with_replacement, pairwise, product
from math import ceil, floor
from typing import Any

import pulp

from stsg_widgets import Game

Edge = tuple[int, int, int]
Flow = dict[Edge, Any]


def _bands(game: Game, t: int) -> Iterator[tuple[str, Any, int, int]]:
    """Each target of round t: its name, its weight, and the first and last position of its band."""
    for target in game.targets:
        if (h := target.positions[t - 1]) is not None:
            low, high = max(0, ceil(h - game.radius)), min(int(game.length), floor(h + game.radius))
            yield target.name, target.weights[t - 1], low, high


def _locate(cuts: list[int], position: int) -> int:
    return max(1, sum(cut <= position for cut in cuts[:-1]))


def intervals(game: Game) -> list[list[int]]:
    speed, end = floor(game.speed), int(game.length) + 1
    rounds: list[list[int]] = []
    cuts: list[int] = []
    for t in range(game.rounds, 0, -1):
        new = [p + way * speed for p in cuts for way in (-1, 1)]
        new += [p for _, _, low, high in _bands(game, t) for p in (low, high + 1)]
        cuts = sorted({0, end} | {p for p in new if 0 < p < end})
        rounds.insert(0, cuts)
    return rounds


def day_graph(game: Game, t: int, cuts: list[int]) -> dict[Edge, list[str]]:
    ys, last = range(1, len(cuts)), game.patrols
    edges = [(0, 0, y) for y in ys] + [(last, y, 0) for y in ys]
    edges += [(k, y, z) for k in range(1, last) for y, z in combinations_with_replacement(ys, 2)]

    def pays(edge: Edge, low: int, high: int) -> bool:
        k, y, z = edge
        if low > high:  # Nobody can guard it, and every path has one edge in column 0.
            return k == 0
        return y < _locate(cuts, low) and (z == 0 or z > _locate(cuts, high))

    bands = list(_bands(game, t))
    return {e: [name for name, _, low, high in bands if pays(e, low, high)] for e in edges}


def lp(game: Game, points: list[list[int]]) -> tuple[float, list[Flow]]:
    problem, speed = pulp.LpProblem("capstone"), floor(game.speed)
    u = problem.add_variable("u", 0)
    problem += u
    flows: list[Flow] = []
    through: dict[tuple[int, int, int], list[Any]] = defaultdict(list)
    for t, cuts in enumerate(points, 1):
        graph, entering = day_graph(game, t, cuts), defaultdict(list)
        flows.append({e: problem.add_variable("f_{}_{}_{}_{}".format(t, *e), 0) for e in graph})
        for (k, y, z), flow in flows[-1].items():
            through[t, k, y].append(flow)
            entering[k + 1, z].append(flow)
        problem += pulp.lpSum(through[t, 0, 0]) == 1
        for k, y in product(range(1, game.patrols + 1), range(1, len(cuts))):
            problem += pulp.lpSum(entering[k, y]) == pulp.lpSum(through[t, k, y])
        for name, weight, _, _ in _bands(game, t):
            problem += (
                float(weight) * pulp.lpSum(flows[-1][e] for e in graph if name in graph[e]) <= u
            )

    def chance(t: int, k: int, i: int, j: int) -> Any:
        return pulp.lpSum(flow for y in range(i, j + 1) for flow in through[t, k, y])

    for t, (cuts, later) in enumerate(pairwise(points), 1):
        top = len(cuts) - 1  # The runs that touch an end of the line imply all the others.
        runs = {run for y in range(1, top + 1) for run in ((1, y), (y, top))}
        for k, (i, j) in product(range(1, game.patrols + 1), sorted(runs)):
            low, high = _locate(later, cuts[i - 1] - speed), _locate(later, cuts[j] - 1 + speed)
            problem += chance(t, k, i, j) <= chance(t + 1, k, low, high)
    problem.solve(pulp.HiGHS(msg=False))
    return u.value() or 0, [{edge: f.value() for edge, f in flow.items()} for flow in flows]


def crosses(flow: Flow) -> Flow:
    def smallest() -> tuple[Edge, Edge] | None:
        edges = sorted(e for e in flow if flow[e] and e[1] and e[2])
        inner = sorted(edges, key=lambda e: (e[2], e[1]))
        pairs = product(edges, inner)
        return next(
            ((e, f) for e, f in pairs if e[0] == f[0] and e[1] < f[1] and e[2] > f[2]), None
        )

    flow = dict(flow)
    while cross := smallest():
        amount = min(flow[edge] for edge in cross)
        for (k, y, z), (_, _, other) in (cross, cross[::-1]):
            flow[k, y, z] -= amount
            flow[k, y, other] = flow.get((k, y, other), 0) + amount
    return flow


def extraction(
    game: Game, points: list[list[int]], flows: list[Flow]
) -> list[tuple[Fraction, list[list[int]]]]:
    flows, plans, speed = [dict(flow) for flow in flows], [], floor(game.speed)
    while any(flows[0].values()):
        columns = range(game.patrols + 1)
        tops = [[max(e for e in f if e[0] == k and f[e]) for k in columns] for f in flows]
        q = min(flow[edge] for flow, top in zip(flows, tops, strict=True) for edge in top)
        routes: list[list[int]] = [[] for _ in range(game.patrols)]
        for flow, top, cuts in zip(flows, tops, points, strict=True):
            for edge in top:
                flow[edge] -= q
            for route, (_, y, _) in zip(routes, top[1:], strict=True):
                route.append(max(cuts[y - 1], route[-1] - speed if route else 0))
        plans.append((q, routes))
    return plans
