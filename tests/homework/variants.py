"""Functions as students write them, model-labelled right or wrong.

Each is student.py with some text replaced: (phase, what it does, old, new, old, new, ...).
A wrong one has the lemma that it breaks, or a word of its message, after the phase.
"""

import inspect
from collections import defaultdict

import numpy as np

from tests.homework import student


def variant(phase, *changes):
    """The changes fall in the phase's own function; those that it calls stay right."""
    source = inspect.getsource(getattr(student, phase))
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in source, old
        source = source.replace(old, new)
    names = {**vars(student), "np": np, "defaultdict": defaultdict}
    exec(source, names)
    return names[phase]


POINTS, TARGETS, LOW = "return rounds[::-1]", "in game.targets:", "ceil(h - game.radius)"
HIGH, FLOAT_LOW = "floor(h + game.radius)", "ceil(float(h) - float(game.radius))"
MOVES, SPEED = "cuts = [p + speed for p in later] + [p - speed for p in later]", "floor(game.speed)"
AMOUNT, WEIGHT, LINKS = "x[f.index]", "float(boat.weights[t])", "range(game.rounds - 1)"
COLUMNS, PLANS, PLAN = "sorted({edge[0] for edge in flow})", "return strategy", "append((q, paths))"

WRONG = [
    ("intervals", "whole_line", "ends at M", "game.length + 1", "game.length"),
    ("intervals", "whole_line", "keeps cuts off the line", " if 0 < p < end", ""),
    (
        "intervals",
        "whole_line",
        "keeps duplicates",
        "{0, end} | {p for p in cuts if 0 < p < end}",
        "[0, end] + [p for p in cuts if 0 < p < end]",
    ),
    ("intervals", "same_protection", "no epsilon", f"{HIGH} + 1", HIGH),
    ("intervals", "same_protection", "band start rounded down", "ceil(h", "floor(h"),
    ("intervals", "same_protection", "position 0 is absent", " is not None:", ":"),
    ("intervals", "same_protection", "floats", LOW, f"{FLOAT_LOW} if h % 1 else {LOW}"),
    (
        "intervals",
        "same_protection",
        "whole positions pass through floats",
        LOW,
        f"{LOW} if h % 1 or game.radius % 1 else {FLOAT_LOW}",
    ),
    (
        "intervals",
        "same_protection",
        "skips targets off the line",
        "is not None:",
        "is not None and 0 <= h <= game.length:",
    ),
    (
        "intervals",
        "same_protection",
        "a thousand cuts",
        POINTS,
        "return [[*points[:-1][:1000], end] for points in rounds[::-1]]",
    ),
    ("intervals", "same_protection", "ten targets", TARGETS, "in game.targets[:10]:"),
    (
        "intervals",
        "same_protection",
        "skips light targets",
        "is not None:",
        "is not None and int(target.weights[t]):",
    ),
    ("intervals", "same_moves", "fractional speed", SPEED, "game.speed"),
    ("intervals", "same_moves", "speed rounded", SPEED, "round(game.speed)"),
    ("intervals", "same_moves", "only p + speed", " + [p - speed for p in later]", ""),
    (
        "intervals",
        "same_moves",
        "carries back ten rounds",
        MOVES,
        f"{MOVES} if game.rounds - t < 10 else []",
    ),
    ("intervals", "same_", "rounds reversed", POINTS, "return rounds"),
    (
        "intervals",
        "whole_line",
        "32 bits",
        POINTS,
        "return [np.array(r).astype(np.int32) for r in rounds[::-1]]",
    ),
    ("intervals", "TypeError", "forgets absence", "is not None:", "is not ...:"),
    (
        "intervals",
        "few_intervals",
        "every position",
        POINTS,
        "return [range(end + 1)] * game.rounds",
    ),
    (
        "intervals",
        "grows with the line",
        "visits every position",
        "sorted({0, end} | {p for p in cuts if 0 < p < end})",
        "[p for p in range(end + 1) if p in (0, end) or p in cuts]",
    ),
    ("day_graph", "path_cost", "ignores the radius", "game.radius", "0"),
    ("day_graph", "path_cost", "sink edges are free", "not head or high", "head and high"),
    (
        "day_graph",
        "path_cost",
        "no constant loss",
        "column == 0 if low > high",
        "False if low > high",
    ),
    ("day_graph", "path_cost", "constant loss on every edge", "column == 0 if low", "True if low"),
    (
        "day_graph",
        "path_cost",
        "round counted from 0",
        "[t - 1]",
        "[t - 1] and target.positions[0]",
    ),
    ("day_graph", "path_cost", "floats", LOW, f"{FLOAT_LOW} if h % 1 else {LOW}"),
    ("day_graph", "wrong shape", "letters for names", ".add(target.name)", ".update(target.name)"),
    ("day_graph", "edges_exist", "no level edges", "combinations_with_replacement", "combinations"),
    (
        "day_graph",
        "edges_exist",
        "paying edges only",
        "return paid",
        "return {e: n for e, n in paid.items() if n}",
    ),
    ("day_graph", "edges_exist", "five patrols", "range(1, patrols)", "range(1, min(patrols, 5))"),
    (
        "lp",
        "loses_at_most",
        "bounds each edge",
        f"model.addConstr({WEIGHT} * model.qsum(paying) <= u)",
        f"[model.addConstr({WEIGHT} * f <= u) for f in paying]",
    ),
    ("lp", "loses_at_most", "whole weights", WEIGHT, "int(boat.weights[t])"),
    ("lp", "", "the first round's weights", "weights[t]", "weights[0]"),
    (
        "lp",
        "conservation",
        "no conservation",
        "model.addConstr(model.qsum(entering) == chance)",
        "",
    ),
    ("lp", "compatibility", "no compatibility", LINKS, "()"),
    ("lp", "compatibility", "links six rounds", LINKS, f"{LINKS}[:6]"),
    (
        "lp",
        "compatibility",
        "single intervals only",
        "for k in patrols:\n",
        "for k in patrols[: 99 * (i == j)]:\n",
    ),
    (
        "lp",
        "compatibility",
        "a fourth patrol is free",
        "for k in patrols:\n",
        "for k in patrols[:3]:\n",
    ),
    ("lp", "optimal", "patrols may not move", SPEED, "0"),
    ("lp", "IndexError", "compatibility for every t", LINKS, "range(game.rounds)"),
    ("lp", "unit_flow", "drops what is below 1e-4", AMOUNT, f"{AMOUNT} * ({AMOUNT} > 1e-4)"),
    ("lp", "", "rounds to four places", AMOUNT, f"round({AMOUNT}, 4)"),
    ("lp", "", "rounds u to three places", "x[u.index]", "round(x[u.index], 3)"),
    ("crosses", "keeps_vertex_flows", "sets the new edges", "flow.get(new, 0) + ", ""),
    ("crosses", "unit_flow", "moves the larger", "min(", "max(", "while True", "for _ in [1]"),
    ("crosses", "no_crosses", "one swap a column", "while True", "for _ in [1]"),
    ("crosses", "no_crosses", "twenty swaps", "while True", "for _ in range(20)"),
    ("crosses", "no_crosses", "a hundred swaps", "while True", "for _ in range(100)"),
    ("crosses", "no_crosses", "three columns", COLUMNS, "(1, 2, 3)"),
    ("crosses", "no_crosses", "neighbours only", "e[1] < f[1]", "e[1] + 1 == f[1]"),
    ("crosses", "no_crosses", "1e-4 is zero", "> 0", "> 1e-4"),
    ("crosses", "", "1e-5 is zero", "> 0", "> 1e-5"),
    (
        "crosses",
        "no_crosses",
        "sorted as text",
        "used = sorted(edge for edge in flow if edge[0] == column and flow[edge] > 0)",
        "used = sorted((e for e in flow if e[0] == column and flow[e] > 0), key=str)",
    ),
    (
        "crosses",
        "keeps_vertex_flows",
        "short fractions",
        "return flow",
        "return {e: Fraction(x).limit_denominator(1000) for e, x in flow.items()}",
    ),
    ("crosses", "It returned None", "works in place", "return flow", "return None"),
    ("extraction", "playable", "interval starts", "max(start, path[-1] - speed)", "start"),
    ("extraction", "playable", "fractional speed", SPEED, "game.speed"),
    ("extraction", "playable", "stops after one", PLANS, f"{PLANS}[:1]"),
    ("extraction", "playable", "stops after fifty", PLANS, f"{PLANS}[:50]"),
    (
        "extraction",
        "playable",
        "1e-4 is zero",
        PLANS,
        "return [plan for plan in strategy if plan[0] > 1e-4]",
    ),
    (
        "extraction",
        "playable",
        "q from round 1",
        "q = min(flow[e] for flow, top in zip(flows, tops, strict=True) for e in top)",
        "q = min(flows[0][e] for e in tops[0])",
    ),
    (
        "extraction",
        "playable",
        "mixes top and bottom",
        "[max(e for",
        "[(max if edges is left[0] else min)(e for",
    ),
    (
        "extraction",
        "loses_at_most",
        "equal probabilities",
        PLANS,
        "return [(1 / len(strategy), paths) for _, paths in strategy]",
    ),
    (
        "extraction",
        "loses_at_most",
        "a fourth patrol copies the third",
        "top[k][1]",
        "top[min(k, 3)][1]",
    ),
    (
        "extraction",
        "",
        "positions as floats",
        "paths.append(path)",
        "paths.append(np.array(path, float))",
    ),
    (
        "extraction",
        "",
        "rounds through a float",
        "start = cuts[top[k][1] - 1]",
        "start = cuts[top[k][1] - 1] if cuts[top[k][1]] - cuts[top[k][1] - 1] > 99 else "
        "int(cuts[top[k][1] - 1] * 2 / 2)",
    ),
    (
        "extraction",
        "wrong shape",
        "a placement for each round",
        PLAN,
        "append((q, list(zip(*paths))))",
    ),
    (
        "solver",
        "",
        "all games are discrete",
        "if game.continuous",
        "if False",
        "length=length",
        "length=floor(length)",
    ),
    ("solver", "", "all games are continuous", "if game.continuous", "if True"),
    ("solver", "", "never scales back", "Fraction(h, scale)", "h"),
    ("solver", "optimal", "the defender's payoff", "return value", "return -value"),
    ("solver", "optimal", "scales the value", "return value", "return value / scale"),
]

