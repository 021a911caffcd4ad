"""Step through the polynomial-time solution of spatio-temporal security games."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from . import examples
from .core import lemmas
from .core.chain.solution import solve
from .core.errors import GameError, TooLargeError
from .core.game.rules import Game, Target
from .core.graphs.flow import Flow
from .core.linear.snap import snap_flows
from .core.phases.crosses import resolve_crosses
from .core.phases.day_graphs import build_day_graphs
from .core.phases.extraction import extract_strategy
from .core.phases.intervals import get_intervals
from .core.phases.lp import solve_lp
from .core.trace import trace
from .export.files import export
from .formats.game_json import save_game
from .formats.gtfs.game import load_gtfs
from .formats.load import load_game
from .formats.run_json import load_trace, save_trace

if TYPE_CHECKING:
    from .course.exercises import check_exercise
    from .homework.answers import check_answer
    from .homework.check import check_phase
    from .widgets.editor import GameEditor
    from .widgets.lecture import Lecture, Slide
    from .widgets.play import PlayGame
    from .widgets.stages import (
        ChainStage,
        CrossStage,
        DayGraphStage,
        ExtractionStage,
        IntervalsStage,
        LPStage,
        SizeStage,
    )
    from .widgets.walkthrough import Walkthrough

# These load on first use, so that solving a game imports no widget library.
_LAZY = {
    "ChainStage": "widgets.stages",
    "CrossStage": "widgets.stages",
    "DayGraphStage": "widgets.stages",
    "ExtractionStage": "widgets.stages",
    "GameEditor": "widgets.editor",
    "Lecture": "widgets.lecture",
    "SizeStage": "widgets.stages",
    "check_exercise": "course.exercises",
    "Slide": "widgets.lecture",
    "check_answer": "homework.answers",
    "PlayGame": "widgets.play",
    "IntervalsStage": "widgets.stages",
    "LPStage": "widgets.stages",
    "check_phase": "homework.check",
    "Walkthrough": "widgets.walkthrough",
}

__all__ = [
    "ChainStage",
    "CrossStage",
    "DayGraphStage",
    "ExtractionStage",
    "Flow",
    "Game",
    "GameEditor",
    "GameError",
    "IntervalsStage",
    "LPStage",
    "Lecture",
    "PlayGame",
    "SizeStage",
    "Slide",
    "Target",
    "TooLargeError",
    "Walkthrough",
    "build_day_graphs",
    "check_answer",
    "check_exercise",
    "check_phase",
    "examples",
    "export",
    "extract_strategy",
    "get_intervals",
    "lemmas",
    "load_game",
    "load_gtfs",
    "load_trace",
    "resolve_crosses",
    "save_game",
    "save_trace",
    "snap_flows",
    "solve",
    "solve_lp",
    "trace",
]


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_LAZY[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
