"""The games that an implementation is tried on, and how a failing one is made smaller."""

import random
from collections.abc import Callable, Iterator
from fractions import Fraction

from .. import examples
from ..core.game.rules import Game, Target


def random_game(draw: random.Random, rounds: int, targets: int) -> Game:
    """A game of at most this size, rich in edge cases.

    Targets stand at the ends, off the line, between positions or nowhere; speeds and radii may
    be 0 or fractional; weights may be 0.
    """
    length, rounds = draw.choice([1, 2, 3, 4, 5, 6, 8]), draw.randint(1, rounds)
    half = Fraction(1, 2)

    def position() -> int | Fraction | None:
        odd: list[int | Fraction | None] = [
            0,
            length,
            length,
            -1,
            length + 1,
            draw.randrange(length) + half,
            None,
        ]
        return draw.choice(odd) if draw.random() < 0.3 else draw.randint(0, length)

    return Game(
        length=length,
        speed=draw.choice([0, 1, 1, 1, 2, 3 * half]),
        radius=draw.choice([0, 0, 0, 1, 1, half]),
        patrols=draw.choice([1, 1, 2, 2, 3]),
        targets=[
            Target(
                name,
                [position() for _ in range(rounds)],
                [draw.choice([0, 1, 1, 2, 3, 4, 6]) for _ in range(rounds)],
            )
            for name in "ABCDE"[: draw.randint(1, targets)]
        ],
    )


def trial_games(draw: random.Random, count: int) -> Iterator[Game]:
    """Small games first, since they explain best; then the examples; then larger games."""
    yield from (random_game(draw, 3, 2) for _ in range(count * 2 // 3))
    # A correct function may visit every position, so the line of length 10^18 is left out.
    yield from (g for g in examples.by_name().values() if not g.continuous and g.length < 100)
    yield from (random_game(draw, 4, 5) for _ in range(count - count * 2 // 3))


def _simpler(game: Game) -> Iterator[Game]:
    """Games that differ by one cut or one simplification, the boldest first."""
    targets = game.targets

    def without(t: int, values: tuple[object, ...]) -> tuple[object, ...]:
        return values[:t] + values[t + 1 :]

    for t in range(game.rounds) if game.rounds > 1 else ():
        cut = [Target(a.name, without(t, a.positions), without(t, a.weights)) for a in targets]
        yield game.replace(targets=cut)
    for n in range(len(targets)) if len(targets) > 1 else ():
        yield game.replace(targets=without(n, targets))
    for rule in ("patrols", "length", "speed", "radius"):
        value = getattr(game, rule)
        for less in sorted({0, value // 2, value // 1, value - 1}):
            if (rule in ("patrols", "length")) <= less < value:
                yield game.replace(**{rule: less})
    for n, target in enumerate(targets):
        variants: list[tuple[object, object]] = [(target.positions, 1)]
        for t, h in enumerate(target.positions):
            for simple in (None, 0, h // 2, h // 1) if h is not None and h > 0 else (None,):
                variants.append(
                    ((*target.positions[:t], simple, *target.positions[t + 1 :]), target.weights)
                )
        for positions, weights in variants:
            if (changed := Target(target.name, positions, weights)) != target:
                yield game.replace(targets=[*targets[:n], changed, *targets[n + 1 :]])


def shrink(game: Game, fails: Callable[[Game], bool]) -> Game:
    """Simplify the game for as long as it keeps failing."""
    while smaller := next(filter(fails, _simpler(game)), None):
        game = smaller
    return game
