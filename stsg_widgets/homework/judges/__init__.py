"""For each phase: what the learner's function is given, and how its answer is judged."""

from collections.abc import Callable
from typing import NamedTuple

from ...core.trace import Trace
from ..failure import Call, Failure
from .crosses import crosses
from .day_graph import day_graph
from .intervals import intervals
from .lp import lp
from .plans import extraction, solver


class Judge(NamedTuple):
    """`most` bounds patrols × intervals², summed over the rounds, in the games that we make up.

    `example` is a right answer for examples.two_safes() with weights 1 and 3.
    """

    judge: Callable[[Trace, Call], Failure | None]
    stage: str
    most: int
    example: str


_FLOW = "{(0, 0, 1): 0.25, (0, 0, 2): 0.75, (1, 1, 0): 0.25, (1, 2, 0): 0.75}"
_PLANS = "[(0.25, [[0]]), (0.75, [[1]])]"
_PAID = "{(0, 0, 1): set(), (0, 0, 2): {'small'}, (1, 1, 0): {'large'}, (1, 2, 0): set()}"

JUDGES = {
    "intervals": Judge(intervals, "IntervalsStage", 10**7, "[[0, 1, 2]]"),
    "day_graph": Judge(day_graph, "DayGraphStage", 2500, _PAID),
    "lp": Judge(lp, "LPStage", 1500, f"(0.75, [{_FLOW}])"),
    "crosses": Judge(crosses, "CrossStage", 2500, _FLOW),
    "extraction": Judge(extraction, "ExtractionStage", 20_000, _PLANS),
    "solver": Judge(solver, "ChainStage", 1500, f"(0.75, {_PLANS})"),
}
