"""What a type checker makes of a user's program."""

import re
import subprocess
import sys

from tests.support import ROOT

PROGRAM = """
from fractions import Fraction

import stsg_widgets as stsg

game: stsg.Game = stsg.examples.three_ferries()
run: stsg.Trace = stsg.trace(game)
solution: stsg.Solution = stsg.solve(game)
flow: stsg.Flow = run.lp.result.flows[0]
amount: int | Fraction = flow[0, 0, 1]
pays: bool = run.day_graphs.result[0].stakes[0].paid_by((1, 2, 3))
report: stsg.Report = stsg.check_solver(stsg.solve)
frame: stsg.Frame | None = stsg.LPStage(game).run_until(lambda step: step.kind == "row")
version: str = stsg.__version__
stsg.sovle(game)  # attr-defined
stsg.get_intervals(game)[0]  # index
run.lp.flows  # attr-defined
stsg.solve(run)  # arg-type
"""


def test_mypy_finds_the_mistakes_and_nothing_else(tmp_path):
    (file := tmp_path / "program.py").write_text(PROGRAM)
    command = [sys.executable, "-m", "mypy", "--no-error-summary", str(file)]
    said = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    found = re.findall(r":(\d+): error: .*\[([\w-]+)\]$", said, re.M)
    lines = enumerate(PROGRAM.splitlines(), 1)
    assert found == [(str(n), line.split("# ")[1]) for n, line in lines if "# " in line], said
