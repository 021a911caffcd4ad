"""A stage: one story, and a place in it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, ClassVar

import traitlets

from .. import examples
from ..core.errors import GameError, brief
from ..core.game.rules import Game
from ..core.trace import Trace
from ..scenes.game.story import GameStory
from ..scenes.kit.scene import Control, Scene
from ..scenes.kit.story import Frame, Picks, Story
from ..scenes.stories import NAMES, tell
from .board import MOVES, SAVE, Board, GameTrait, View, describe, moved
from .quiz import Quiz


def as_run(source: Game | Trace, **own: Any) -> Trace:
    """The run of a game or the run given, with the user's own input in place of its own."""
    own = {name: value for name, value in own.items() if value is not None}
    if isinstance(source, Trace) and own:
        return Trace(
            source.game, **{"points": source.given_points, "max_edges": source.max_edges, **own}
        )
    return source if isinstance(source, Trace) else Trace(source, **own)


class Stage(Board):
    """Set, observe or link the traits `game`, `step` and `quiz`. A step out of range is clamped."""

    game: Any = GameTrait()
    step: Any = traitlets.CInt(0)
    quiz: Any = traitlets.CBool(False)

    _teller: ClassVar[type[Story]] = GameStory
    _has_quiz = True

    def __init__(self, run: Trace, quiz: bool = False, host: Board | None = None) -> None:
        super().__init__()
        self._load(run)
        self.quiz = quiz
        self._start(host)

    @classmethod
    def _inside(cls, host: Board, run: Trace) -> Any:
        """A stage that its host shows, and that computes nothing until it is needed."""
        stage = cls.__new__(cls)
        Stage.__init__(stage, run, host=host)
        return stage

    def _load(self, run: Trace, story: Story | None = None) -> None:
        with self._changing():
            self._run, self._told, self._failure, self._error = run, story, "", ""
            self._quiz: Quiz | None = None
            self._picks: Picks = {}
            self._scenes: dict[int, Scene] = {}
            self.game, self.step = run.game, 0

    def _tell(self, run: Trace) -> Story:
        return tell(type(self)._teller, run)

    @property
    def _story(self) -> Story:
        if self._told is None:
            try:
                with self._progress():
                    self._told = self._tell(self._run)
            except GameError as error:
                self._told, self._failure = GameStory(self._run), str(error)
        return self._told

    def _scene(self, step: int) -> Scene:
        if step not in self._scenes:
            self._scenes = {step: self._story.scene(step, self._picks)}
        return self._scenes[step]

    @traitlets.validate("game")
    def _try_game(self, proposal: Any) -> Game:
        """A game that this stage cannot show is explained in place, and the old one stays."""
        game: Game = proposal.value
        if game != self._run.game:
            run = Trace(game, max_edges=self._run.max_edges)
            try:
                with self._progress():
                    self._next = run, self._tell(run)
            except GameError as error:
                with self._changing():
                    self._error = str(error)
                return self._run.game
        return game

    @traitlets.observe("game")
    def _game_changed(self, change: Any) -> None:
        if change.new != self._run.game:
            self._load(*self._next)

    @traitlets.validate("step")
    def _try_step(self, proposal: Any) -> int:
        """The scene is made before the step is taken, so an interrupt changes nothing."""
        if proposal.value <= 0:
            return 0
        step: int = min(proposal.value, len(self.steps) - 1)
        with self._progress():
            self._scene(step)
        return step

    @traitlets.observe("step", "quiz")
    def _step_changed(self, _: Any) -> None:
        with self._changing():
            self._error = ""
            if self._quiz and not (self.quiz and self.step in self._quiz.concerns):
                self._quiz.drop()

    @property
    def score(self) -> tuple[int, int]:
        """The questions answered right at the first try, and all that were settled."""
        return self._quiz.score if self._quiz else (0, 0)

    @property
    def _asking(self) -> bool:
        return bool(self._quiz and self._quiz.question)

    @property
    def steps(self) -> tuple[Frame, ...]:
        """The frames that the player walks through."""
        return tuple(self._story.frames)

    @property
    def current(self) -> Frame:
        """The frame on show."""
        frame: Frame = self._story.frames[self.step]
        return frame

    def run_until(self, condition: Callable[[Frame], object]) -> Frame | None:
        """Step forward to the next frame for which `condition` is true, and return it.

        If there is none, stop at the last step and return None. An opening or closing frame
        that lacks a field which the condition reads is passed over.
        """
        if not callable(condition):
            raise GameError(f"condition is {brief(condition)}. Give a function of a step.")
        frames = self.steps
        for step in range(self.step + 1, len(frames)):
            try:
                if condition(frames[step]):
                    self.step = step
                    return frames[step]
            except AttributeError as error:
                if not any(hasattr(frame, error.name or "") for frame in frames):
                    raise
        self.step = len(frames) - 1
        return None

    def _view(self) -> View:
        frames, scene, quiz = self._story.frames, self._scene(self.step), self._quiz
        menu = [Control("toggle", "quiz", "Quiz", self.quiz)] * self._has_quiz + [SAVE]
        if self.quiz and self._has_quiz:
            scene = quiz.scene(quiz.question) if quiz and quiz.question else scene
            facts = [("score", "{} of {}".format(*self.score)), *scene.facts]
            scene = replace(scene, facts=facts, feedback=quiz.feedback if quiz else "")
            if self.step == 0 and not self._asking:
                scene.controls = [*scene.controls, Control("text", "seed", "New game from a seed")]
        end = self.step == len(frames) - 1
        return View(
            scene, frames, self.step, end, menu=menu, asking=self._asking, error=self._failure
        )

    def _act(self, action: str, value: Any) -> None:
        forward = action == "move" and value > 0
        if action == "quiz":
            self.quiz = value
        elif action == "seed":
            self.game = examples.random_game(value.strip())
        elif self._quiz and self._quiz.question and (forward or action in Quiz.ACTIONS):
            if self._quiz.act(self._quiz.question, action, value):
                self.step += 1
        elif forward and self.quiz:
            self._quiz = self._quiz or Quiz(self._story)
            self.step = self._quiz.advance(self.step, self.step + value)
        elif action == "move" and self._quiz and self._asking:
            self._quiz.drop()
        elif action in MOVES:
            self.step = moved(self.steps, self.step, action, value)
        elif action in self._offered():
            self._scenes = {}
            self.step = self._story.pick(self.step, self._picks, action, value)

    @property
    def _name(self) -> str:
        return next(name for name, story in NAMES.items() if story is self._teller)

    def _exportable(self, on_show: bool) -> list["Stage"]:
        """For `export`: the stages held, or only the one `on_show`."""
        return [self]

    def _offered(self) -> set[str]:
        """The actions on show. A click can arrive after the step that offered it has gone."""
        scene = self._scene(self.step)
        return {spot.action for spot in scene.picture.spots} | {c.action for c in scene.controls}

    def __repr__(self) -> str:
        return describe(self, self.game)
