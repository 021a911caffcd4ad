"""The rows on public timetables. They need the feeds that tests/support.py names."""

from itertools import product
from pathlib import Path
from statistics import median
from unittest.mock import patch

from benchmarks.timing import at_most, capped, megabytes, side_by_side
from stsg_widgets import Walkthrough, solve, trace
from stsg_widgets.core.linear import highs
from tests.support import RAILWAYS, railway


def _traced(game):
    """The seconds that HiGHS itself counts during one `trace`."""
    inside, run = [], highs.run

    def counted(model):
        before = model.getRunTime()
        found = run(model)
        inside.append(model.getRunTime() - before)
        return found

    with patch.object(highs, "run", counted):
        assert trace(game).lp.result.value == solve(game).value
    return sum(inside)


def against_highs():
    for name, hours in product(RAILWAYS, (1, 4)):
        game, inside = railway(name, hours), []
        (whole,), _ = side_by_side(lambda g=game, i=inside: i.append(_traced(g)), repeats=3)
        yield at_most(f"`trace`, {name}, {hours} h", whole, "HiGHS in it", median(inside), 4)


def _walk(name):
    walkthrough = Walkthrough(railway(name))
    walkthrough._repr_mimebundle_()
    for tab, stage in enumerate(walkthrough.stages, 1):
        walkthrough.tab = tab
        for step in range(len(stage.steps)):
            stage.step = step
    return 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])


def walking_through():
    for name in RAILWAYS:
        peak = capped(_walk, name, limit=1800, memory=2**33)
        what = f"every step of {name}, 1 h, peak memory"
        yield at_most(what, peak, "the allowance", 500e6, 1, megabytes)
