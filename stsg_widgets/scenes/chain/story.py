"""The attacker's chain, and why it proves that no defender does better."""

from fractions import Fraction
from itertools import pairwise

from ...core.chain.formula import Chain
from ...core.game.rules import Attack, Game, stride
from ...core.trace import Trace
from ..kit.diagram import FULL, Diagram
from ..kit.geometry import Box
from ..kit.picture import HEIGHT, LARGE, NORMAL, WIDTH, Picture
from ..kit.scene import Scene
from ..kit.story import Frame, Picks, Story
from ..kit.words import between, clip, count, num

MOST_LINKS = 24


def mark_chain(diagram: Diagram, chain: Chain, chances: bool = True) -> None:
    """Ring the chain's attacks, each with the probability that the attacker gives it."""
    total = sum(Fraction(1, attack.weight) for attack in chain.attacks)
    for attack in chain.attacks[:100]:
        diagram.circle(attack, num(1 / (attack.weight * Fraction(total))) if chances else "")


def attacker_picture(game: Game, chain: Chain, box: Box = FULL, chances: bool = True) -> Diagram:
    diagram = Diagram(Picture(), game, box)
    diagram.axes()
    diagram.targets()
    mark_chain(diagram, chain, chances)
    diagram.names(short_only=True)
    return diagram


class ChainStory(Story):
    title = "Why no defender does better"
    code = (
        "find a chain C of attacks:",
        "  no patrol can stop two of them",
        "attack each in proportion to 1/w",
        "K patrols stop at most K, so",
        "  gain ≥ (|C| − K) / Σ 1/w",
    )

    def __init__(self, run: Trace) -> None:
        super().__init__(run)
        self.chain = run.chain
        self.frames = [Frame("chain", "The chain")]
        if len(self.chain.attacks) > 1:
            pairs = list(pairwise(self.chain.attacks))[:MOST_LINKS]
            self.frames += [
                Frame("apart", "Too far apart", low.round, detail=(low, high))
                for low, high in pairs
            ]
            self.frames += [Frame("mix", "The sum"), Frame("sum", "The sum")]

    def _scene(self, diagram: Diagram, sentence: str, line: int) -> Scene:
        diagram.picture.notes.append("This argument is not the paper's.")
        facts = [("|C|", str(len(self.chain.attacks))), ("K", str(self.game.patrols))]
        return self.make(
            diagram.picture, sentence, line, facts=[*facts, ("value", num(self.chain.value))]
        )

    def draw_chain(self, frame: Frame, picks: Picks) -> Scene:
        size = len(self.chain.attacks)
        if size > 1:
            claim = (
                f"No one patrol can stop two of these {size} attacks, and the defender has only "
                f"{count(self.game.patrols, 'patrol')}."
            )
        elif size:
            attack = self.chain.attacks[0]
            claim = (
                f"No position protects {clip(attack.target)} in round {attack.round}, so it earns "
                f"{num(attack.weight)} for sure."
            )
        else:
            claim = (
                f"No chain is longer than {count(self.game.patrols, 'attack')}, so all can be "
                "stopped, and nobody beats 0."
            )
        diagram = attacker_picture(self.game, self.chain, chances=False)
        for attack in self.chain.attacks[:MOST_LINKS]:
            diagram.circle(attack, f"w = {num(attack.weight)}")
        return self._scene(
            diagram, f"{claim} This argument is not the paper's, and it needs no LP.", 0
        )

    def draw_apart(self, frame: Frame, picks: Picks) -> Scene:
        low, high = frame.detail
        diagram = Diagram(Picture(), self.game)
        diagram.axes([low.round, high.round])
        diagram.targets()
        self._cone(diagram, low)
        for attack in self.chain.attacks[:100]:
            if attack not in frame.detail:
                diagram.circle(attack, color="quiet")
        for attack in (high, low):
            x, half = diagram.x(attack.round), diagram.radius + 10
            diagram.picture.outline(
                Box(x - half, diagram.y(attack.high) - 7, x + half, diagram.y(attack.low) + 7),
                "accent",
                3,
            )
            diagram.picture.beside(
                diagram.at(attack.round, attack.position),
                clip(attack.target),
                "accent",
                NORMAL,
                half + 6,
            )
        reach = low.high + stride(self.game) * abs(high.round - low.round)
        then = (
            f"By round {high.round} it gets"
            if high.round > low.round
            else f"In round {high.round} it is"
        )
        sentence = (
            f"To stop {clip(low.target)} in round {low.round}, a patrol stands at "
            f"{between(low.low, low.high)}. {then} no higher than {num(reach)}, but "
            f"{clip(high.target)} needs one at {num(high.low)} or above."
        )
        return self._scene(diagram, sentence, 1)

    def _cone(self, diagram: Diagram, attack: Attack) -> None:
        """Everywhere that a patrol who stops the attack can be, before and after."""
        speed, last = stride(self.game), self.game.rounds
        times = sorted({attack.round, last, *range(1, last, max(1, last // 150))})
        drifts = [(diagram.x(t), speed * abs(t - attack.round)) for t in times]
        drifts = [(drifts[0][0] - 18, drifts[0][1]), *drifts, (drifts[-1][0] + 18, drifts[-1][1])]
        upper = [(x, diagram.y(min(attack.high + d, self.game.length)) - 7) for x, d in drifts]
        lower = [(x, diagram.y(max(attack.low - d, 0)) + 7) for x, d in drifts]
        diagram.picture.polygon(upper + lower[::-1], "glow")

    def draw_mix(self, frame: Frame, picks: Picks) -> Scene:
        share = 1 / Fraction(sum(Fraction(1, attack.weight) for attack in self.chain.attacks))
        sentence = (
            "The attacker picks each with probability in proportion to 1/w. Then probability × "
            f"weight is {num(share)} for every one of them, so the defender gains nothing by "
            "choosing which to stop."
        )
        return self._scene(attacker_picture(self.game, self.chain), sentence, 2)

    def draw_sum(self, frame: Frame, picks: Picks) -> Scene:
        size, patrols, value = len(self.chain.attacks), self.game.patrols, num(self.chain.value)
        diagram = attacker_picture(self.game, self.chain, Box(0, 0, WIDTH - 280, HEIGHT))
        picture, x = diagram.picture, WIDTH - 136
        terms = [num(Fraction(1, attack.weight)) for attack in self.chain.attacks]
        while len(below := " + ".join(terms)) > 27 and len(terms) > 2:
            terms[-2:] = ["…"]
        total = sum(Fraction(1, attack.weight) for attack in self.chain.attacks)
        for y, top, bottom in ((80, "|C| − K", "Σ 1/w"), (180, f"{size} − {patrols}", below)):
            picture.text((x, y - 18), top, "ink", LARGE)
            picture.line([(x - 118, y), (x + 118, y)], "ink", 2)
            picture.text((x, y + 18), bottom, "ink", LARGE if len(bottom) < 20 else NORMAL)
        picture.text((x, 262), f"= {size - patrols} ÷ {num(total)}", "ink", LARGE)
        picture.text((x, 318), f"= {value}", "accent", 32)
        sentence = (
            f"On any day at least {size} − {patrols} = {size - patrols} of them "
            f"{'is' if size - patrols == 1 else 'are'} open, so the attacker earns {value} "
            "against every defender. The optimal strategy loses just that, so none does better."
        )
        return self._scene(diagram, sentence, 4)
