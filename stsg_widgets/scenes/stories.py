"""The stages by name, and the story to tell when a stage cannot run."""

from collections.abc import Callable
from typing import Any

from ..core.lemmas.witness import BrokenInputError
from ..core.trace import Trace
from .broken.story import BrokenStory
from .chain.story import ChainStory
from .crosses.questions import ask as ask_crosses
from .crosses.story import CrossStory
from .day_graphs.questions import ask as ask_day_graphs
from .day_graphs.story import DayGraphStory
from .extraction.questions import ask as ask_extraction
from .extraction.story import ExtractionStory
from .game.story import GameStory
from .intervals.questions import ask as ask_intervals
from .intervals.story import IntervalsStory
from .kit.question import Question
from .kit.story import Frame, Story
from .lp.questions import ask as ask_lp
from .lp.story import LPStory

STORIES: dict[str, type[Story]] = {
    "game": GameStory,
    "intervals": IntervalsStory,
    "day_graph": DayGraphStory,
    "lp": LPStory,
    "crosses": CrossStory,
    "extraction": ExtractionStory,
}


NAMES = STORIES | {"chain": ChainStory}


def tell(story: Callable[[Trace], Story], run: Trace) -> Story:
    """The story of the run; or, where its input breaks a precondition, the story of that."""
    try:
        return story(run)
    except BrokenInputError as error:
        return BrokenStory(run, error.witness)


_ASKERS: dict[type[Story], Callable[[Any, Frame], Question | None]] = {
    IntervalsStory: ask_intervals,
    DayGraphStory: ask_day_graphs,
    LPStory: ask_lp,
    CrossStory: ask_crosses,
    ExtractionStory: ask_extraction,
}


def question_before(story: Story, step: int) -> Question | None:
    """The question that the frame at `step` answers, if that is a telling one."""
    ask = _ASKERS.get(type(story))
    return ask(story, story.frames[step]) if ask else None
