"""Mixed strategies in real positions: how patrols walk, and what the attacker earns."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..errors import GameError, brief
from .numbers import MAX_FLOW_DIGITS, Number, is_list, tidy, to_number
from .rules import Attack, Game, attacks

Path = tuple[Number, ...]


class PureStrategy(NamedTuple):
    """One day's plan: for each patrol, its position in each round."""

    probability: Number
    paths: tuple[Path, ...]


def steady_path(ranges: Sequence[tuple[Number, Number]], speed: Number) -> Path:
    """The path through one range of positions a round that travels the least.

    Some path within the speed limit must exist.
    """
    safe = [ranges[-1]]  # From these positions the rest of the day can still be walked.
    for low, high in reversed(ranges[:-1]):
        safe.append((max(low, safe[-1][0] - speed), min(high, safe[-1][1] + speed)))
    safe.reverse()
    # Start where the patrol can stand the longest, at the side nearest its first move.
    position = safe[-1][0]
    for low, high in reversed(safe):
        position = min(max(position, low), high)
    path = []
    for low, high in safe:
        position = min(max(position, low), high)
        path.append(tidy(position))
    return tuple(path)


def protects(paths: Sequence[Path], attack: Attack) -> bool:
    """Whether some patrol stops the attack."""
    return any(attack.low <= path[attack.round - 1] <= attack.high for path in paths)


def losses(game: Game, strategy: Sequence[PureStrategy]) -> dict[Attack, Number]:
    """What each attack earns against a mixed strategy."""
    earned = {}
    for t in range(1, game.rounds + 1):
        stands: dict[Path, Number] = defaultdict(int)
        for day in strategy:
            stands[tuple(sorted(path[t - 1] for path in day.paths))] += day.probability
        for attack in attacks(game, [t]):
            open_chance: Number = 0
            for stand, chance in stands.items():
                nearest = bisect_left(stand, attack.low)
                if nearest == len(stand) or stand[nearest] > attack.high:
                    open_chance += chance
            earned[attack] = tidy(attack.weight * open_chance)
    return earned


def as_strategy(game: Game, given: Any) -> tuple[PureStrategy, ...]:
    """Read a list of (probability, paths). The lemmas judge whether it can be played."""
    shape = f"(probability, paths), with {game.patrols} paths of {game.rounds} positions"
    if not is_list(given):
        raise GameError(f"The strategy is {brief(given)}. Give a list of {shape}.")
    days = []
    for number, day in enumerate(given, 1):
        what = f"Pure strategy {number}"
        paths = day[1] if is_list(day) and len(day) == 2 and is_list(day[1]) else ()
        if len(paths) != game.patrols or not all(
            is_list(path) and len(path) == game.rounds for path in paths
        ):
            raise GameError(f"{what} is {brief(day)}. Give {shape}.")
        read = [[to_number(h, f"{what}: a position", MAX_FLOW_DIGITS) for h in p] for p in paths]
        chance = to_number(day[0], f"{what}: the probability", MAX_FLOW_DIGITS)
        days.append(PureStrategy(chance, tuple(map(tuple, read))))
    return tuple(days)
