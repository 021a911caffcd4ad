"""A talk: chosen steps of any stages of any games, and words between them, under one player."""

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass, replace
from functools import partial
from typing import Any

import traitlets

from ..core.errors import GameError, brief
from ..export.chapters import chapters_of, run_of
from ..scenes.kit.cards import card
from ..scenes.kit.scene import Scene
from ..scenes.kit.story import Frame
from ..scenes.kit.words import count
from .board import Board, View, moved


@dataclass(frozen=True)
class Slide:
    """Some `steps` of one `stage` of a game, chosen as for `export`; or, with no `game`, `text`.

    With a game, `text` takes the place of the steps' own sentences.
    """

    title: str
    text: str = ""
    _: KW_ONLY
    game: Any = None
    stage: str = "game"
    steps: Any = None


class Lecture(Board):
    """Slides in large type, which a clicker alone can drive. The trait is `step`."""

    step: Any = traitlets.CInt(0)

    def __init__(self, slides: Iterable[Slide]) -> None:
        self._frames: list[Frame] = []
        runs: dict[Any, Any] = {}  # Slides of one game share one run.
        for slide in slides:
            if not isinstance(slide, Slide):
                raise GameError(f"slides holds {brief(slide)}. Give Slide(title, …).")
            draws: list[Callable[[], Scene]] = [partial(card, slide.title, slide.text)]
            if slide.game is not None:
                run = runs.setdefault(slide.game, run_of(slide.game))
                [(_, story, _, steps)] = chapters_of(run, slide.stage, slide.steps, single=False)
                draws = [partial(story.scene, step, {}) for step in steps]
            self._frames += [Frame("slide", slide.title, None, slide, draw) for draw in draws]
        if not self._frames:
            raise GameError("slides is empty. Give at least one Slide.")
        super().__init__()
        self.add_class("stsg-lecture")
        self._start(None)

    @traitlets.validate("step")
    def _try_step(self, proposal: Any) -> int:
        return int(min(max(proposal.value, 0), len(self._frames) - 1))

    @traitlets.observe("step")
    def _step_changed(self, _: Any) -> None:
        with self._changing():
            self._error = ""

    def _view(self) -> View:
        frame = self._frames[self.step]
        scene = frame.detail()
        scene.picture.spots = []
        words = {"title": frame.title, "sentence": frame.text or scene.sentence, "invitation": ""}
        scene = replace(scene, controls=(), checks=(), **words)
        return View(scene, self._frames, self.step, self.step == len(self._frames) - 1)

    def _act(self, action: str, value: Any) -> None:
        self.step = moved(self._frames, self.step, action, value)

    def __repr__(self) -> str:
        return f"<Lecture: {count(len(self._frames), 'step')}>"
