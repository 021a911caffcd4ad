"""Stage 2: a round's intervals become a graph whose paths are the ways to place the patrols."""

import math
from fractions import Fraction
from functools import cache
from typing import Any

from ...core import lemmas
from ...core.graphs.day_graph import DayGraph, Stake
from ...core.graphs.flow import path_of
from ...core.trace import Trace
from ..kit.diagram import Diagram, color_of, marker, number_of
from ..kit.geometry import Box
from ..kit.graph_view import MOST_VERTICES, GraphView
from ..kit.picture import HEIGHT, NORMAL, SMALL, WIDTH, Picture, Spot, fit
from ..kit.scene import Check, Control, Scene, checks
from ..kit.story import Frame, Picks, Story
from ..kit.words import between, clip, count, intervals, listing, num, text_width


class DayGraphStory(Story):
    title = "Day graphs"
    code = (
        "for each round t:",
        "  a row for each interval",
        "  a column for each patrol",
        "  edges that never go down",
        "  an edge pays for a target if it",
        "    skips all the target's rows",
        "a path is a placement of patrols",
    )

    def __init__(self, run: Trace) -> None:
        super().__init__(run)
        self.held = cache(self._held)
        frames = []
        for graph in run.day_graphs.result:
            where = (f"Round {graph.round}", graph.round, graph)
            frames += [Frame(kind, *where) for kind in ("rows", "columns", "edges")]
            frames += [Frame("pays", *where, stake) for stake in graph.stakes]
            frames.append(Frame("place", *where))
        self.frames = frames

    def _held(self, graph: DayGraph) -> list[Check]:
        if graph.edge_count * len(graph.stakes) > 200_000:  # Too slow to check on a key press.
            return []
        return checks(path_cost=lemmas.path_cost(self.game, graph))

    def backdrop(self, graph: DayGraph, focus: Stake | None = None) -> tuple[GraphView, Diagram]:
        """The line at its true scale, with each interval joined to its row."""
        picture, t, part = Picture(), graph.round, graph.partition
        widest = max((text_width(stake.target, SMALL) for stake in graph.stakes), default=0)
        names = min(170, max(24, widest + 6))
        line = Diagram(Picture(), self.game, Box(0, -6, WIDTH, HEIGHT + 14))
        x = names + 26
        view = GraphView(picture, graph, self.grid, Box(x + 96, 0, WIDTH, HEIGHT))
        picture.text((x + 12, 12), f"round {t}", "quiet", align="end" if x > 120 else "middle")
        for y in range(1, graph.size + 1) if graph.size <= 60 else ():
            top, bottom, row = line.cut(part.points[y]), line.cut(part.points[y - 1]), view.row(y)
            if y % 2:
                corners = [(x, top), (x + 54, top), (row.left, row.top), (row.left, row.bottom)]
                picture.polygon([*corners, (x + 54, bottom), (x, bottom)], "wash")
            picture.line([(x - 4, top), (x + 4, top)], "quiet")
            where = between(*map(self.grid.to_game, part.span(y)))
            if (bottom - top >= 15 or y % 5 == 1) and text_width(where, SMALL) < 84:
                picture.text((x + 8, (top + bottom) / 2), where, "quiet", align="start")
        picture.line([(x, line.cut(0)), (x, line.cut(part.points[-1]))], "quiet", 2)
        for stake in sorted(graph.stakes, key=lambda stake: stake != focus)[:30]:
            number = number_of(self.game, stake.target)
            y_mid = line.y(self.game.targets[number].positions[t - 1] or 0)
            marker(picture, number, (x - 13, y_mid), 7)
            name = fit(stake.target, SMALL, names - 2)
            picture.place(
                [((x - 25, y_mid + dy), "end") for dy in (0, -15, 15)], name, color_of(number)
            )
            if stake == focus and stake.cover:
                first, last = stake.cover
                span = Box(
                    x - 3,
                    line.cut(part.points[last]) - 1,
                    x + 4,
                    line.cut(part.points[first - 1]) + 1,
                )
                picture.rect(span, color_of(number))
        line.left = x
        return view, line

    def _scene(self, view: GraphView, sentence: str, line: int, **more: Any) -> Scene:
        graph = view.graph
        facts = [("round t", str(graph.round)), ("intervals", f"{graph.size:,}")]
        facts += [("edges", f"{graph.edge_count:,}")] * (line >= 3)
        if line >= 2 and graph.patrols * graph.size <= 3 * MOST_VERTICES:
            view.picture.spots += [
                Spot("place", [k, y], view.spot(k, y), f"Put patrol {k} in interval {y}")
                for k in range(1, graph.patrols + 1)
                for y in range(1, graph.size + 1)
            ]
        more.setdefault("facts", facts)
        return self.make(view.picture, sentence, line, checks=self.held(graph) * (line > 3), **more)

    def draw_rows(self, frame: Frame, picks: Picks) -> Scene:
        view, _ = self.backdrop(graph := frame.record)
        view.rows(marked=range(1, graph.size + 1) if graph.size <= 18 else [1, graph.size])
        for y in range(1, graph.size + 1, max(1, graph.size // 60)):
            view.picture.line([view.at(0, y), view.at(graph.patrols + 1, y)], "accent", 1.5)
        sentence = (
            f"Round {graph.round} has {count(graph.size, 'interval')}, and each becomes a row. "
            "A long interval gets no more room than a short one, since all its positions act alike."
        )
        return self._scene(view, sentence, 1)

    def draw_columns(self, frame: Frame, picks: Picks) -> Scene:
        view, _ = self.backdrop(graph := frame.record)
        view.rows()
        view.columns("accent")
        sentence = (
            f"Each patrol gets a column, {graph.patrols:,} in all, "
            "between a source and a sink. The vertex in column k and row y says: the k-th patrol "
            "from the bottom stands in interval y."
        )
        return self._scene(view, sentence, 2)

    def draw_edges(self, frame: Frame, picks: Picks) -> Scene:
        view, _ = self.backdrop(graph := frame.record)
        view.rows()
        view.columns("ink")
        view.edges(graph.edges(), "accent", 1)
        ways = num(math.comb(graph.size + graph.patrols - 1, graph.patrols))
        why = "Patrols are numbered from the bottom, so no edge between columns goes down. "
        sentence = (
            f"{why * (graph.patrols > 1)}These {graph.edge_count:,} edges form {ways} "
            f"path{'s' * (ways != '1')} from source to sink, one for each way to place the "
            "patrols."
        )
        return self._scene(view, sentence, 3)

    def draw_pays(self, frame: Frame, picks: Picks) -> Scene:
        graph, stake = frame.record, frame.detail
        view, _ = self.backdrop(graph, stake)
        view.rows(marked=set(stake.cover or ()))
        view.columns()
        view.band(stake, number_of(self.game, stake.target))
        paying = [edge for edge in graph.edges() if stake.paid_by(edge)]
        view.edges(paying, "accent", 1.8 if len(paying) < 40 else 0.9)
        name, weight = clip(stake.target), num(stake.weight)
        if not stake.cover:
            sentence = (
                f"No position protects {name}, so every placement loses its weight {weight}. "
                "Each path has exactly one source edge, so those edges carry the cost."
            )
        elif not paying:
            sentence = f"Every position protects {name}, so no edge can skip it, and none pays."
        else:
            sentence = (
                f"A patrol protects {name} from {intervals(*stake.cover)}, and "
                f"{count(len(paying), 'edge')} skip{'s' * (len(paying) == 1)} over "
                f"that, leaving no patrol there, so each pays its weight {weight}."
            )
        return self._scene(view, sentence, 4)

    def placement(self, graph: DayGraph, picks: Picks) -> list[int]:
        """The user's snapshot for the round; at first, patrols spread evenly."""
        spread = [1 + graph.size * (2 * k + 1) // (2 * graph.patrols) for k in range(graph.patrols)]
        return list(picks.get(f"round {graph.round}", spread))

    def pick(self, step: int, picks: Picks, action: str, value: Any) -> int:
        graph = self.frames[step].record
        k, y = value if action == "place" else (int(action.split()[1]), value)
        # The other patrols make way, since they are numbered from the bottom.
        old = self.placement(graph, picks)
        picks[f"round {graph.round}"] = (
            [min(z, y) for z in old[: k - 1]] + [y] + [max(z, y) for z in old[k:]]
        )
        return next(n for n in range(step, len(self.frames)) if self.frames[n].kind == "place")

    def draw_place(self, frame: Frame, picks: Picks) -> Scene:
        view, line = self.backdrop(graph := frame.record)
        snapshot = self.placement(graph, picks)
        path = path_of(snapshot)
        view.rows(marked=snapshot[:12])
        view.columns("faint")
        for edge in path[:MOST_VERTICES]:
            view.heavy(edge, Fraction(1, 2), "accent")
        for y in set(snapshot):
            view.picture.dot(
                (line.left, line.cut(sum(graph.partition.span(y)) / 2 + 0.5)), 6, "accent"
            )
        unguarded = [stake for stake in graph.stakes if any(map(stake.paid_by, path))]
        for edge in path[:12]:
            if paid := [stake for stake in unguarded if stake.paid_by(edge)]:
                names = listing((clip(stake.target, 20) for stake in paid), 2)
                view.label(
                    edge, f"pays {names if len(names) <= 20 else f'for {len(paid)}'}", "ink", NORMAL
                )
        left_open = listing((clip(stake.target) for stake in unguarded), 3)
        view.picture.notes.append("The source counts as below every row, and the sink as above.")
        sentence = (
            f"Patrols in interval{'s' * (len(snapshot) > 1)} {listing(snapshot, 5)} make this "
            "path. "
        ) + (
            f"It pays for {left_open}, just what they leave open."
            if unguarded
            else "It pays nothing, as they leave no target open."
        )
        facts = [
            (f"{clip(s.target, 20)} costs", num(s.weight * (s in unguarded)))
            for s in graph.stakes[:8]
        ]
        controls = [
            Control(
                "select",
                f"patrol {k}",
                f"Patrol {k}",
                y,
                [(str(z), z) for z in range(1, graph.size + 1)],
            )
            for k, y in enumerate(snapshot[:6], 1)
            if graph.patrols * graph.size > 3 * MOST_VERTICES
        ]
        return self._scene(
            view,
            sentence,
            6,
            facts=facts,
            controls=controls,
            invitation="Pick a vertex to move a patrol.",
        )
