"""The kinds of exercise. A judge returns None for a right answer, and else says what went wrong."""

import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement
from typing import Any, NamedTuple

from ..core.errors import GameError, brief
from ..core.game.numbers import is_list, to_number
from ..core.game.rules import Game
from ..homework.answers import check_answer
from ..homework.check import check_phase


@dataclass(frozen=True)
class Value:
    """A number or a list of them. `slips` are the usual wrong answers, each with what it shows."""

    right: Callable[[], Any]
    slips: Sequence[tuple[Any, str]]
    otherwise: str

    def __call__(self, answer: Any) -> str | None:
        right = self.right()
        if check_answer(answer, right):
            return None
        if is_list(right) != is_list(answer):
            return "Give a list." if is_list(right) else "Give one number."
        for item in answer if is_list(answer) else [answer]:
            to_number(item, "The answer")
        told = (message for slip, message in self.slips if check_answer(answer, slip))
        return next(told, self.otherwise)


def wrong_line(*lines: str | None) -> Value:
    """Find the false line of an argument, which is None here. The others say why they hold."""
    sound = [(n, f"Line {n} holds: {why}") for n, why in enumerate(lines, 1) if why]
    return Value(lambda: lines.index(None) + 1, sound, f"Give a line from 1 to {len(lines)}.")


def counterexample(judge: Callable[[Game], str | None]) -> Callable[[Any], str | None]:
    def judged(answer: Any) -> str | None:
        if not isinstance(answer, Game):
            return f"That is {brief(answer)}. Give a Game."
        return judge(answer)

    return judged


def phase(name: str, slips: Mapping[str, str]) -> Callable[[Any], str | None]:
    """A function for `check_phase`. A slip is known by the lemma it breaks, or its exception."""

    def judged(answer: Any) -> str | None:
        report = check_phase(name, answer)
        seen = report.witness.lemma if report.witness else report.message
        advice = "".join(f"{text}\n" for slip, text in slips.items() if slip in seen)
        return None if report.ok else advice + report.message

    return judged


class Case(NamedTuple):
    """What a compatibility constraint is given."""

    chance: Callable[[int, int, int, int], float]
    t: int
    k: int
    i: int
    j: int
    low: int
    high: int


@dataclass(frozen=True)
class Constraint:
    """A function that returns one constraint. It is given numbers in place of PuLP's sums, so any
    way to write the same inequality has the same truth on every case."""

    right: Callable[[Case], bool]
    slips: Mapping[str, Callable[[Case], bool]]

    def __call__(self, answer: Any) -> str | None:
        if not callable(answer):
            return "Give the function itself, with no brackets after its name."
        cases = list(_cases())
        try:
            truths = [_truth(answer(*case)) for case in cases]
        except GameError:
            raise
        except Exception as error:
            return f"Your function raised {type(error).__name__}: {error}"
        told: dict[str | None, Callable[[Case], bool]] = {None: self.right}
        for message, rule in [*told.items(), *self.slips.items()]:
            if truths == list(map(rule, cases)):
                return message
        case = next(c for c, truth in zip(cases, truths, strict=True) if truth != self.right(c))
        here = case.chance(case.t, case.k, case.i, case.j)
        there = case.chance(case.t + 1, case.k, case.low, case.high)
        verdict = "fine, but yours forbids" if self.right(case) else "too fast, but yours allows"
        return (
            f"Say that the patrol is in intervals i..j with chance {here}, and within their reach "
            f"a round later with chance {there}. That is {verdict} it."
        )


def _truth(constraint: Any) -> bool:
    if constraint is None or constraint is ...:
        return True
    if hasattr(constraint, "valid"):  # PuLP's lpSum makes even numbers into a constraint.
        return bool(constraint.valid())
    if not isinstance(constraint, bool):
        raise GameError("Return a comparison of two sides, such as left <= right.")
    return constraint


def _cases() -> Iterator[Case]:
    """Two patrols on five intervals, with chances in eighths, which floats hold exactly."""
    draw = random.Random(0)
    for _ in range(12):
        days = {(t, k): draw.choices(range(1, 6), k=8) for t in range(1, 5) for k in range(4)}

        def chance(t: int, k: int, i: int, j: int, days: Any = days) -> float:
            return sum(i <= y <= j for y in days[t, k]) / 8

        for i, j in combinations_with_replacement(range(1, 6), 2):
            low = draw.randint(1, 4)
            yield Case(chance, 2, draw.randint(1, 2), i, j, low, draw.randint(low, 5))
