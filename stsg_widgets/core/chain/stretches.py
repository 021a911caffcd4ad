"""The defender's side of the chain formula."""

import math
from collections import defaultdict
from fractions import Fraction
from itertools import pairwise

from ..errors import TooLargeError
from ..game.numbers import Number, tidy
from ..game.rules import Attack, Game, attacks, stride
from ..game.strategy import Path, PureStrategy, steady_path
from ..progress import report
from .formula import Order, needs

MAX_STRATEGY_POSITIONS = 20_000_000


class Stretches:
    """The defender's side of the chain formula.

    Each attack owns a stretch of [0, K) as long as the chance that it needs. On the day of a
    number θ in [0, 1), patrol k guards the attacks whose stretch holds θ + k.
    """

    def __init__(self, game: Game, value: Number, rounds: range | None = None) -> None:
        self.game = game
        listed = list(attacks(game, rounds, above=math.floor(value)))
        lengths, self.unit = needs(listed, value)
        starts, _ = Order(listed, stride(game)).sums_below(lengths)
        self.stretches: list[tuple[int, Number, Number, Attack]] = [
            (start // self.unit, start % self.unit, length, attack)
            for start, length, attack in zip(starts, lengths, listed, strict=True)
            if length
        ]

    def day(self, theta: Number) -> tuple[Path, ...]:
        """The paths for θ, counted in `unit`s."""
        game = self.game
        free: list[tuple[Number, Number]] = [(0, game.length)] * game.rounds
        duties: dict[int, list[tuple[Number, Number]]] = defaultdict(free.copy)
        for patrol, start, length, attack in self.stretches:
            if (theta - start) % self.unit < length:
                ranges = duties[patrol + (theta < start)]
                low, high = ranges[attack.round - 1]
                ranges[attack.round - 1] = max(low, attack.low), min(high, attack.high)
        paths = [steady_path(ranges, stride(game)) for ranges in duties.values()]
        return tuple(sorted(paths + [(0,) * game.rounds] * (game.patrols - len(paths))))

    def strategy(self) -> tuple[PureStrategy, ...]:
        """Every day that θ can give, with its probability."""
        cuts: set[Number] = {0, self.unit}
        for _, start, length, _ in self.stretches:
            cuts |= {start, (start + length) % self.unit}
        if (len(cuts) - 1) * self.game.patrols * self.game.rounds > MAX_STRATEGY_POSITIONS:
            raise TooLargeError(
                f"The strategy has up to {len(cuts) - 1:,} pure strategies, with more than "
                f"{MAX_STRATEGY_POSITIONS:,} positions in all. solution.sample() draws one day."
            )
        days: dict[tuple[Path, ...], Number] = defaultdict(int)
        for number, (low, high) in enumerate(pairwise(sorted(cuts)), 1):
            report(f"Building pure strategy {number:,} of {len(cuts) - 1:,}")
            days[self.day(low)] += Fraction(high - low, self.unit)
        return tuple(PureStrategy(tidy(chance), paths) for paths, chance in days.items())
