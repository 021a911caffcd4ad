"""The stages by name, and the story to tell when a stage cannot run."""

from collections.abc import Callable

from ..core.lemmas.witness import BrokenInputError
from ..core.trace import Trace
from .chain import ChainStory
from .crosses import CrossStory
from .day_graphs import DayGraphStory
from .extraction import ExtractionStory
from .intervals import IntervalsStory
from .lp import LPStory
from .overview import GameStory
from .scene import Story
from .witness import BrokenStory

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
