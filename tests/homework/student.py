"""A plain right solution of each phase, from plain data. `variant` rewrites it as others might."""

from fractions import Fraction
from itertools import combinations, combinations_with_replacement, pairwise
from math import ceil, floor, lcm

import highspy

from stsg_widgets import Game, Target


def intervals(game):
    end, speed = game.length + 1, floor(game.speed)
    rounds, later = [], []
    for t in reversed(range(game.rounds)):
        cuts = [p + speed for p in later] + [p - speed for p in later]
        for target in game.targets:
            if (h := target.positions[t]) is not None:
                cuts += [ceil(h - game.radius), floor(h + game.radius) + 1]
        later = sorted({0, end} | {p for p in cuts if 0 < p < end})
        rounds.append(later)
    return rounds[::-1]


def day_graph(game, t, points):
    ys, patrols = range(1, len(points)), game.patrols
    edges = [(k, a, b) for a, b in combinations_with_replacement(ys, 2) for k in range(1, patrols)]
    edges += [(0, 0, y) for y in ys] + [(patrols, y, 0) for y in ys]
    paid = {edge: set() for edge in edges}
    for target in game.targets:
        if (h := target.positions[t - 1]) is None:
            continue
        low, high = max(0, ceil(h - game.radius)), min(game.length, floor(h + game.radius))
        for column, tail, head in edges:
            below, above = not tail or points[tail] <= low, not head or high < points[head - 1]
            if column == 0 if low > high else below and above:
                paid[column, tail, head].add(target.name)
    return paid


def lp(game, points):
    model = highspy.Highs()
    model.silent()
    u, speed, patrols = model.addVariable(), floor(game.speed), range(1, game.patrols + 1)
    graphs = [day_graph(game, t, cuts) for t, cuts in enumerate(points, 1)]
    flows = [{edge: model.addVariable() for edge in graph} for graph in graphs]
    at = [{(k, y): model.addVariable() for k in patrols for y in range(1, len(p))} for p in points]
    for t, (graph, flow) in enumerate(zip(graphs, flows, strict=True)):
        model.addConstr(model.qsum(f for edge, f in flow.items() if edge[0] == 0) == 1)
        for (k, y), chance in at[t].items():
            model.addConstr(model.qsum(f for e, f in flow.items() if e[:2] == (k, y)) == chance)
            entering = [f for e, f in flow.items() if e[::2] == (k - 1, y)]
            model.addConstr(model.qsum(entering) == chance)
        for boat in game.targets:
            if paying := [f for edge, f in flow.items() if boat.name in graph[edge]]:
                model.addConstr(float(boat.weights[t]) * model.qsum(paying) <= u)
    for t in range(game.rounds - 1):
        for i, j in combinations_with_replacement(range(1, len(points[t])), 2):
            first, last = points[t][i - 1] - speed, points[t][j] - 1 + speed
            spans = enumerate(pairwise(points[t + 1]), 1)
            near = [z for z, (a, b) in spans if a <= last and b > first]
            for k in patrols:
                here = model.qsum(at[t][k, y] for y in range(i, j + 1))
                model.addConstr(here <= model.qsum(at[t + 1][k, z] for z in near))
    model.minimize(u)
    x = model.getSolution().col_value
    return x[u.index], [{edge: x[f.index] for edge, f in flow.items()} for flow in flows]


def crosses(flow):
    for column in sorted({edge[0] for edge in flow}):
        while True:
            used = sorted(edge for edge in flow if edge[0] == column and flow[edge] > 0)
            pairs = ((e, f) for e, f in combinations(used, 2) if e[1] < f[1] and e[2] > f[2])
            if (cross := next(pairs, None)) is None:
                break
            amount = min(flow[edge] for edge in cross)
            for old, other in (cross, cross[::-1]):
                new = column, old[1], other[2]
                flow[old] -= amount
                flow[new] = flow.get(new, 0) + amount
    return flow


def extraction(game, points, flows):
    strategy, speed, columns = [], floor(game.speed), range(game.patrols + 1)
    while all(left := [[e for e in flow if flow[e] > 0] for flow in flows]):
        tops = [[max(e for e in edges if e[0] == k) for k in columns] for edges in left]
        q = min(flow[e] for flow, top in zip(flows, tops, strict=True) for e in top)
        paths = []
        for k in range(1, game.patrols + 1):
            path = []
            for cuts, top in zip(points, tops, strict=True):
                start = cuts[top[k][1] - 1]
                path.append(max(start, path[-1] - speed) if path else start)
            paths.append(path)
        for flow, top in zip(flows, tops, strict=True):
            for edge in top:
                flow[edge] -= q
        strategy.append((q, paths))
    return strategy


def solver(game):
    numbers = [game.length, game.speed, game.radius]
    numbers += [h for a in game.targets for h in a.positions if h is not None]
    scale = lcm(*(n.denominator for n in numbers)) if game.continuous else 1
    length, speed, radius = (n * scale for n in numbers[:3])
    targets = [
        Target(a.name, [None if h is None else h * scale for h in a.positions], a.weights)
        for a in game.targets
    ]
    whole = Game(length=length, speed=speed, radius=radius, patrols=game.patrols, targets=targets)
    points = intervals(whole)
    value, flows = lp(whole, points)
    exact = [{e: Fraction(x).limit_denominator(10**7) for e, x in f.items()} for f in flows]
    plans = extraction(whole, points, list(map(crosses, exact)))
    return value, [(q, [[Fraction(h, scale) for h in p] for p in paths]) for q, paths in plans]
