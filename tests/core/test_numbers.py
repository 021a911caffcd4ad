"""Numbers as programs make them."""

import csv
import math
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from stsg_widgets import (
    Game,
    Target,
    export,
    load_game,
    load_trace,
    save_game,
    save_trace,
    solve,
    trace,
)
from stsg_widgets.export import strategy as strategy_file
from tests.support import real_loss


def test_a_computed_float_is_the_decimal_that_it_nearly_is():
    track = Target("A", np.linspace(0, 1, 11))
    game = Game(length=1, speed=0.1, radius=0, patrols=1, targets=[track], continuous=True)
    assert track.positions == tuple(Fraction(n, 10) for n in range(11))
    assert solve(game).value == trace(game).solution.value == 0


@pytest.mark.parametrize("steps", [10, 20, 25, 40, 50, 100, 1000])
def test_a_track_that_is_computed_downwards_has_no_dust_either(steps):
    for start, end in ((1, 0), (1, -1), (300, 0)):
        wanted = tuple(start + Fraction(n * (end - start), steps) for n in range(steps + 1))
        assert Target("A", np.linspace(start, end, steps + 1)).positions == wanted


def test_a_small_position_that_is_meant_stays_and_survives_its_repr():
    track = Target("A", [1, 1e-20, "0.04999999999999993", 1 / 3000])
    assert track.positions[1:] == tuple(
        map(Fraction, ["1e-20", "0.04999999999999993", repr(1 / 3000)])
    )
    assert eval(repr(track)) == track


@pytest.mark.parametrize(
    ("given", "read"),
    [
        (0.1 + 0.2, "0.3"),
        (0.1 * 3 / 0.1, "3"),
        (1.1 * 1.1 * 1e-20, "1.21e-20"),
        (0.300000000000001, "0.300000000000001"),
        (1 / 3, "0.3333333333333333"),
        (1e15 + 0.25, "1e15"),
        (float(2**53 + 2), "9007199254740994"),
        (4e15 + 1, "4000000000000001"),
        ("0.30000000000000004", "0.30000000000000004"),
        (Decimal("0.30000000000000004"), "0.30000000000000004"),
        (math.exp(-200), repr(math.exp(-200))),
    ],
)
def test_a_weight_is_read_as_meant_and_survives_a_file_and_its_repr(given, read, tmp_path):
    game = Game(length=1, speed=0, radius=0, patrols=1, targets=[Target("A", [0], given)])
    assert game.targets[0].weights == (Fraction(read),)
    save_game(game, tmp_path / "game.json")
    assert load_game(tmp_path / "game.json") == eval(repr(game)) == game


def float_game(targets, patrols, rounds=1, seed=1):
    draw = random.Random(seed)
    made = [
        Target(str(n), [n + draw.randint(0, 2) * (t > 0) for t in range(rounds)], draw.random())
        for n in range(targets)
    ]
    return Game(length=targets + 2, speed=1, radius=0, patrols=patrols, targets=made)


@pytest.mark.parametrize("seed", range(4))
def test_long_weights_get_the_value_that_the_strategy_really_loses(seed):
    solution = solve(game := float_game(70, 22, rounds=2, seed=seed))
    assert real_loss(game, solution.strategy) == solution.value
    assert sum(choice.probability for choice in solution.attack) == 1
    assert solution.sample(seed) in [day.paths for day in solution.strategy]


def test_a_tie_below_float_precision_among_long_weights_is_settled_exactly():
    weights = [10**40 + 7 * n for n in range(30)]
    targets = [Target(str(n), [n, n], [w, w + n % 2]) for n, w in enumerate(weights)]
    best = 27 / sum(Fraction(1, w + n % 2) for n, w in enumerate(weights))
    assert solve(Game(length=29, speed=0, radius=0, patrols=3, targets=targets)).value == best


def test_a_result_of_thousands_of_digits_prints_and_is_saved(tmp_path, monkeypatch):
    draw = random.Random(1)
    targets = [
        Target(str(n), [n], Fraction(draw.randrange(10**89, 10**90), 10**90)) for n in range(70)
    ]
    run = trace(game := Game(length=70, speed=0, radius=0, patrols=50, targets=targets))
    for solution in (solve(game), run.solution):
        top, bottom = str(solution.value).split("/")
        assert len(top) > 4300
        assert Fraction(Decimal(top)) / Fraction(Decimal(bottom)) == solution.value
        assert f"{solution.value:.3f}" == f"{float(solution.value):.3f}"
        assert len(repr((solution.value, solution.attack[0], solution.strategy[0]))) > 4300
    assert (
        len(repr(run.lp.result) + repr(run.lp.result.flows) + repr(run.extraction.steps[0])) > 4300
    )
    save_trace(run, tmp_path / "run.json")
    assert load_trace(tmp_path / "run.json").lp.result == run.lp.result
    monkeypatch.setattr(strategy_file, "MOST_CHARACTERS", 10**6)
    with pytest.warns(UserWarning, match="30 digits"):
        export(game, tmp_path / "plan.csv")
    with (tmp_path / "plan.csv").open() as file:
        firsts = [row for row in csv.DictReader(file) if row["patrol"] == "1"]
    assert sum(float(row["probability"]) for row in firsts) == pytest.approx(1)
