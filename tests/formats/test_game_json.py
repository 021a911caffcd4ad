import json
import os
from fractions import Fraction

import pytest
from hypothesis import given

from stsg_widgets import Game, GameError, Target, examples, load_game, save_game
from tests.support import CASES_FOLDER, small_games

SAMPLE = (CASES_FOLDER / "game-format-1.json").read_text("utf-8")


def test_format_1_still_opens():
    assert load_game(CASES_FOLDER / "staten-island-morning.json") == examples.staten_island()
    assert load_game(CASES_FOLDER / "game-format-1.json") == Game(
        length=12,
        speed=Fraction(1, 10),
        radius=1,
        patrols=2,
        continuous=True,
        targets=[Target("Fähre 渡轮", [0, 2.5, None], 3), Target("B", [9, 5, "1/3"], [6, 6, 2])],
    )


@given(game=small_games() | small_games(continuous=True))
def test_a_saved_game_comes_back_the_same(game, tmp_path_factory):
    save_game(game, path := tmp_path_factory.getbasetemp() / "game.json")
    assert repr(load_game(path)) == repr(game)


def test_a_long_decimal_is_not_rounded(tmp_path):
    (path := tmp_path / "game.json").write_text(
        SAMPLE.replace("0.1", "0.10000000000000000001"), "utf-8"
    )
    save_game(load_game(path), path)
    assert load_game(path).speed == Fraction(10**19 + 1, 10**20)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_the_encoding_makes_no_difference(tmp_path, encoding):
    (path := tmp_path / "game.json").write_bytes(SAMPLE.encode(encoding))
    assert load_game(path) == load_game(CASES_FOLDER / "game-format-1.json")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"speed"', '"sped"', "Did you mean 'speed'"),
        ('"weights": 3', '"weight": 3', "Target 1.*Did you mean 'weights'"),
        ('"speed": 0.1, ', "", "lacks speed"),
        ('"speed": 0.1', '"speed": 1, "speed": 2', "appears twice"),
        ('"format": 1', '"format": 3, "new": 0', "later release"),
        ('"continuous"', '"continous"', "Did you mean 'continuous'"),
        ("2.5", "NaN", "round 2 is NaN"),
        ("2.5", "2.5,", "line 3, column"),
    ],
)
def test_a_bad_file_is_explained(tmp_path, old, new, message):
    (path := tmp_path / "game.json").write_text(SAMPLE.replace(old, new), "utf-8")
    with pytest.raises(GameError, match=message):
        load_game(path)


def test_a_failed_save_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    save_game(examples.two_safes(), path := tmp_path / "game.json")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(GameError, match="No space left"):
        save_game(examples.three_ferries(), path)
    assert json.loads(path.read_text())["length"] == 1
    assert list(tmp_path.iterdir()) == [path]
