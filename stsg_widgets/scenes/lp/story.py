"""Stage 3: LP 1, first without its compatibility rows, then with them round by round."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from ...core import lemmas
from ...core.game.numbers import Number
from ...core.graphs.compatibility import MoveRow, move_row, worst_row
from ...core.graphs.day_graph import DayGraph
from ...core.linear.literal import LiteralProgram, literal_fits
from ...core.linear.small import SmallProgram
from ...core.phases.lp import LPResult, linked_value, lp_steps, solve_linked
from ...core.trace import Trace
from ..chain.story import attacker_picture
from ..kit.charts import all_losses, picked_attack, round_losses, staircase
from ..kit.diagram import Diagram, page_of
from ..kit.geometry import Box
from ..kit.graph_view import GraphView
from ..kit.moves import row_facts, row_sentence, whereabouts
from ..kit.picture import HEIGHT, WIDTH, Picture
from ..kit.scene import Check, Control, Scene, checks
from ..kit.story import Frame, Picks, Story
from ..kit.words import clip, count, intervals, num
from .families import ALGEBRA, algebra, family

_LINES = {"variables": 1, "unit flow": 2, "conservation": 3, "loss": 4, "compatibility": 5}


class LPStory(Story):
    title = "LP"
    code = (
        "minimize u, such that",
        "  f(e) ≥ 0 on every edge",
        "  one unit leaves each source",
        "  flow in = flow out",
        "  w × paying flow ≤ u",
        "  flow in i..j ≤ flow in its reach",
    )

    def __init__(self, run: Trace) -> None:
        super().__init__(run)
        self.graphs = run.day_graphs.result
        self.links = self.game.rounds - 1
        self.solved, self.held = cache(self._solved), cache(self._held)
        self.value = cache(lambda linked: linked_value(self.game, linked))
        *basic, moves = lp_steps(self.graphs)
        frames = [Frame("family", "Constraints", None, step) for step in basic]
        if run.given_flows is None:
            frames.append(Frame("solve", "No speed limit" if self.links else "Solve", detail=0))
            if self.links:
                frames += [
                    Frame("jump", "No speed limit", detail=0),
                    Frame("row", "No speed limit", None, moves, 0),
                ]
            frames += [
                Frame("link", f"Link round {t}", t, detail=t) for t in range(1, self.links + 1)
            ]
        elif self.solved(self.links) and self.links:
            frames.append(Frame("row", "Constraints", None, moves, self.links))
        frames += [Frame("flow", f"Flow of round {g.round}", g.round) for g in self.graphs]
        self.frames = [*frames, Frame("losses", "Result"), Frame("attacker", "Result")]

    def _solved(self, linked: int) -> LPResult:
        if linked == self.links:
            return self.run.lp.result
        return solve_linked(self.game, self.graphs, linked)

    def _held(self, linked: int) -> list[Check]:
        flows = self.solved(linked).flows
        held = checks(unit_flow=lemmas.unit_flow(flows), conservation=lemmas.conservation(flows))
        tied = lemmas.compatibility(self.graphs, flows)
        return held + checks(compatibility=tied) * (linked == self.links)

    def broken_row(self, linked: int) -> MoveRow | None:
        """The worst row of the first round in which this solution needs a jump."""
        flows = self.solved(linked).flows
        rows = (worst_row(self.graphs, flows, t) for t in range(1, self.links + 1))
        return next((row for row in rows if row.here > row.there), None)

    def _linked(self, frame: Frame) -> int:
        return self.links if frame.detail is None else int(frame.detail)

    def scene(self, step: int, picks: Picks) -> Scene:
        frame = self.frames[step]
        solved = frame.kind != "family"
        controls: list[Control] = []
        if solved and self.links and picks.get("inspect"):
            scene, controls = self._inspect(frame, picks)
        else:
            scene = super().scene(step, picks)
        if solved:
            scene.checks = self.held(self._linked(frame))
            if self.solved(self._linked(frame)).last_resort:
                scene.picture.notes.append(
                    "Floats were too coarse here: these flows come from the chain formula."
                )
        top = [Control("toggle", "inspect", "Pick a row", bool(picks.get("inspect")))]
        scene.controls = [
            *top * bool(solved and self.links),
            Control("button", "lp file", "Download LP"),
            *controls,
            *scene.controls,
        ]
        return scene

    def lp_file(self) -> str:
        """The paper's form where that is short, else the small LP; its first line says which."""
        return (LiteralProgram if literal_fits(self.graphs, 0.1) else SmallProgram)(
            self.graphs
        ).text()

    def pick(self, step: int, picks: Picks, action: str, value: Any) -> int:
        if action in ("t", "k", "i", "j"):
            row = dict(zip("tkij", self._picked_row(self.frames[step], picks)[:4], strict=True))
            row[action] = value
            if row["i"] > row["j"]:
                row["i"] = row["j"] = value
            picks["row"] = row
        elif action == "attack":
            super().pick(step, picks, action, value)
        else:
            picks[action] = value
        return step

    def _picked_row(self, frame: Frame, picks: Picks) -> MoveRow:
        linked = self._linked(frame)
        flows = self.solved(linked).flows
        if "row" not in picks:
            return self.broken_row(linked) or worst_row(
                self.graphs, flows, min(frame.round or 1, self.links)
            )
        t, k, i, j = picks["row"].values()
        size = self.graphs[t - 1].size
        return move_row(self.graphs, flows, t, k, min(i, size), min(j, size))

    def two_rounds(
        self, linked: int, row: MoveRow, right: float = WIDTH, marked: bool = True
    ) -> Diagram:
        """The row's patrol in the row's two rounds."""
        picture, flows = Picture(), self.solved(linked).flows
        diagram = Diagram(
            picture, self.game, Box(0, 0, right, HEIGHT), range(row.round, row.round + 2)
        )
        picture.notes.clear()
        diagram.axes()
        whereabouts(diagram, self.graphs, flows, row.patrol, row if marked else None)
        return diagram

    def _row_picture(self, linked: int, row: MoveRow) -> Picture:
        picture = self.two_rounds(linked, row, ALGEBRA - 16).picture
        holds = row.here <= row.there
        algebra(
            picture,
            f"Row t = {row.round}, k = {row.patrol}, i = {row.first}, j = {row.last}",
            f"flow through {intervals(row.first, row.last)} of round {row.round}\n≤\n"
            f"flow through {intervals(*row.reach)} of round {row.round + 1}",
            f"Here: {num(row.here)} {'≤' if holds else '>'} {num(row.there)}, so it "
            f"{'holds' if holds else 'is broken'}.",
        )
        return picture

    def _inspect(self, frame: Frame, picks: Picks) -> tuple[Scene, list[Control]]:
        row = self._picked_row(frame, picks)
        size = self.graphs[row.round - 1].size
        tops = zip("tkij", row[:4], (self.links, self.game.patrols, size, size), strict=True)
        controls = [Control("select", name, name, now, _choices(top)) for name, now, top in tops]
        picture = self._row_picture(self._linked(frame), row)
        return self.make(picture, row_sentence(row), 5, facts=row_facts(row)), controls

    def sample_graph(self) -> DayGraph:
        """A round with something at stake, and enough rows to be typical yet legible."""
        return max(self.graphs, key=lambda graph: (bool(graph.stakes), -abs(graph.size - 9)))

    def draw_family(self, frame: Frame, picks: Picks) -> Scene:
        graph = self.graphs[picks.get("round", self.sample_graph().round) - 1]
        picture, sentence = family(self.game, self.grid, graph, frame.record)
        steps = lp_steps(self.graphs)
        facts = [
            (step.family, f"{step.count:,}") for step in steps[: steps.index(frame.record) + 1]
        ]
        menu = Control("select", "round", "Round", graph.round, _choices(self.game.rounds))
        return self.make(
            picture, sentence, _LINES[frame.record.family], facts=facts, controls=[menu]
        )

    def _day(self, linked: int, row: MoveRow | None) -> Picture:
        """The whole day under a partly linked solution, and how u has risen so far."""
        picture, flows = Picture(), self.solved(linked).flows
        rounds = page_of(self.game, row.round, 4) if row else page_of(self.game, max(linked, 1))
        diagram = Diagram(picture, self.game, Box(0, 0, WIDTH - 176, HEIGHT), rounds)
        diagram.axes([linked, linked + 1] if linked else [])
        tied = [t for t in rounds if t <= linked + 1]
        if len(tied) > 1:
            y = diagram.bottom + 10
            picture.line([(diagram.x(tied[0]), y), (diagram.x(tied[-1]), y)], "ink", 3)
            picture.arrow((diagram.x(tied[-2]), y), (diagram.x(tied[-1]) + 6, y), "accent", 4)
        if not row and len(rounds) <= 6:
            diagram.targets()
        whereabouts(diagram, self.graphs, flows, row.patrol if row else None, row)
        values = {n: self.value(n) for n in range(max(0, linked - 30), linked + 1)}
        box = Box(WIDTH - 164, 0, WIDTH, HEIGHT)
        staircase(
            picture,
            box,
            values,
            range(self.links + 1),
            self.run.chain.value,
            ("u", "rounds linked"),
            linked,
        )
        return picture

    def _progress(self, linked: int) -> list[tuple[str, str]]:
        return [
            ("rounds linked", f"{linked} of {self.links}"),
            ("u", num(self.solved(linked).value)),
        ]

    def draw_solve(self, frame: Frame, picks: Picks) -> Scene:
        value = num(self.solved(0).value)
        sentence = (
            f"With only these rows, each round is solved alone, and u = {value}. A larger dot is a "
            "likelier place. But nothing says yet that a patrol can get from one round to the next."
            if self.links
            else (
                f"The optimum is u = {value}. With one round nobody moves, so no other rows are "
                "needed."
            )
        )
        return self.make(self._day(0, None), sentence, 0, facts=self._progress(0))

    def draw_jump(self, frame: Frame, picks: Picks) -> Scene:
        row = self.broken_row(0)
        sentence = (
            row_sentence(row)
            if row
            else (
                "This solution happens to need no jump. Nothing guaranteed that, so we add the "
                "rows that do."
            )
        )
        facts = self._progress(0) + (row_facts(row) if row else [])
        return self.make(self._day(0, row), sentence, 5, facts=facts)

    def draw_row(self, frame: Frame, picks: Picks) -> Scene:
        row = self._picked_row(frame, {})
        sentence = (
            "A compatibility row forbids such jumps: a patrol is no likelier to be in intervals "
            "i..j than within their reach next. There is one for each t, k and i ≤ j: "
            f"{frame.record.count:,}."
        )
        if self.run.given_flows is not None:
            sentence = f"Your flows, on their worst compatibility row. {row_sentence(row)}"
        return self.make(self._row_picture(frame.detail, row), sentence, 5, facts=row_facts(row))

    def draw_link(self, frame: Frame, picks: Picks) -> Scene:
        t = frame.detail
        was, now, row = self.value(t - 1), self.solved(t).value, self.broken_row(t)
        change = f"u stays {num(now)}" if was == now else f"u rises from {num(was)} to {num(now)}"
        rest = (
            (
                f"Patrol {row.patrol} would still have to jump after round {row.round}: "
                f"{num(row.here)} > {num(row.there)}."
            )
            if row
            else "No patrol has to jump now."
        )
        if t == self.links:
            rest += " This is the optimum of the whole LP."
        sentence = f"With the rows that tie round {t} to round {t + 1}, {change}. {rest}"
        return self.make(self._day(t, row), sentence, 5, facts=self._progress(t))

    def draw_flow(self, frame: Frame, picks: Picks) -> Scene:
        result, picture = self.run.lp.result, Picture()
        graph, flow = self.graphs[(frame.round or 0) - 1], result.flows[(frame.round or 0) - 1]
        losses = {stake.target: stake.loss(flow) for stake in graph.stakes}
        worst = max(graph.stakes, key=lambda stake: losses[stake.target], default=None)
        paying = [edge for edge in flow if worst and worst.paid_by(edge)]
        GraphView(picture, graph, self.grid, Box(0, 0, WIDTH - 230, HEIGHT)).flow(flow, paying)
        round_losses(picture, self.game, Box(WIDTH - 214, 0, WIDTH, HEIGHT), losses, result.value)
        sentence = f"In round {graph.round}, {len(flow)} of {graph.edge_count:,} edges carry flow. "
        if worst and paying:
            chance = num(sum(flow[edge] for edge in paying))
            sentence += (
                f"The marked {'ones leave' if len(paying) > 1 else 'one leaves'} "
                f"{clip(worst.target)} open with probability {chance}, so it loses "
                f"{num(worst.weight)} × {chance} = {num(losses[worst.target])}, the most in this "
                "round."
            )
        else:
            sentence += "None of them pays, so no attack in this round earns anything."
        return self.make(
            picture, sentence, 4, facts=[("round t", str(graph.round)), ("u", num(result.value))]
        )

    def draw_losses(self, frame: Frame, picks: Picks) -> Scene:
        result, picture = self.run.lp.result, Picture()
        losses: dict[tuple[str, int], Number] = {
            (stake.target, graph.round): stake.loss(flow)
            for graph, flow in zip(self.graphs, result.flows, strict=True)
            for stake in graph.stakes
        }
        all_losses(picture, self.game, losses, result.value)
        tight = sum(loss == result.value for loss in losses.values())
        sentence = (
            f"No attack earns more than u = {num(result.value)}. The ringed rows are tight, "
            f"{tight} of {len(losses)}: only those attacks are worth the attacker's while."
            if result.value
            else "No attack earns anything, so u = 0."
        )
        if result.value != (best := self.run.chain.value):
            sentence += (
                f" But the game's value is {num(best)}, so these flows are no optimal solution."
            )
        facts = [
            ("u", num(result.value)),
            ("tight", count(tight, "attack")),
            *picked_attack(picks, losses),
        ]
        return self.make(picture, sentence, 4, facts=facts)

    def draw_attacker(self, frame: Frame, picks: Picks) -> Scene:
        chain = self.run.chain
        size, value = len(chain.attacks), num(chain.value)
        if size > 1:
            sentence = (
                f"The attacker mixes these {size} attacks with the probabilities shown. No patrol "
                f"can stop two of them, so this earns {value} whatever the defender does: the "
                f"value is {value}."
            )
        elif size:
            sentence = (
                f"Nobody can protect {clip(chain.attacks[0].target)}, so the attacker always "
                f"takes it: the value is {value}."
            )
        else:
            sentence = (
                "The patrols can stop every attack, so the attacker has no good choice: the "
                "value is 0."
            )
        facts = [("value", value), ("attacks mixed", str(size))]
        return self.make(attacker_picture(self.game, chain).picture, sentence, 0, facts=facts)


def _choices(top: int) -> Sequence[tuple[str, int]]:
    return [(str(n), n) for n in range(1, top + 1)]
