"""What a mixed strategy must satisfy."""

from itertools import pairwise
from typing import Any

from ..game.numbers import apart, as_exact, distance, short_text, total
from ..game.rules import Game, stride
from ..game.strategy import as_strategy, losses
from .witness import Witness


def playable(game: Game, strategy: Any) -> Witness | None:
    """Probabilities add up to 1, and every patrol stays on the line and within the speed limit."""
    days, speed = as_strategy(game, strategy), stride(game)
    for number, day in enumerate(days, 1):
        if day.probability < 0:
            return Witness("playable", f"Pure strategy {number} has a negative probability.", 1)
        for k, path in enumerate(day.paths, 1):
            for t, (last, position) in enumerate(pairwise(path[:1] + path), 1):
                if not 0 <= position <= game.length or (position % 1 and not game.continuous):
                    why = f"stands at {position}, which is no position of the line 0..{game.length}"
                elif distance(position, last) > speed:
                    why = f"arrives at {position} from {last}, but the speed is {game.speed}"
                else:
                    continue
                message = f"Pure strategy {number}, round {t}: patrol {k} {why}."
                return Witness("playable", message, t, k)
    mass = total(day.probability for day in days)
    if mass != 1:
        return Witness("playable", f"The probabilities add up to {apart(mass, 1)[0]}, not 1.", 1)
    return None


def loses_at_most(game: Game, strategy: Any, bound: Any) -> Witness | None:
    """Measured on the patrols' real positions, no attack earns more than `bound`."""
    bound = as_exact(bound, "bound")
    earned = losses(game, as_strategy(game, strategy))
    worst = max(earned, key=earned.__getitem__, default=None)
    if worst is None or earned[worst] <= bound:
        return None
    gain, most = apart(earned[worst], bound)
    message = (
        f"Round {worst.round}: attacking {worst.target!r} earns {gain}, "
        f"which is {short_text(earned[worst] - bound)} more than {most}."
    )
    return Witness("loses_at_most", message, worst.round, target=worst.target)
