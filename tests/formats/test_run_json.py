import json

import pytest

from stsg_widgets import Flow, GameError, Walkthrough, examples, load_trace, save_trace, trace
from stsg_widgets.core.linear import highs
from tests.support import CASES_FOLDER, case_game

SAMPLE = CASES_FOLDER / "run-format-1.json"


def test_format_1_opens_with_the_very_same_flows_and_no_solver(monkeypatch):
    monkeypatch.delattr(highs, "run")
    run = load_trace(SAMPLE)
    written = [
        {tuple(row[:3]): row[3] for row in rows} for rows in json.loads(SAMPLE.read_text())["flows"]
    ]
    assert run.lp.result.flows == tuple(map(Flow, written))
    assert (run.game, run.solution.value) == (examples.three_ferries(), 2)
    extraction = Walkthrough(run).stages[4]
    assert extraction.current.record == run.extraction.steps[0]


@pytest.mark.parametrize("name", ["lecture-size", "thirds", "very-long-line"])
def test_a_saved_run_has_the_same_steps(tmp_path, name):
    run = trace(case_game(name))
    save_trace(run, tmp_path / "run.json")
    again = load_trace(tmp_path / "run.json")
    for phase in ("intervals", "day_graphs", "lp", "crosses", "extraction"):
        assert getattr(again, phase) == getattr(run, phase)


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda data: data.update(format=3), "later release"),
        (lambda data: data["flows"][0].pop(), "Round 1, patrol 2"),
        (lambda data: data["flows"][0].append(data["flows"][0][0]), "twice"),
        (lambda data: data["flows"].pop(), "2 flows for 3 rounds"),
        (lambda data: data["points"][2].pop(), "Round 3"),
        (lambda data: data["game"]["targets"][0].update(weights=300), "the game's value is"),
        (lambda data: data.update(flows="__import__('os')"), "Give a list"),
    ],
)
def test_loading_checks_what_it_reads(tmp_path, edit, message):
    edit(data := json.loads(SAMPLE.read_text()))
    (path := tmp_path / "run.json").write_text(json.dumps(data))
    with pytest.raises(GameError, match=message):
        load_trace(path)
