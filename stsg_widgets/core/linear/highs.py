"""The only module that knows PuLP and HiGHS. It turns their float vertex into an exact one."""

import math
import threading
import time
from collections.abc import Mapping, Sequence
from typing import Any

import highspy
import pulp

from ..game.numbers import Number
from ..progress import report
from .elimination import solve_equations, violation
from .program import Row

_REFINEMENTS = 12
_FAR = 10**9  # A bound this far away, in units of the error being repaired, does not matter.


def _run(highs: Any) -> None:
    """Solve in a thread, so that this one can report progress and be interrupted."""
    highs.HandleUserInterrupt = True
    worker = threading.Thread(target=highs.run, daemon=True)
    started = time.monotonic()
    worker.start()
    try:
        while worker.is_alive():
            report(f"HiGHS is solving the LP, {time.monotonic() - started:.0f} s so far")
            worker.join(0.1)
    except BaseException:
        highs.cancelSolve()
        worker.join()
        raise
    finally:
        highs.HandleUserInterrupt = False


class _Solver(pulp.HiGHS):  # type: ignore[misc]
    def callSolver(self, lp: Any, **_: Any) -> None:  # noqa: N802
        _run(lp.solverModel)


def solve_floats(rows: Sequence[Row], costs: Mapping[int, int]) -> tuple[Any, list[int]]:
    """Minimize in floats. Returns the HiGHS model, and the variable in each of its columns."""
    problem = pulp.LpProblem("patrols", pulp.LpMinimize)
    used = sorted({variable for row in rows for variable in row.terms} | costs.keys())
    # PuLP 3 orders the columns by name and PuLP 4 by creation; padded names make these agree.
    columns = {variable: problem.add_variable(f"x{variable:09}", 0) for variable in used}

    def expression(terms: Mapping[int, Number]) -> Any:
        pairs = [(columns[variable], float(c)) for variable, c in terms.items()]
        return getattr(pulp.LpAffineExpression, "from_list", pulp.LpAffineExpression)(pairs)

    problem += expression(costs)
    for row in rows:
        left, bound = expression(row.terms), float(row.bound)
        problem += left == bound if row.equal else left <= bound
    problem.solve(_Solver(msg=False))
    return problem.solverModel, used


def exact_vertex(rows: Sequence[Row], costs: Mapping[int, int]) -> dict[int, Number] | None:
    """A vertex that satisfies every row exactly and is optimal in floats, or None.

    HiGHS picks a basis, and that basis is solved again in fractions. If the result breaks a row
    by less than floats can see, the problem is magnified around it and HiGHS continues.
    """
    rows = [row for row in rows if row.terms]
    highs, variables = solve_floats(rows, costs)
    for _ in range(_REFINEMENTS):
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            highs.setOptionValue("presolve", "off")  # It can take tiny bounds for a contradiction.
            _run(highs)
        basis = highs.getBasis()
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal or not basis.valid:
            return None
        report("Making the LP's solution exact")
        basic = highspy.HighsBasisStatus.kBasic
        free = {
            v: 0 for v, status in zip(variables, basis.col_status, strict=True) if status == basic
        }
        tight = [row for row, status in zip(rows, basis.row_status, strict=True) if status != basic]
        values = solve_equations(tight, free)
        if not (error := violation(rows, values)):
            return values
        for column, variable in enumerate(variables):
            if variable in values or highs.getCol(column)[2]:
                highs.changeColBounds(column, -_magnified(values.get(variable, 0), error), math.inf)
        for number, row in enumerate(rows):
            room = _magnified(-row.excess(values), error)
            highs.changeRowBounds(number, room if row.equal else -math.inf, room)
        _run(highs)
    return None


def _magnified(room: Number, error: Number) -> float:
    return float(room / error) if room < _FAR * error else math.inf
