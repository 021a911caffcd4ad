"""Try a function on many games, and shrink the first one on which it fails."""

import ctypes
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from ..core.errors import GameError, brief, unknown
from ..core.game.numbers import seeded, to_number, to_whole
from ..core.game.rules import Game
from ..core.progress import report, showing_progress, watching
from ..core.trace import Trace
from .games import random_game, shrink, trial_games
from .judges import JUDGES
from .report import Report


class _OutOfTime(BaseException):
    """Not an Exception, so that a learner's `except Exception` cannot swallow it."""


class _CallError(Exception):
    """The learner's function raised, or did not return."""


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """Stop a Python loop in this thread. Unlike an alarm, this works on Windows and in threads."""
    arguments = ctypes.c_ulong(threading.get_ident()), ctypes.py_object(_OutOfTime)
    timer = threading.Timer(seconds, ctypes.pythonapi.PyThreadState_SetAsyncExc, arguments)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        timer.join()


class _Examiner:
    def __init__(self, name: str, function: Callable[..., Any], seconds: float) -> None:
        self.judge, self.function, self.seconds = JUDGES[name], function, seconds
        self.slowest, self.stalls, self.given = 0.0, 0, ""
        self.tried = 0
        self.failed: dict[Game, Report] = {}

    def call(self, *arguments: Any) -> Any:
        self.given = ", ".join("game" if isinstance(a, Game) else repr(a) for a in arguments)
        # Once it has stalled, waiting the full time on every smaller game would take minutes.
        limit = min(self.seconds, 0.2 + 5 * self.slowest) if self.stalls else self.seconds
        started = time.monotonic()
        try:
            with _time_limit(limit):
                answer = self.function(*arguments)
        except _OutOfTime:
            self.stalls += 1
            raise _CallError(
                f"It was stopped after {limit:.1f} s. Does it loop for ever?"
            ) from None
        except (Exception, SystemExit) as error:
            theirs = error.__traceback__ and error.__traceback__.tb_next
            lines = traceback.format_exception(type(error), error, theirs)
            raise _CallError(f"It raised an exception.\n{''.join(lines).rstrip()}") from None
        self.slowest = max(self.slowest, time.monotonic() - started)
        return answer

    def fails(self, game: Game) -> bool:
        failure, self.tried = None, self.tried + 1
        report(f"Trying game {self.tried:,}")
        try:
            with watching(lambda _: None):  # The solver's own reports would only flicker.
                failure = self.judge(Trace(game), self.call)
            message = str(failure.witness) if failure else ""
        except (_CallError, GameError) as error:
            message = str(error)
        if message:
            name = getattr(self.function, "__name__", "function")
            message += f"\n\nThe call was {name}({self.given}), with\ngame = {game!r}"
            self.failed[game] = Report(False, game, message, failure)
        return bool(message)


@showing_progress()
def check_phase(
    name: str,
    function: Callable[..., Any],
    *,
    games: int = 300,
    seed: int | str = 0,
    timeout: float = 30,
) -> Report:
    """Judge an implementation of one phase by the lemmas, on the examples and on random `games`.

    All games are discrete. An edge is (column, tail, head), with 0 for the source and the sink,
    and a flow is a dict from edges to amounts. A call may take `timeout` seconds.

    - "intervals": function(game) returns a sorted list of points for each round.
    - "day_graph": function(game, round, points) returns {edge: names that it pays for}.
    - "lp": function(game, points) returns (u, flows); floats may be off by 1e-6.
    - "crosses": function(flow) returns the flow without crosses.
    - "extraction": function(game, points, flows) returns a list of (probability, paths).
    """
    if not isinstance(name, str) or name not in JUDGES:
        raise unknown("phase", name, JUDGES)
    if not callable(function):
        raise GameError(f"function is {brief(function)}. Give the function itself, uncalled.")
    if (seconds := float(to_number(timeout, "timeout"))) <= 0:
        raise GameError(f"timeout is {timeout}. Give a positive number of seconds.")
    examiner, draw = _Examiner(name, function, seconds), seeded(seed)
    trials = list(trial_games(draw, to_whole(games, "games", 0)))
    game = next(filter(examiner.fails, trials), None)
    if game is None:
        return Report(True, None, f"Passed: {name!r} keeps every lemma on {len(trials)} games.")
    game = shrink(game, examiner.fails)
    if game.rounds > 3 or len(game.targets) > 2:  # Shrinking can stall above a smaller witness.
        small = (random_game(draw, 3, 2) for _ in range(3 * games))
        game = shrink(next(filter(examiner.fails, small), game), examiner.fails)
    return examiner.failed[game]
