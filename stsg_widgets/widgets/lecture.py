"""A talk: chosen steps of any stages of any games, and words between them, under one player."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import traitlets

from ..core.errors import GameError, brief
from ..core.trace import Trace
from ..export.chapters import Chapter, chapters_of, holding
from ..scenes.kit.cards import card
from ..scenes.kit.scene import Scene
from ..scenes.kit.track import Track
from ..scenes.kit.words import count
from .argument import Argument
from .board import Board, Handlers, View


@dataclass(frozen=True)
class Slide:
    """Some `steps`, or one `pace`, of a `stage` of a game, as for `export`; or just `text`.

    With a game, `text` takes the place of the steps' own sentences.
    """

    title: str
    text: str = ""
    _: KW_ONLY
    game: Any = None
    stage: str = "game"
    steps: Any = None
    pace: str | None = None


class _Page(NamedTuple):
    """One press of the clicker: a step of a stage, or a slide of words."""

    slide: Slide
    chapter: Chapter | None = None
    step: int = 0

    def scene(self) -> Scene:
        slide = self.slide
        scene = self.chapter.scene(self.step) if self.chapter else card(slide.title, slide.text)
        scene.picture.spots = []
        sentence = slide.text or scene.sentence
        return replace(
            scene, controls=(), checks=(), title=slide.title, sentence=sentence, invitation=""
        )

    def argument(self) -> Argument | None:
        return self.chapter and Argument.of(self.chapter.story, self.step)


class Lecture(Board):
    """Slides in large type, which a clicker alone can drive. The trait is `step`."""

    step: Any = traitlets.CInt(0)

    def __init__(self, slides: Iterable[Slide]) -> None:
        self._pages: list[_Page] = []
        runs: dict[Any, Trace] = {}  # Slides of one game share one run.
        for slide in slides:
            if not isinstance(slide, Slide):
                raise GameError(f"slides holds {brief(slide)}. Give Slide(title, …).")
            if slide.game is None:
                self._pages.append(_Page(slide))
                continue
            run = holding(slide.game).run
            run = runs.setdefault((slide.game, run.game.clock, repr(run.game.landmarks)), run)
            [chapter] = chapters_of(run, slide.stage, slide.steps, slide.pace, single=False)
            self._pages += [_Page(slide, chapter, step) for step in chapter.steps]
        if not self._pages:
            raise GameError("slides is empty. Give at least one Slide.")
        self._track = Track(range(len(self._pages)), lambda step: self._pages[step].slide.title)
        self._argument: Argument | None = None
        super().__init__()
        self.add_class("stsg-lecture")
        self._start(None)

    @traitlets.validate("step")
    def _try_step(self, proposal: Any) -> int:
        return self._track.at(proposal.value)

    @traitlets.observe("step")
    def _step_changed(self, _: Any) -> None:
        with self._changing():
            self._error, self._argument = "", None

    def _view(self) -> View:
        if self._argument and self._argument.open:
            return self._argument.view()
        page = self._pages[self.step]
        return View(page.scene(), self._track.data(self.step) | {"why": page.argument() and False})

    def _handlers(self) -> Handlers:
        if self._argument and self._argument.open:
            return self._argument.handlers()
        return {
            "move": lambda by: setattr(self, "step", self.step + by),
            "goto": partial(setattr, self, "step"),
            "jump": lambda way: setattr(self, "step", self._track.jumped(self.step, way)),
            "why": lambda _: setattr(self, "_argument", self._pages[self.step].argument()),
        }

    def __repr__(self) -> str:
        return f"<Lecture: {count(len(self._pages), 'step')}>"