RIGHT = [
    ("intervals", "a generator of tuples", POINTS, "yield from map(tuple, rounds[::-1])"),
    ("intervals", "arrays", POINTS, "return [np.array(r) for r in rounds[::-1]]"),
    ("intervals", "sets by round", POINTS, "return dict(enumerate(map(set, rounds[::-1]), 1))"),
    ("intervals", "h + R + ε", f"{HIGH} + 1", "h + game.radius + Fraction(1, 10**9)"),
    ("intervals", "finer", MOVES, f"{MOVES} + later + list(range(0, end, end // 9 + 1))"),
    ("intervals", "skips what has no weight", "is not None:", "is not None and target.weights[t]:"),
    (
        "day_graph",
        "pairs of lists",
        "return paid",
        "return ((list(e), sorted(n)) for e, n in paid.items())",
    ),
    (
        "day_graph",
        "constant losses apart",
        "paid = {edge: set() for edge in edges}",
        "paid = defaultdict(set, {edge: set() for edge in edges})",
        "paid[column, tail, head]",
        "paid['constant' if low > high else (column, tail, head)]",
    ),
    ("day_graph", "constant losses at the sink", "column == 0 if", "head == 0 if"),
    (
        "day_graph",
        "visits every position",
        "        for column,",
        "        [p for p in range(game.length) if p == h]\n        for column,",
    ),
    ("lp", "six places", AMOUNT, f"round({AMOUNT}, 6)", "x[u.index]", "round(x[u.index], 6)"),
    ("lp", "cut off at six places", AMOUNT, f"floor({AMOUNT} * 1e6) / 1e6"),
    (
        "lp",
        "32-bit floats",
        "x = model.getSolution().col_value",
        "x = np.float32(model.getSolution().col_value)",
    ),
    (
        "crosses",
        "floats with dust",
        "    for column in",
        "    flow = {e: float(x) for e, x in flow.items()}\n    for column in",
        "> 0",
        "> 1e-12",
    ),
    (
        "crosses",
        "six places, as pairs",
        "return flow",
        "return [(e, round(float(x), 6)) for e, x in flow.items() if x]",
    ),
    ("extraction", "bottom-most paths", "[max(e for", "[min(e for"),
    ("extraction", "arrays, six places", PLAN, "append([round(float(q), 6), np.array(paths)])"),
    (
        "extraction",
        "a dict, the top patrol first",
        PLANS,
        "return {tuple(map(tuple, paths[::-1])): q for q, paths in strategy}",
    ),
    ("solver", "float positions", "Fraction(h, scale)", "h / scale if scale > 1 else h"),
]
