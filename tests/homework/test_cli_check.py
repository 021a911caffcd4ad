import json

import pytest

from stsg_widgets.cli import main

GOOD = """
import stsg_widgets as stsg
print("chatter")
def solver(game): return stsg.solve(game)
if __name__ == "__main__": raise SystemExit(3)
"""
FILES = {
    "good.py": GOOD,
    "wrong.py": GOOD + "def intervals(game): return [[0, game.length]] * game.rounds",
    "dies.py": GOOD + "import os\ndef lp(game, points): os._exit(9)",
    "syntax.py": "def intervals(:",
    "asks.py": "name = input()",
    "empty.py": "lp = 3",
}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def test_one_bad_file_does_not_stop_the_class(folder, capsys):
    assert main(["check", *FILES, "--json", "--games", "3"]) == 1
    grades = json.loads(capsys.readouterr().out)
    assert [(g["file"], g["ok"]) for g in grades] == [(name, name == "good.py") for name in FILES]
    assert [{name: p["status"] for name, p in g["phases"].items()} for g in grades[:3]] == [
        {"solver": "passed"},
        {"intervals": "failed", "solver": "passed"},
        {"lp": "crashed", "solver": "passed"},
    ]
    for grade, word in zip(grades[3:], ["SyntaxError", "EOFError", "defines none"], strict=True):
        assert word in grade["error"]


def test_only_functions_from_the_file_or_beside_it_are_graded(folder, capsys):
    (folder / "mine.py").write_text("from good import solver\nfrom stsg_widgets import trace as lp")
    assert main(["check", "mine.py", "--json", "--games", "3"]) == 0
    assert list(json.loads(capsys.readouterr().out)[0]["phases"]) == ["solver"]


def test_a_process_that_hangs_is_stopped(folder, capsys):
    (folder / "sleeps.py").write_text("import time\ntime.sleep(600)")
    assert main(["check", "sleeps.py", "--limit", "1"]) == 1
    assert "stopped after 1 s" in capsys.readouterr().out


def test_the_table_has_a_line_for_each_file(folder, capsys):
    assert main(["check", "good.py", "--games", "3"]) == 0
    head, line = map(str.split, capsys.readouterr().out.splitlines())
    assert dict(zip(head, line, strict=True))["solver"] == "passed"
    assert line[:6] == ["good.py", *"-----"]
    assert main(["check", "absent.py"]) == 2
