"""How large a game is when written down in other ways than LP 1."""

from collections.abc import Iterator
from itertools import accumulate, combinations_with_replacement, islice
from math import comb

from ..errors import TooLargeError
from ..game.grid import grid_of
from ..game.rules import Game
from ..game.strategy import Path

MAX_PLACES = 200_000  # Positions × rounds: these counts visit each.


def _reaches(game: Game) -> list[range]:
    """For each position of the grid, those that a patrol can move to."""
    grid = grid_of(game)
    if (grid.length + 1) * game.rounds > MAX_PLACES:
        raise TooLargeError(
            f"Counting plans visits every position in every round, and stops at {MAX_PLACES:,}. "
            "Use a shorter line or fewer rounds."
        )
    return [
        range(max(0, p - grid.speed), min(grid.length, p + grid.speed) + 1)
        for p in range(grid.length + 1)
    ]


def count_routes(game: Game) -> int:
    """The ways for one patrol to spend the day."""
    reaches = _reaches(game)
    ending = [1] * len(reaches)
    for _ in range(game.rounds - 1):
        below = [0, *accumulate(ending)]
        ending = [below[near.stop] - below[near.start] for near in reaches]
    return sum(ending)


def choices(kinds: int, patrols: int) -> int:
    """Patrols are alike: each takes one of so many kinds, in no order, and repeats are allowed."""
    return comb(kinds + patrols - 1, patrols)


def count_joint_moves(game: Game, patrols: int) -> int:
    """The variables of an LP that has one for each move of all patrols at once, in each round."""
    reaches = _reaches(game)
    if game.rounds == 1:
        return choices(len(reaches), patrols)
    return (game.rounds - 1) * choices(sum(map(len, reaches)), patrols)


def first_plans(game: Game, count: int) -> list[tuple[Path, ...]]:
    """The lowest plans, in the game's own units."""
    reaches, grid = _reaches(game), grid_of(game)
    routes: list[tuple[int, ...]] = [(p,) for p in range(len(reaches))[:count]]
    for _ in range(game.rounds - 1):
        longer: Iterator[tuple[int, ...]] = ((*r, p) for r in routes for p in reaches[r[-1]])
        routes = list(islice(longer, count))
    paths = [tuple(map(grid.to_game, route)) for route in routes]
    return list(islice(combinations_with_replacement(paths, game.patrols), count))
