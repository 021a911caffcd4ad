"""Stage 4: each ResolveCross, in three frames: the cross, the amount, the swap."""

from collections.abc import Sequence
from functools import cached_property

from ...core import lemmas
from ...core.graphs.day_graph import worst_loss
from ...core.graphs.flow import Edge, Flow, crosses_in
from ...core.linear.on_purpose import cross_on_purpose
from ...core.phases.crosses import CrossStep, resolve_crosses
from ...core.trace import Trace
from ..broken.pictures import witness_picture
from ..kit.charts import round_losses
from ..kit.geometry import Box
from ..kit.graph_view import GraphView
from ..kit.picture import HEIGHT, NORMAL, WIDTH, Picture, Place, sides
from ..kit.scene import Check, Control, Scene, checks
from ..kit.story import Frame, Picks, Story
from ..kit.words import clip, count, listing, num

_ORIGINS = {
    "own": "These are the LP's own flows.",
    "given": "These are the given flows.",
    "swapped": "These flows were crossed on purpose, and are just as optimal.",
    "averaged": "These flows average two optimal solutions, so they are just as optimal.",
    "made up": "No optimal one was found, so these flows are made up, and not optimal.",
}


class CrossStory(Story):
    title = "Crosses"
    code = (
        "for each round t:",
        "  while two flows cross:",
        "    e, e′ ← the smallest cross",
        "    m ← min(f(e), f(e′))",
        "    take m off e and e′, and add it",
        "      to the uncrossed pair",
    )

    def __init__(self, run: Trace, crossed: bool | None = None) -> None:
        """`crossed` asks for flows crossed on purpose; by default, where the LP's have no cross."""
        super().__init__(run)
        self.graphs, self.flows = run.day_graphs.result, run.lp.result.flows
        self.origin = "own" if run.given_flows is None else "given"
        self.possible = self.game.patrols > 1 and any(graph.size > 2 for graph in self.graphs)
        if crossed is None:
            crossed = self.origin == "own" and not run.crosses.steps
        if crossed and (found := cross_on_purpose(self.game, self.graphs, self.flows)):
            self.flows, self.origin = found.flows, "averaged" if found.optimal else "made up"
        self.phase = resolve_crosses(self.flows)
        self.bound = worst_loss(self.graphs, self.flows)
        frames = [Frame("start", "Start")]
        for number, step in enumerate(self.phase.steps, 1):
            where = (f"Round {step.round}", step.round, step, number)
            frames += [Frame(kind, *where) for kind in ("find", "amount", "swap")]
        self.frames = frames + [Frame("done", "Result")] * bool(self.phase.steps)

    def view(
        self,
        t: int,
        flow: Flow,
        marked: Sequence[Edge] = (),
        before: Flow | None = None,
        labelled: bool = True,
    ) -> GraphView:
        """Round t's flow, and its losses beside it."""
        picture, graph = Picture(), self.graphs[t - 1]
        view = GraphView(picture, graph, self.grid, Box(0, 0, WIDTH - 230, HEIGHT))
        picture.text(((view.left + view.right) / 2, 12), f"round {t}", "quiet")
        losses = [
            {stake.target: stake.loss(f) for stake in graph.stakes} for f in (flow, before or flow)
        ]
        round_losses(
            picture, self.game, Box(WIDTH - 214, 0, WIDTH, HEIGHT), losses[0], self.bound, losses[1]
        )
        through = flow.vertex_flows()
        for k, y in {
            v for e in marked[:2] if before for v in ((e.column, e.tail), (e.column + 1, e.head))
        }:
            x, height = view.at(k, y)
            picture.ring((x, height), view.radius + 5, "ink", 2)
            aside: Place = (
                ((x - 16, height), "end") if k == marked[0].column else ((x + 16, height), "start")
            )
            if picture.place(
                [aside, *sides((x, height), 14, NORMAL)], num(through[k, y]), size=NORMAL
            ):
                picture.clear_behind()
        view.flow(flow, marked, labelled and not marked)
        return view

    def scene(self, step: int, picks: Picks) -> Scene:
        scene = super().scene(step, picks)
        if self.origin != "given" and self.possible and not self.run.crosses.steps:
            options = [("the LP's own", False), ("crossed on purpose", True)]
            scene.controls = [Control("select", "crossed", "Flows", self.origin != "own", options)]
        if self.origin not in ("own", "given"):
            worth = "not optimal" if self.origin == "made up" else "just as optimal as the LP's own"
            scene.picture.notes.append(f"Crossed on purpose; {worth}.")
        return scene

    @cached_property
    def _compatible(self) -> list[Check]:
        return checks(compatibility=lemmas.compatibility(self.graphs, self.flows))

    def _kept(self, rounds: slice, before: Sequence[Flow], after: Sequence[Flow]) -> list[Check]:
        return self._compatible + checks(
            keeps_vertex_flows=lemmas.keeps_vertex_flows(before, after),
            raises_no_loss=lemmas.raises_no_loss(self.graphs[rounds], before, after),
            smallest_cross_grows=lemmas.smallest_cross_grows(before, after),
        )

    def draw_start(self, frame: Frame, picks: Picks) -> Scene:
        steps = self.phase.steps
        t = steps[0].round if steps else 1
        picture = self.view(t, self.flows[t - 1], labelled=len(self.flows[t - 1]) <= 12).picture
        pairs = sum(1 for flow in self.flows for _ in crosses_in(flow))
        sentence = _ORIGINS[self.origin]
        if self.origin not in ("own", "given") and not self.run.crosses.steps:
            sentence = f"The LP's own solution has no cross. {sentence}"
        if steps:
            sentence += (
                f" They hold {count(pairs, 'crossing pair')} of edges, and while edges cross, "
                "there may be no top-most path to peel off."
            )
        elif self.possible:
            sentence += " No two of their edges cross, so this phase has nothing to do."
        else:
            sentence += (
                " A cross needs two patrols and three intervals, so this game can have none."
            )
        if broken := self._compatible[0].witness:
            picture = witness_picture(self.game, self.run.intervals.result, self.flows, broken)
            sentence = f"{broken} Uncrossing will work, but it cannot mend that."
        facts = [("crossing pairs", str(pairs)), ("u", num(self.bound))]
        return self.make(picture, sentence, 0, facts=facts, checks=self._compatible)

    def _step_scene(self, frame: Frame, view: GraphView, sentence: str, line: int) -> Scene:
        step: CrossStep = frame.record
        flow = step.after if frame.kind == "swap" else step.before
        facts = [("cross", f"{frame.detail} of {len(self.phase.steps)}")]
        facts += [
            (f"{name} = {edge}", num(flow[edge]))
            for name, edge in zip(("e", "e′"), step.cross, strict=True)
        ]
        facts += [("m", num(step.amount))] * (line > 2)
        held = self._compatible
        if frame.kind == "swap":
            held = self._kept(slice(step.round - 1, step.round), [step.before], [step.after])
        return self.make(view.picture, sentence, line, facts=facts, checks=held)

    def draw_find(self, frame: Frame, picks: Picks) -> Scene:
        step: CrossStep = frame.record
        outer, inner = step.cross
        sentence = (
            f"Between patrols {step.column} and {step.column + 1}, edge {outer} starts below "
            f"{inner} but ends above it. Of round {step.round}'s crosses it is the smallest: "
            "leftmost, then lowest."
        )
        return self._step_scene(frame, self.view(step.round, step.before, step.cross), sentence, 2)

    def draw_amount(self, frame: Frame, picks: Picks) -> Scene:
        step: CrossStep = frame.record
        view = self.view(step.round, step.before, step.cross)
        for edge in step.cross.uncrossed:
            view.picture.dashed(*view.ends(edge), "accent", 2.5)
        amounts = listing(num(step.before[edge]) for edge in step.cross)
        sentence = (
            f"The two edges carry {amounts}, so m = {num(step.amount)} can move to the dashed "
            f"edges, {listing(step.cross.uncrossed)}. That empties at least one of the crossing "
            "edges."
        )
        return self._step_scene(frame, view, sentence, 3)

    def draw_swap(self, frame: Frame, picks: Picks) -> Scene:
        step: CrossStep = frame.record
        view = self.view(step.round, step.after, step.cross.uncrossed, step.before)
        for edge in step.cross:
            if edge not in step.after:
                view.picture.dashed(*view.ends(edge), "faint", 2)
        stakes = self.graphs[step.round - 1].stakes
        changes = [
            (
                f"on {clip(stake.target)} falls from {num(stake.loss(step.before))} to "
                f"{num(stake.loss(step.after))}"
            )
            for stake in stakes
            if stake.loss(step.before) != stake.loss(step.after)
        ]
        effect = f"The loss {listing(changes, 2)}." if changes else "No loss changes."
        sentence = (
            f"Now {num(step.amount)} more runs along {listing(step.cross.uncrossed)}. The four "
            f"ringed vertices keep their flow, so every compatibility row is as it was. {effect}"
        )
        return self._step_scene(frame, view, sentence, 4)

    def draw_done(self, frame: Frame, picks: Picks) -> Scene:
        t, result = self.phase.steps[-1].round, self.phase.result
        worst = num(worst_loss(self.graphs, result))
        sentence = (
            f"After {count(len(self.phase.steps), 'swap')} no two edges with flow cross, and the "
            f"worst loss is {worst}. The paths of each round now lie one above another, so one of "
            "them is top-most."
        )
        held = self._kept(slice(None), self.flows, result)
        facts = [("crossing pairs", "0"), ("worst loss", worst)]
        return self.make(self.view(t, result[t - 1]).picture, sentence, 1, facts=facts, checks=held)
