"""Stage 5: top-most paths are peeled off the flows, one pure strategy at a time."""

import itertools
from collections.abc import Sequence
from functools import cached_property

from ...core import lemmas
from ...core.game.numbers import Number, distance
from ...core.game.strategy import losses
from ...core.graphs.day_graph import worst_loss
from ...core.graphs.flow import END, Edge, Flow, path_of
from ...core.phases.extraction import ExtractionStep, extract_strategy
from ...core.trace import Trace
from ..kit.charts import all_losses, picked_attack
from ..kit.diagram import Diagram, page_of
from ..kit.geometry import Box, Point
from ..kit.picture import HEIGHT, NORMAL, SMALL, WIDTH, Picture, Spot
from ..kit.scene import Check, Scene, checks
from ..kit.story import Frame, Picks, Story
from ..kit.words import count, listing, num

TABLE = WIDTH - 168  # The x at which the table of strategies starts.
_TABLE_ROWS = 11


class ExtractionStory(Story):
    title = "Extraction"
    code = (
        "while flow is left:",
        "  take each round's top-most path",
        "  q ← the least flow on them",
        "  walk the patrols through them;",
        "    play that with probability q",
        "  take q off those paths",
    )

    def __init__(self, run: Trace, as_given: bool = False) -> None:
        """`as_given` runs on the LP stage's flows as they are, with no uncrossing first."""
        super().__init__(run)
        self.graphs = run.day_graphs.result
        if as_given:
            self.phase = extract_strategy(self.game, run.intervals.result, run.lp.result.flows)
        else:
            self.phase = run.extraction
        self.bound = worst_loss(self.graphs, self.phase.steps[0].before)
        frames = [
            Frame(kind, f"Strategy {step.number}", None, step)
            for step in self.phase.steps
            for kind in ("top", "bottleneck", "routes", "subtract")
        ]
        self.frames = [*frames, Frame("mixed", "Result"), Frame("proof", "Result")]

    def diagram(self, t: int = 1) -> Diagram:
        return Diagram(Picture(), self.game, Box(0, 0, TABLE - 10, HEIGHT), page_of(self.game, t))

    def vertex(self, diagram: Diagram, t: int, k: float, y: int) -> Point:
        """A vertex of round t's small graph. Rows stand at their positions if the line is short."""
        graph = self.graphs[t - 1]
        x = diagram.x(t) + diagram.width * 0.84 * (k / (graph.patrols + 1) - 0.5)
        if self.grid.length > 60:
            return x, diagram.bottom - (diagram.bottom - diagram.top) * (y - 0.5) / graph.size
        _, top, _, bottom = diagram.run(graph.partition, y, y)
        return x, (top + bottom) / 2

    def ends(self, diagram: Diagram, t: int, edge: Edge) -> tuple[Point, Point]:
        """Edges at the source and the sink are level stubs, which keeps a small graph clear."""
        k, tail, head = edge
        start = self.vertex(diagram, t, k + 0.35 * (tail == END), tail or head)
        return start, self.vertex(diagram, t, k + 1 - 0.35 * (head == END), head or tail)

    def small_graphs(
        self,
        flows: Sequence[Flow],
        marked: Sequence[Sequence[Edge]],
        focus: int = 1,
        current: Sequence[int] = (),
    ) -> Diagram:
        """Every round's flow side by side, with some edges marked."""
        diagram = self.diagram(focus)
        picture, roomy = diagram.picture, diagram.width > 100
        diagram.axes(current, positions=self.grid.length <= 60)
        if self.grid.length > 60:
            picture.notes.append("Intervals are evenly spaced here, not to scale.")
        for t in diagram.rounds:
            x, half, flow = diagram.x(t), diagram.width * 0.45, flows[t - 1]
            picture.rect(
                Box(x - half, diagram.top, x + half, diagram.bottom),
                "glow" if t in current else "wash",
            )
            for edge in dict.fromkeys([*marked[t - 1][:60], *list(flow)[:120]]):
                ends, color = (
                    self.ends(diagram, t, edge),
                    "accent" if edge in marked[t - 1] else "quiet",
                )
                if edge not in flow:
                    picture.dashed(*ends, color, 2)
                    continue
                picture.line(ends, color, (1.2 + 5 * float(flow[edge])) * (1.3 if roomy else 0.9))
                if edge.head != END:
                    picture.dot(ends[1], 5 if roomy else 3, color)
        return diagram

    def table(
        self, picture: Picture, rows: int, current: int | None, pickable: bool = False
    ) -> None:
        """The first `rows` pure strategies, and how much of the probability they hold."""
        steps = self.phase.steps[:rows]
        first = max(
            0,
            min(
                (current or (1 if pickable else rows)) - 1 - _TABLE_ROWS // 2,
                len(steps) - _TABLE_ROWS,
            ),
        )
        picture.text((TABLE + 2, 10), "strategy", "quiet", align="start")
        picture.text((WIDTH - 2, 10), "chance", "quiet", align="end")
        for row, step in enumerate(steps[first : first + _TABLE_ROWS]):
            y, color = 44 + row * 29, "accent" if step.number == current else "ink"
            picture.text((TABLE + 26, y), str(step.number), color, NORMAL, "end")
            picture.text((WIDTH - 2, y), num(step.probability), color, NORMAL, "end")
            bar = Box(TABLE + 34, y - 7, TABLE + 36 + 70 * float(step.probability), y + 7)
            picture.rect(bar, "accent" if step.number == current else "quiet")
            if pickable:
                box, label = Box(TABLE, y - 14, WIDTH, y + 14), f"Strategy {step.number}"
                picture.spots.append(
                    Spot("strategy", step.number, box, label, step.number == current)
                )
        if len(steps) > _TABLE_ROWS:
            picture.notes.append(f"The table shows {_TABLE_ROWS} of {len(steps)} strategies.")
        picture.line([(TABLE, HEIGHT - 32), (WIDTH, HEIGHT - 32)], "faint")
        picture.text((TABLE + 2, HEIGHT - 14), "in all", "quiet", align="start")
        total = num(sum(step.probability for step in steps))
        picture.text((WIDTH - 2, HEIGHT - 14), total, "ink", NORMAL, "end")

    def _step_scene(self, frame: Frame, diagram: Diagram, sentence: str, line: int) -> Scene:
        step: ExtractionStep = frame.record
        added = line >= 3
        self.table(diagram.picture, step.number - (not added), step.number if added else None)
        flows = step.after if frame.kind == "subtract" else step.before
        facts = [("strategy", str(step.number)), ("flow left", num(_size(flows[0])))]
        facts += [("q", num(step.probability))] * (line > 1)
        for k, path in enumerate(step.paths[:4] if added else (), 1):
            facts.append(
                (f"patrol {k}", ", ".join([*map(num, path[:13]), *["…"] * (len(path) > 13)]))
            )
        held = checks(top_paths_compatible=lemmas.top_paths_compatible(self.graphs, flows))
        return self.make(diagram.picture, sentence, line, facts=facts, checks=held)

    def draw_top(self, frame: Frame, picks: Picks) -> Scene:
        step: ExtractionStep = frame.record
        diagram = self.small_graphs(step.before, [path_of(top) for top in step.snapshots])
        left = _size(step.before[0])
        sentence = (
            f"Each round's day graph has {num(left) if left < 1 else 'all'} of its flow left. Its "
            "top-most path puts every patrol as high as that flow allows, and the compatibility "
            "rows let these paths join up."
        )
        return self._step_scene(frame, diagram, sentence, 1)

    def sizes(self, diagram: Diagram, step: ExtractionStep, reveal: bool = True) -> None:
        """Write each path's size above its round, the smallest first."""
        for t in sorted(diagram.rounds, key=lambda t: step.sizes[t - 1]):
            least = reveal and step.sizes[t - 1] == step.probability
            style = ("accent", NORMAL) if least else ("ink", SMALL)
            diagram.picture.text((diagram.x(t), diagram.top - 7.5), num(step.sizes[t - 1]), *style)

    def draw_bottleneck(self, frame: Frame, picks: Picks) -> Scene:
        step: ExtractionStep = frame.record
        least = [t for t, size in enumerate(step.sizes, 1) if size == step.probability]
        diagram = self.small_graphs(
            step.before,
            [path_of(top) for top in step.snapshots],
            least[0],
            least * (len(least) < 4),
        )
        self.sizes(diagram, step)
        where = (
            "every round"
            if len(least) == len(step.sizes)
            else f"round{'s' * (len(least) > 1)} {listing(least)}"
        )
        sentence = (
            "A path can give up only what its thinnest edge carries. The least of those is q = "
            f"{num(step.probability)}, in {where}, so this plan can be played no more often than "
            "that."
        )
        return self._step_scene(frame, diagram, sentence, 2)

    def _routes(self, step: ExtractionStep) -> Diagram:
        diagram = self.diagram()
        diagram.axes()
        diagram.targets()
        diagram.routes(step.paths, "accent")
        diagram.names(short_only=True)
        return diagram

    def draw_routes(self, frame: Frame, picks: Picks) -> Scene:
        step: ExtractionStep = frame.record
        travel = sum(distance(a, b) for path in step.paths for a, b in itertools.pairwise(path))
        walk = (
            f"takes moves of {num(travel)} in all, the least that will do"
            if travel
            else "takes no move at all"
        )
        sentence = (
            f"Keeping the patrols in those intervals {walk}. That is pure strategy {step.number}, "
            f"played with probability {num(step.probability)}."
        )
        return self._step_scene(frame, self._routes(step), sentence, 3)

    def draw_subtract(self, frame: Frame, picks: Picks) -> Scene:
        step: ExtractionStep = frame.record
        emptied = [
            [e for e in old if e not in new]
            for old, new in zip(step.before, step.after, strict=True)
        ]
        focus = next(t for t, edges in enumerate(emptied, 1) if edges)
        left = _size(step.after[0])
        sentence = (
            f"Taking {num(step.probability)} off every top-most path empties "
            f"{count(sum(map(len, emptied)), 'edge')}, shown dashed. "
        ) + (
            f"{num(left)} is left in each round, and an edge never refills, so this must end."
            if left
            else "No flow is left, so the strategy is complete."
        )
        return self._step_scene(frame, self.small_graphs(step.after, emptied, focus), sentence, 5)

    @cached_property
    def _held(self) -> list[Check]:
        return checks(
            playable=lemmas.playable(self.game, self.phase.result),
            loses_at_most=lemmas.loses_at_most(self.game, self.phase.result, self.bound),
        )

    def draw_mixed(self, frame: Frame, picks: Picks) -> Scene:
        steps, picked = self.phase.steps, picks.get("strategy")
        if picked:
            diagram = self._routes(steps[picked - 1])
        else:
            diagram = self.diagram()
            diagram.axes()
            diagram.targets()
            for step in sorted(steps, key=lambda step: -step.probability)[:20]:
                diagram.routes(step.paths, "ink", 1 + 6 * float(step.probability), detail=False)
            if len(steps) > 20:
                diagram.picture.notes.append("The routes of the 20 likeliest are drawn.")
            diagram.names(short_only=True)
        self.table(diagram.picture, len(steps), picked, pickable=True)
        plans = count(len(steps), "pure strategy", "pure strategies")
        sentence = (
            f"The mixed strategy has {plans}, and each morning the defender draws one. "
            "A thicker route is a likelier one."
        )
        facts = [("strategies", str(len(steps))), ("u", num(self.bound))]
        return self.make(
            diagram.picture,
            sentence,
            0,
            facts=facts,
            checks=self._held,
            invitation="Pick a row of the table to see it alone.",
        )

    @cached_property
    def _earned(self) -> dict[tuple[str, int], Number]:
        return {attack[:2]: loss for attack, loss in losses(self.game, self.phase.result).items()}

    def draw_proof(self, frame: Frame, picks: Picks) -> Scene:
        picture, value = Picture(), self.run.chain.value
        all_losses(picture, self.game, self._earned, self.bound)
        verdict = (
            f"The LP showed that no strategy does better, so the value of the game is {num(value)}."
            if self.bound == value
            else f"The game's value is {num(value)}, so these flows were not optimal."
        )
        sentence = (
            f"Measured on the real routes, no attack earns "
            f"more than u = {num(self.bound)}. {verdict}"
        )
        facts = [("value", num(value)), *picked_attack(picks, self._earned)]
        return self.make(picture, sentence, facts=facts, checks=self._held)


def _size(flow: Flow) -> Number:
    return sum(flow[edge] for edge in flow if edge.column == 0)
