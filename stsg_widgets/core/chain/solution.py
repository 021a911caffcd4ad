"""A solved game: its value, and an optimal strategy for each side."""

import math
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from ..game.numbers import Number, seeded, short_text
from ..game.rules import Game, check_game
from ..game.strategy import Path, PureStrategy
from ..progress import showing_progress
from .formula import Chain, best_chain
from .stretches import Stretches


class AttackChoice(NamedTuple):
    """One of the attacker's choices, and how often to make it."""

    target: str
    round: int
    probability: Number


class Solution:
    """`value` is the attacker's expected gain when both sides play `strategy` and `attack`."""

    def __init__(
        self, game: Game, chain: Chain, strategy: tuple[PureStrategy, ...] | None = None
    ) -> None:
        self.game = game
        self.value = chain.value
        self._chain, self._given = chain, strategy

    @cached_property
    def attack(self) -> tuple[AttackChoice, ...]:
        """The attacker's mixed strategy; empty at value 0."""
        return tuple(
            AttackChoice(attack.target, attack.round, self._chain.chance(attack))
            for attack in self._chain.attacks
        )

    @cached_property
    def _stretches(self) -> Stretches:
        return Stretches(self.game, self.value)

    @cached_property
    @showing_progress()
    def strategy(self) -> tuple[PureStrategy, ...]:
        """The defender's mixed strategy. It is built when first asked for."""
        return self._given or self._stretches.strategy()

    def sample(self, seed: int | str | None = None) -> tuple[Path, ...]:
        """The patrols' paths for one day, drawn from the strategy without building it."""
        theta = Fraction(seeded(seed).getrandbits(128), 2**128)
        if self._given:
            totals = accumulate(day.probability for day in self._given)
            return next(day.paths for day, p in zip(self._given, totals, strict=True) if theta < p)
        return self._stretches.day(math.floor(theta * self._stretches.unit))

    def __repr__(self) -> str:
        return (
            f"<Solution: value {short_text(self.value)}, attacks mixed: {len(self._chain.attacks)}>"
        )


@showing_progress()
def solve(game: Game) -> Solution:
    """Solve a game of any size by the chain formula."""
    return Solution(game, best_chain(check_game(game)))
