"""The whole algorithm in one widget."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import traitlets

from .. import examples
from ..core.game.rules import Game
from ..core.trace import Trace
from ..scenes.kit.scene import Control
from ..scenes.stories import STORIES
from .board import Board, GameTrait, View, describe
from .editor import GameEditor
from .play import PlayGame
from .stage import Stage, as_run
from .stages import ChainStage, CrossStage, DayGraphStage, ExtractionStage, IntervalsStage, LPStage

_EXTRAS = {"edit": "Edit the game", "play": "Play it", "why": "Why no defender does better"}
_PAGES = (Stage, IntervalsStage, DayGraphStage, LPStage, CrossStage, ExtractionStage)


class Walkthrough(Board):
    """A picture of the game, then the five stages. Each is computed when it is first needed.

    The trait `tab` is 0 for the game and 1 to 5 for the stages.
    """

    game: Any = GameTrait()
    tab: Any = traitlets.CInt(0)
    quiz: Any = traitlets.CBool(False)

    def __init__(self, game: Game | Trace, *, quiz: bool = False) -> None:
        self._run = as_run(game)
        super().__init__()
        self._examples = examples.by_name()
        self._pages: list[Stage] = [page._inside(self, self._run) for page in _PAGES]
        self._extras: dict[str, Board] = {}  # What the first tab offers, made when first opened.
        self._extra: Board | None = None
        self.game, self.quiz = self._run.game, quiz
        for page in self._pages:
            page.observe(self._follow, "game")
            traitlets.link((self, "quiz"), (page, "quiz"))
        self._wake()

    def _follow(self, change: Any) -> None:
        self.game = change.new

    @property
    def score(self) -> tuple[int, int]:
        """The questions answered right at the first try, and all that were settled."""
        right, settled = zip(*(page.score for page in self._pages), strict=True)
        return sum(right), sum(settled)

    def _parts(self) -> Sequence[Board]:
        return [*self._pages, *self._extras.values()]

    @property
    def stages(self) -> tuple[Stage, ...]:
        """The five stages. Setting one's step moves the walkthrough, if it is on that stage."""
        for stage in self._pages[1:]:
            stage._mount()
        return tuple(self._pages[1:])

    @traitlets.observe("game")
    def _game_changed(self, change: Any) -> None:
        if change.new != self._run.game:
            self._run = Trace(change.new, max_edges=self._run.max_edges)
            with self._changing():
                for page in self._pages:
                    page._load(self._run)
                for extra in self._extras.values():
                    extra.game = change.new

    @traitlets.validate("tab")
    def _try_tab(self, proposal: Any) -> int:
        tab: int = min(max(proposal.value, 0), len(self._pages) - 1)
        with self._progress():
            self._pages[tab]._view()
        return tab

    @traitlets.observe("tab")
    def _tab_changed(self, _: Any) -> None:
        with self._changing():
            self._error, self._extra = "", None

    @property
    def _active(self) -> Stage:
        page: Stage = self._pages[self.tab]
        return page

    def _view(self) -> View:
        view = (self._extra or self._active)._view()
        if self.tab == 0 and not self._extra:
            offers = [Control("button", f"open {key}", name) for key, name in _EXTRAS.items()]
            view.scene = replace(view.scene, controls=[*offers, *view.scene.controls])
        names = ["Game", *[f"{n} {story.title}" for n, story in enumerate(STORIES.values())][1:]]
        tabs = [Control("toggle", f"tab {n}", name, n == self.tab) for n, name in enumerate(names)]
        chosen = next((name for name, game in self._examples.items() if game == self.game), "")
        options = [("your game", "")] * (not chosen)
        options += [(name.replace("_", " "), name) for name in self._examples]
        menu = [Control("select", "example", "Example", chosen, options), *view.menu]
        end = view.end and self.tab == len(self._pages) - 1
        return replace(
            view,
            tabs=tabs,
            menu=menu,
            end=end,
            error=view.error or (self._extra or self._active)._error,
        )

    def _act(self, action: str, value: Any) -> None:
        if action.startswith("tab "):
            self.tab, self._extra = int(action[4:]), None
        elif action.startswith("open "):
            self._extra = self._open(action[5:])
        elif action == "example":
            self.game = self._examples.get(value, self.game)
        elif action in ("move", "jump") and not self._extra:
            self._move(action, value)
        else:
            (self._extra or self._active)._act(action, value)

    def _exportable(self, on_show: bool) -> list[Stage]:
        return [self._active] if on_show else self._pages

    def _open(self, key: str) -> Board:
        if key not in self._extras:
            if key == "why":
                self._extras[key] = ChainStage._inside(self, self._run)
            else:
                self._extras[key] = (GameEditor if key == "edit" else PlayGame)(
                    self.game, _host=self
                )
            self._extras[key].observe(self._follow, "game")
        return self._extras[key]

    def _move(self, action: str, by: int) -> None:
        """Past the end of one stage lies the start of the next."""
        while by:
            page, way = self._active, 1 if by > 0 else -1
            room = len(page.steps) - 1 - page.step if by > 0 else page.step
            if room or page._asking:
                page._act(action, part := way * min(max(room, 1), abs(by)))
                by = 0 if page._asking else by - part
            elif 0 <= self.tab + way < len(self._pages):
                self.tab += way
                self._active.step = 0 if by > 0 else len(self._active.steps)
                by -= way
            else:
                break

    def __repr__(self) -> str:
        return describe(self, self.game)
