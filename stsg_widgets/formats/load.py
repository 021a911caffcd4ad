"""`load_game`: the one door for games in JSON and in tables."""

import math
import warnings
from typing import Any

from ..core.errors import GameError
from ..core.game.rules import Game
from ..core.progress import showing_progress
from .files import as_path, read_bytes
from .game_json import RULES, game_from_data, parse_json
from .sheets import frame_sheet, text_sheet, workbook_sheet
from .table import Timetable, targets_of
from .text import confirm_guess, decode


@showing_progress()
def load_game(
    path: Any,
    *,
    length: Any = None,
    speed: Any = None,
    radius: Any = None,
    patrols: Any = None,
    continuous: bool | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> Game:
    """Read a game from JSON, CSV, TSV or xlsx, or from a pandas DataFrame.

    A table needs the four rules; for JSON they override the file. `encoding`, `decimal` and
    `sheet` are needed only when a message says that the file leaves one of them open.
    """
    given = zip((*RULES, "continuous"), (length, speed, radius, patrols, continuous), strict=True)
    rules = {name: value for name, value in given if value is not None}
    if hasattr(path, "columns") and hasattr(path, "reset_index"):
        return _with_rules(targets_of(frame_sheet(path), decimal), rules)
    data, name = read_bytes(path), as_path(path).name
    if _is_json(data, name):
        return _json_game(data, encoding, rules)
    return _with_rules(_table(data, encoding, decimal, sheet), rules)


def game_from_upload(data: bytes, name: str, current: Game) -> tuple[Game, str]:
    """The game in an uploaded file, and a notice. A table takes its rules from `current`."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        if _is_json(data, name):
            game, notice = _json_game(data, None, {}), f"Opened {name}."
        else:
            targets, clock = _table(data, None, None, None)
            top = max((h for t in targets for h in t.positions if h is not None), default=0)
            game = current.replace(
                targets=targets, length=max(1, math.ceil(top)), clock=clock, landmarks=None
            )
            notice = (
                f"Opened {name}. A table has no rules: the line now ends at {game.length}, and "
                "the rest is kept."
            )
    return game, " ".join([notice, *(str(warning.message) for warning in caught or ())])


def _is_json(data: bytes, name: str) -> bool:
    opening = data[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")
    return name.lower().endswith(".json") or opening.startswith(b"{")


def _json_game(data: bytes, encoding: str | None, rules: dict[str, Any]) -> Game:
    text, guessed = decode(data, encoding)
    game = game_from_data(parse_json(text), **rules)
    if guessed:
        confirm_guess((f"Target {n}", target.name) for n, target in enumerate(game.targets, 1))
    return game


def _table(data: bytes, encoding: str | None, decimal: str | None, sheet: str | None) -> Timetable:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise GameError("This is an old or password-protected Excel file. Save it as xlsx or CSV.")
    found = (
        workbook_sheet(data, sheet) if data.startswith(b"PK\3\4") else text_sheet(data, encoding)
    )
    return targets_of(found, decimal)


def _with_rules(table: Timetable, rules: dict[str, Any]) -> Game:
    if missing := [rule for rule in RULES if rule not in rules]:
        raise GameError(
            f"A table holds only the targets. Give the game's {', '.join(missing)} too."
        )
    return Game(targets=table.targets, clock=table.clock, **rules)
