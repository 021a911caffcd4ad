"""What was written or saved with release a7667c6 still works."""

import runpy

import pytest

from stsg_widgets import Walkthrough, examples, load_game, load_trace, solve
from tests.support import ROOT, real_loss

FOLDER = ROOT / "tests" / "released"


def test_its_program_prints_what_it_printed(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(FOLDER / "program.py"))
    assert capsys.readouterr().out == (FOLDER / "output.txt").read_text("utf-8")


def test_its_game_file_opens():
    assert load_game(FOLDER / "saved" / "harbour.json") == examples.staten_island()


@pytest.mark.parametrize(
    ("file", "game"), [("ferries", examples.three_ferries()), ("open-water", examples.open_water())]
)
def test_its_runs_open_and_can_be_walked_to_the_end(file, game):
    run = load_trace(FOLDER / "saved" / f"{file}-run.json")
    assert run.game == game
    assert real_loss(game, run.solution.strategy) == solve(game).value
    for stage in Walkthrough(run).stages:
        for step in range(len(stage.steps)):
            stage.step = step
            assert stage.narration
            assert not stage.error
