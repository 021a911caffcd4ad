"""Games whose weights floats cannot tell apart. benchmarks/stress.py runs thousands more."""

import random
from fractions import Fraction

import pytest

from stsg_widgets import Game, Target, solve, trace
from tests.support import real_loss

KINDS = {
    "weights from 1 to 10^9": lambda draw: draw.choice([1, 10**9, round(10 ** draw.uniform(0, 9))]),
    "ties": lambda draw: draw.choice([3, 3, 3, 6]),
    "near ties": lambda draw: draw.choice([1, 1, 2]) * 10**20 + draw.randint(0, 3),
    "different decimals": lambda draw: Fraction(draw.randrange(10**15), 10**13),
    "weights from 10^-40 to 10^40": lambda draw: Fraction(10) ** draw.randint(-40, 40),
}


def check_hard_game(kind, seed):
    draw = random.Random(seed)
    rounds, length = draw.randint(1, 5), draw.randint(3, 12)
    targets = [
        Target(
            name,
            [draw.randint(0, length) for _ in range(rounds)],
            [KINDS[kind](draw) for _ in range(rounds)],
        )
        for name in "ABCDE"[: draw.randint(2, 5)]
    ]
    rules = {
        "speed": draw.randint(0, 2),
        "radius": draw.randint(0, 1),
        "patrols": draw.randint(1, 3),
    }
    run = trace(game := Game(length=length, targets=targets, **rules))
    solution = solve(game)
    losses = {real_loss(game, solution.strategy), real_loss(game, run.solution.strategy)}
    assert losses == {solution.value} == {run.lp.result.value}, (kind, seed)
    return run


@pytest.mark.parametrize("kind", KINDS)
def test_both_solvers_stay_exact(kind):
    runs = [check_hard_game(kind, seed) for seed in range(25)]
    assert not any(run.lp.result.last_resort for run in runs)


@pytest.mark.parametrize(
    ("kind", "seed"),
    [
        ("weights from 1 to 10^9", 107),
        ("weights from 1 to 10^9", 821),
        ("weights from 10^-40 to 10^40", 34),
    ],
)
def test_games_that_highs_first_calls_infeasible_are_solved(kind, seed):
    run = check_hard_game(kind, seed)
    assert not run.lp.result.last_resort


def test_a_near_tie_below_float_precision_picks_the_heavier_chain():
    heavy = 10**30
    targets = [Target("A", [0, 0], [heavy, heavy + 1]), Target("B", [1, 1], [heavy + 2, heavy])]
    solution = solve(Game(length=1, speed=0, radius=0, patrols=1, targets=targets))
    assert [choice[:2] for choice in solution.attack] == [("A", 2), ("B", 1)]
    assert solution.value == Fraction((heavy + 1) * (heavy + 2), 2 * heavy + 3)


def test_a_large_solution_builds_no_strategy_until_asked():
    draw = random.Random(1)
    targets = [
        Target(
            str(n),
            [draw.randint(0, 500) for _ in range(300)],
            [draw.randint(1, 900) for _ in range(300)],
        )
        for n in range(30)
    ]
    solution = solve(Game(length=500, speed=3, radius=2, patrols=5, targets=targets))
    assert len(solution.sample(seed=1)) == 5
    assert len(repr(solution)) < 80
    assert "strategy" not in vars(solution)


def test_weights_whose_common_multiple_is_too_long_to_scale_by():
    targets = [Target(str(n), [n], 10**60 + n) for n in range(20)]
    solution = solve(game := Game(length=19, speed=0, radius=0, patrols=3, targets=targets))
    assert real_loss(game, solution.strategy) == solution.value
    assert solution.sample(seed=1) in [day.paths for day in solution.strategy]
