"""`load_game`: the one door for games in JSON and in tables."""

import math
import warnings
from collections.abc import Mapping
from typing import Any

from ..core.errors import GameError
from ..core.game.rules import Game
from ..core.progress import showing_progress
from .files import as_path, read_bytes
from .game_json import RULES, game_from_data, parse_json
from .tables.sheets import file_sheet, frame_sheet
from .tables.targets import game_fields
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
    every: Any = None,
    speed_per: Any = None,
) -> Game:
    """Read a game from JSON, CSV, TSV, xlsx, xls or ods, or from a pandas DataFrame.

    A table needs the four rules; for JSON they override the file. `encoding`, `decimal` and
    `sheet` are needed only when a message says that the file leaves one of them open.
    `every` puts a round every so many minutes of a timetable. `speed_per` is the minutes in which
    a patrol moves `speed`; with it, clock times may be uneven.
    """
    given = zip((*RULES, "continuous"), (length, speed, radius, patrols, continuous), strict=True)
    rules = {name: value for name, value in given if value is not None}
    if hasattr(path, "columns") and hasattr(path, "reset_index"):
        return _with_rules(game_fields(frame_sheet(path), decimal, every, speed_per), rules)
    data, name = read_bytes(path), as_path(path).name
    if _is_json(data, name):
        if every is not None or speed_per is not None:
            raise GameError(f"every= and speed_per= are for tables, and {name} is a game file.")
        return _json_game(data, encoding, rules)
    fields = game_fields(file_sheet(data, encoding, sheet), decimal, every, speed_per)
    return _with_rules(fields, rules)


def game_from_upload(
    data: bytes, name: str, current: Game, answers: Mapping[str, str] | None = None
) -> tuple[Game, str]:
    """The game in an uploaded file, and a notice. A table takes its rules from `current`.

    `answers` has the option of each `OpenChoiceError` that the file has raised so far.
    """
    answer = (answers or {}).get
    with warnings.catch_warnings(record=True, action="always") as caught:
        if _is_json(data, name):
            game, notice = _json_game(data, answer("encoding"), {}), f"Opened {name}."
        else:
            sheet = file_sheet(data, answer("encoding"), answer("sheet"))
            fields = game_fields(sheet, answer("decimal"), answer("every"), answer("speed_per"))
            targets = fields["targets"]
            top = max((h for t in targets for h in t.positions if h is not None), default=0)
            rules = {rule: getattr(current, rule) for rule in (*RULES, "continuous")}
            game = _with_rules(fields, rules | {"length": max(1, math.ceil(top))})
            notice = (
                f"Opened {name}. A table has no rules: the line now ends at {game.length}, and "
                "the other rules are kept."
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


def _with_rules(fields: dict[str, Any], rules: dict[str, Any]) -> Game:
    if missing := [rule for rule in RULES if rule not in rules]:
        raise GameError(
            f"A table holds only the targets. Give the game's {', '.join(missing)} too."
        )
    return Game(**fields, **rules)
