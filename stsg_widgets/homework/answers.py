"""Exercises that check themselves."""

from typing import Any

from ..core.errors import GameError
from ..core.game.numbers import as_exact, exact_text, is_list
from ..scenes.kit.question import read_answer
from .report import Report


def check_answer(answer: Any, right: Any) -> Report:
    """Compare a number, or a list of them, with the right one, without giving that away.

    1/3, "2/6" and 0.333 all count as a third. `...` is no answer yet.
    """
    if answer is ...:
        return Report(False, None, "Put your answer in place of the ... and run the cell again.")
    try:
        why = _difference(answer, right)
    except GameError as error:
        why = str(error)
    return Report(why is None, None, f"✗ Not yet. {why}" if why else "✓ Right.")


def _difference(answer: Any, right: Any) -> str | None:
    if is_list(right):
        if not is_list(answer):
            return "Give a list."
        if len(answer) != len(right):
            return f"The list should be {'longer' if len(answer) < len(right) else 'shorter'}."
        wrong = (
            n for n, pair in enumerate(zip(answer, right, strict=True), 1) if _difference(*pair)
        )
        return next((f"Look again at item {n}." for n in wrong), None)
    wanted, given = as_exact(right, "The right answer"), as_exact(answer, "The answer")
    if given == wanted:
        return None
    typed = str(answer) if isinstance(answer, str | float) else exact_text(given)
    if read_answer(typed, wanted) == wanted or float(given) == float(wanted) != round(wanted):
        return None
    return f"That is too {'high' if given > wanted else 'low'}."
