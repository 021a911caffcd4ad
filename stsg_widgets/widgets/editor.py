"""Edit a game, and watch its solution follow."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import Any

import traitlets

from ..core.chain.solution import solve
from ..core.errors import GameError, TooLargeError
from ..core.game.numbers import exact_text
from ..core.game.rules import Game, Target, as_python, check_game
from ..formats.game_json import RULES, game_text
from ..formats.load import game_from_upload
from ..scenes.activities.editor import editor_diagram, editor_scene
from ..scenes.kit.scene import Control
from .board import Board, GameTrait, View, describe
from .handles import dragged_to

_MOST_OPTIONS = 300


class GameEditor(Board):
    """The traits `game` and `solution` change when an edit is complete, so at the end of a drag."""

    game: Any = GameTrait()
    solution: Any = traitlets.Any(read_only=True)

    def __init__(self, game: Game, *, _host: Board | None = None) -> None:
        check_game(game)
        super().__init__()
        self._history, self._place = [game], 0
        self._draft: Game | None = None  # The game in the middle of a drag.
        self._number, self._round, self._source, self._notice = 0, 1, False, ""
        self.game = game
        self._start(_host)

    @traitlets.observe("game")
    def _game_changed(self, change: Any) -> None:
        with self._changing():
            if change.new != self._history[self._place]:
                self._place += 1
                self._history[self._place :] = [change.new]
            self._number = min(self._number, len(change.new.targets) - 1)
            self._round = min(self._round, change.new.rounds)
            self._draft, self._error = None, ""
            self.set_trait("solution", solve(change.new))

    def _view(self) -> View:
        solution = solve(self._draft) if self._draft else self.solution
        scene = editor_scene(solution, self._number, self._round)
        scene.controls, scene.feedback = self._fields(solution.game), self._notice
        if self._source:
            scene.controls = [
                Control("source", "source", "The game as Python", as_python(self.game))
            ]
        buttons = [
            ("Undo", self._place > 0),
            ("Redo", self._place < len(self._history) - 1),
            ("Add target", True),
            ("Remove target", len(self.game.targets) > 1),
            ("Add round", True),
            ("Remove round", self.game.rounds > 1),
            ("Download", True),
        ]
        tools = [Control("button", name, name, enabled=enabled) for name, enabled in buttons]
        tools += [
            Control("upload", "upload", "Upload"),
            Control("toggle", "source", "Copy as Python", self._source),
        ]
        return View(scene, tools=tools)

    def _fields(self, game: Game) -> list[Control]:
        target, t = game.targets[self._number], self._round
        position = target.positions[t - 1]
        names = [(target.name, n) for n, target in enumerate(game.targets)]
        rounds = [(str(t), t) for t in range(1, game.rounds + 1)]
        models = [("discrete", False), ("continuous", True)]
        return [
            *(
                Control("text", rule, rule.title(), exact_text(getattr(game, rule)))
                for rule in RULES
            ),
            Control("select", "continuous", "Model", game.continuous, models),
            Control("select", "round", "Round", t, _near(rounds, t)),
            Control("select", "target", "Target", self._number, _near(names, self._number)),
            Control("text", "name", "Name", target.name),
            Control(
                "text", "position", "Position", "" if position is None else exact_text(position)
            ),
            Control("text", "weight", "Weight", exact_text(target.weights[t - 1])),
            Control("button", "weights", "Use this weight in all rounds"),
        ]

    def _act(self, action: str, value: Any) -> None:
        self._notice, self._source = "", action == "source" and value
        if action in ("Undo", "Redo"):
            self._place = min(
                max(self._place + (1 if action == "Redo" else -1), 0), len(self._history) - 1
            )
            self.game = self._history[self._place]
        elif action == "target":
            self._number = min(value, len(self.game.targets) - 1)
        elif action == "round":
            self._round = min(value, self.game.rounds)
        elif action == "drag":
            self._drag(value)
        elif action == "Download":
            self._download("game.json", game_text(self.game).encode())
        elif action == "upload":
            if value["data"] is None:
                raise TooLargeError(
                    f"{value['name']} is over 9 MB, too much to upload. Use load_game."
                )
            self.game, self._notice = game_from_upload(value["data"], value["name"], self.game)
        elif action in (*RULES, "continuous"):
            self.game = self.game.replace(**{action: value})
        else:
            self.game = self.game.replace(targets=self._edited(action, value))
            if action == "Add target":
                self._number = len(self.game.targets) - 1

    def _drag(self, drag: dict[str, Any]) -> None:
        diagram = editor_diagram(self.game, self._round)
        self._number, self._round = drag["of"]
        position = self.game.targets[self._number].positions[self._round - 1]
        moved = self.game.replace(
            targets=self._edited("position", dragged_to(diagram, position or 0, drag))
        )
        self._draft = None if drag["done"] else moved
        if drag["done"]:
            self.game = moved

    def _edited(self, action: str, value: Any) -> Sequence[Target]:
        """The targets after an edit to them."""
        game, t = self.game, self._round - 1
        targets: list[Target] = list(game.targets)
        chosen = targets[self._number]
        if action == "Add round":
            return [
                Target(a.name, a.positions + a.positions[-1:], a.weights + a.weights[-1:])
                for a in targets
            ]
        if action == "Remove round":
            if game.rounds == 1:
                raise GameError("A game needs at least one round.")
            return [Target(a.name, _put(a.positions, t), _put(a.weights, t)) for a in targets]
        if action == "Add target":
            fresh = (chr(65 + n) if n < 26 else f"T{n + 1}" for n in count())
            name = next(name for name in fresh if name not in {a.name for a in targets})
            return [*targets, Target(name, [game.length * 3 // 4] * game.rounds)]
        if action == "Remove target":
            if len(targets) == 1:
                raise GameError("A game needs at least one target.")
            targets.remove(chosen)
            return targets
        changes: dict[str, dict[str, Any]] = {
            "name": {"name": value},
            "position": {
                "positions": _put(chosen.positions, t, value if str(value).strip() else None)
            },
            "weight": {"weights": _put(chosen.weights, t, value)},
            "weights": {"weights": chosen.weights[t]},
        }
        targets[self._number] = replace(chosen, **changes.get(action, {}))
        return targets

    def __repr__(self) -> str:
        return describe(self, self.game)


def _put(values: Sequence[Any], index: int, *new: Any) -> list[Any]:
    """The values with the one at `index` replaced by `new`, or removed."""
    return [*values[:index], *new, *values[index + 1 :]]


def _near(options: Sequence[tuple[str, int]], index: int) -> Sequence[tuple[str, int]]:
    return options[max(0, index - _MOST_OPTIONS // 2) :][:_MOST_OPTIONS]
