"""The clock and the landmarks: read, kept in files, and of no effect on a result."""

import json

import pytest

from stsg_widgets import (
    Game,
    GameError,
    Target,
    examples,
    load_game,
    load_gtfs,
    load_trace,
    save_game,
    save_trace,
    trace,
)
from tests.formats.feeds import OPTIONS, write_feed
from tests.support import CASES_FOLDER

RULES = {"length": 9, "speed": 1, "radius": 0, "patrols": 1}


def test_format_2_opens_and_is_saved_as_it_was(tmp_path):
    game = load_game(sample := CASES_FOLDER / "game-format-2.json")
    assert (game.clock, dict(game.landmarks)) == (("7:00", "7:05"), {"Mill": 0, "Reef": 3.5})
    save_game(game, tmp_path / "game.json")
    assert (tmp_path / "game.json").read_text() == sample.read_text()
    assert eval(repr(game), {"Game": Game, "Target": Target}).clock == game.clock


def test_a_run_in_format_2_opens_with_its_labels():
    run = load_trace(CASES_FOLDER / "run-format-2.json")
    assert (run.game.clock, run.solution.value) == (("7:00", "7:05"), 1)


def test_without_labels_a_game_and_its_run_stay_in_format_1(tmp_path):
    labelled = examples.staten_island()
    bare = labelled.replace(clock=None, landmarks=None)
    assert (bare, hash(bare)) == (labelled, hash(labelled))
    for game, version in ((bare, 1), (labelled, 2)):
        save_trace(trace(game), tmp_path / "run.json")
        data = json.loads((tmp_path / "run.json").read_text())
        assert data["format"] == data["game"]["format"] == version


def test_the_clock_stays_until_the_number_of_rounds_changes():
    game = examples.staten_island()
    assert game.replace(patrols=3).clock[1] == "7:05"
    assert game.replace(targets=[Target("A", [0])]).clock is None


@pytest.mark.parametrize(
    ("labels", "message"),
    [
        ({"clock": ["7:00"]}, "each of the 3 rounds"),
        ({"clock": ["a", 7, "c"]}, "clock in round 2 is 7"),
        ({"landmarks": ["Pier"]}, "Give a dict"),
        ({"landmarks": {"": 1}}, "the name ''"),
        ({"landmarks": {"Pier": "far"}}, "position of 'Pier'"),
    ],
)
def test_a_bad_label_is_named(labels, message):
    with pytest.raises(GameError, match=message):
        examples.three_ferries().replace(**labels)


@pytest.mark.parametrize(
    ("times", "clock"),
    [
        (["7:00", "7:05", "7:15"], ("7:00", "7:05", "7:10", "7:15")),
        (["11:55 AM", "12:00 PM"], ("11:55", "12:00")),
        (["2025-06-03 23:55+02:00", "2025-06-04 00:00+02:00"], ("23:55", "24:00")),
        (["1", "2"], None),
    ],
)
def test_a_table_with_clock_times_labels_its_rounds(times, clock, tmp_path):
    (path := tmp_path / "boats.csv").write_text(
        "target,time,position\n" + "".join(f"A,{time},0\n" for time in times)
    )
    assert load_game(path, **RULES).clock == clock


def test_a_feed_names_its_rounds_and_its_stations(tmp_path):
    game = load_gtfs(write_feed(tmp_path / "feed.zip"), **OPTIONS)
    assert game.clock[0] == OPTIONS["start"].removeprefix("0")
    assert [min(game.landmarks.values()), max(game.landmarks.values())] == [0, game.length]
