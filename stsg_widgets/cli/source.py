"""The game that a command works on: its FILE argument and the readers' options."""

import argparse
import os
from pathlib import Path
from typing import Any

from .. import examples
from ..core.errors import GameError, unknown
from ..core.game.rules import Game
from ..formats.game_json import RULES
from ..formats.gtfs.archive import outer_file
from ..formats.gtfs.game import load_gtfs
from ..formats.load import load_game

_EITHER = {
    "encoding": "such as cp1251",
    "every": "minutes between rounds (default 5 for GTFS)",
}
_TABLE = {
    "decimal": "the decimal mark, . or ,",
    "sheet": "of a workbook",
    "speed_per": "the minutes that the speed refers to; clock times may then be uneven",
}
_GTFS = {
    "date": "such as 2015-06-03",
    "start": "such as 07:00",
    "end": "such as 08:00",
    "weight": "of every trip (default 1)",
}


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def add_source(source: argparse.ArgumentParser, optional: bool = False) -> None:
    source.add_argument(
        "file",
        metavar="FILE",
        nargs="?" if optional else None,
        help=(
            "JSON, CSV, TSV, xlsx, xls, ods, a GTFS zip or folder, or one of: "
            f"{', '.join(examples.by_name())}"
        ),
    )
    groups: dict[str, dict[str, Any]] = {
        "rules (for JSON and examples, they override)": dict.fromkeys(RULES),
        "tables and GTFS": _EITHER,
        "tables": _TABLE,
        "GTFS": _GTFS,
    }
    for title, options in groups.items():
        group = source.add_argument_group(title)
        for name, about in options.items():
            group.add_argument(_flag(name), help=about)
    group.add_argument("--routes", action="append", help="ids or names, with commas between")
    group.add_argument("--between", nargs=2, metavar="STOP", help="keep the line between two stops")
    source.add_argument(
        "--continuous", action="store_const", const=True, help="patrols stand anywhere"
    )


def given_options(arguments: argparse.Namespace) -> list[str]:
    """The readers' options that the user gave."""
    names = [*RULES, "continuous", *_EITHER, *_TABLE, *_GTFS, "routes", "between"]
    return [name for name in names if getattr(arguments, name) is not None]


def read_game(arguments: argparse.Namespace) -> Game:
    def given(*names: str) -> dict[str, Any]:
        return {name: value for name in names if (value := getattr(arguments, name)) is not None}

    name, named = arguments.file, examples.by_name()
    rules, table, timetable = (
        given(*RULES, "continuous"),
        given(*_TABLE),
        given(*_GTFS, "routes", "between"),
    )
    example = None if os.path.isfile(name) else named.get(name.replace("-", "_"))
    inside = outer_file(Path(name)) is not None
    feed = not example and (inside or os.path.isdir(name) or name.lower().endswith(".zip"))
    if not (example or inside or os.path.exists(name)):
        raise GameError(
            f"There is no file {name}. {unknown('example', name, named)}"
            if "." not in name
            else f"There is no file {name}."
        )
    either = given(*_EITHER)
    for option in table | timetable | either if example else table if feed else timetable:
        raise GameError(f"{_flag(option)} does not apply to {name}.")
    if example:
        return example.replace(**rules)
    if not feed:
        return load_game(name, **rules, **either, **table)
    if missing := [
        f"--{n}" for n in ("date", "speed", "radius", "patrols") if n not in rules | timetable
    ]:
        raise GameError(f"A GTFS feed needs {', '.join(missing)}.")
    continuous = rules.pop("continuous", False)
    return load_gtfs(name, **rules, **either, **timetable).replace(continuous=continuous)
