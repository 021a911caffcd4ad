"""The `stsg` command."""

import argparse
import io
import json
import os
import re
import subprocess
import sys
import warnings
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NoReturn

from . import examples
from .core.chain.solution import solve
from .core.errors import GameError, unknown
from .core.game.rules import Game
from .core.progress import showing_progress
from .core.trace import Trace, trace
from .export.files import export
from .formats.files import replacing
from .formats.game_json import RULES
from .formats.gtfs.game import load_gtfs
from .formats.load import load_game
from .formats.summary import solution_data, solution_text
from .scenes.kit.story import PACES
from .scenes.stories import NAMES, tell

_TABLE = {
    "encoding": "such as cp1251",
    "decimal": "the decimal mark, . or ,",
    "sheet": "of a workbook",
}
_GTFS = {
    "date": "such as 2015-06-03",
    "start": "such as 07:00",
    "end": "such as 08:00",
    "every": "minutes between rounds (default 5)",
    "weight": "of every trip (default 1)",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise GameError(f"{message}. See {self.prog} --help.")


def _parser() -> argparse.ArgumentParser:
    source = _Parser(add_help=False)
    source.add_argument(
        "file",
        metavar="FILE",
        help=(
            "JSON, CSV, TSV, xlsx, a GTFS zip or folder, or one of: "
            f"{', '.join(examples.by_name())}"
        ),
    )
    groups: dict[str, dict[str, Any]] = {
        "rules (for JSON and examples, they override)": dict.fromkeys(RULES),
        "tables": _TABLE,
        "GTFS": _GTFS,
    }
    for title, options in groups.items():
        group = source.add_argument_group(title)
        for name, about in options.items():
            group.add_argument(f"--{name}", help=about)
    group.add_argument("--routes", action="append", help="ids or names, with commas between")
    source.add_argument(
        "--continuous", action="store_const", const=True, help="patrols stand anywhere"
    )

    parser = _Parser(prog="stsg", description="Spatio-temporal security games.")
    commands = parser.add_subparsers(required=True, metavar="{solve,export,lab}")
    solver = commands.add_parser(
        "solve", parents=[source], help="print the value and both strategies"
    )
    solver.add_argument("--method", choices=["paper", "chain"], default="chain")
    solver.add_argument("--json", action="store_true", help="print one object, with exact numbers")
    solver.set_defaults(run=_solve)
    writer = commands.add_parser("export", parents=[source], help="write slides or the strategy")
    writer.add_argument(
        "-o", "--output", required=True, metavar="OUT", help="svg, png, pdf, gif, html or csv"
    )
    writer.add_argument("--stage", choices=list(NAMES))
    writer.add_argument("--steps", help="of that stage, counted from 1, such as 3 or 1-5,9")
    writer.add_argument("--pace", choices=PACES, help="keep only this pace's stops")
    writer.set_defaults(run=_export)
    lab = commands.add_parser("lab", help="copy the lessons out, and open JupyterLab on them")
    lab.add_argument("folder", nargs="?", default="stsg-lessons")
    lab.add_argument("--no-browser", action="store_true", help="only print the address")
    lab.set_defaults(run=_lab)
    return parser


def _game(arguments: argparse.Namespace) -> Game:
    def given(*names: str) -> dict[str, Any]:
        return {name: value for name in names if (value := getattr(arguments, name)) is not None}

    name, named = arguments.file, examples.by_name()
    rules, table, timetable = given(*RULES, "continuous"), given(*_TABLE), given(*_GTFS, "routes")
    example = None if os.path.isfile(name) else named.get(name.replace("-", "_"))
    feed = not example and (os.path.isdir(name) or name.lower().endswith(".zip"))
    if not example and not os.path.exists(name):
        raise GameError(
            f"There is no file {name}. {unknown('example', name, named)}"
            if "." not in name
            else f"There is no file {name}."
        )
    for option in (table if feed or example else {}) | ({} if feed else timetable):
        raise GameError(f"--{option} does not apply to {name}.")
    if example:
        return example.replace(**rules)
    if not feed:
        return load_game(name, **rules, **table)
    if missing := [
        f"--{n}" for n in ("date", "speed", "radius", "patrols") if n not in rules | timetable
    ]:
        raise GameError(f"A GTFS feed needs {', '.join(missing)}.")
    if "routes" in timetable:
        timetable["routes"] = ",".join(timetable["routes"]).split(",")
    continuous = rules.pop("continuous", False)
    return load_gtfs(name, **rules, **timetable).replace(continuous=continuous)


def _solve(arguments: argparse.Namespace) -> int:
    with showing_progress():
        game = _game(arguments)
        solution = trace(game).solution if arguments.method == "paper" else solve(game)
        text = json.dumps(solution_data(solution)) if arguments.json else solution_text(solution)
    print(text)
    return 0


def _export(arguments: argparse.Namespace) -> int:
    with showing_progress():
        game, steps = _game(arguments), None
        if (
            os.path.exists(arguments.output)
            and os.path.exists(arguments.file)
            and os.path.samefile(arguments.file, arguments.output)
        ):
            raise GameError(f"{arguments.output} is the input. Choose another name.")
        if arguments.steps is not None:
            if not arguments.stage:
                raise GameError("--steps needs a --stage.")
            steps = _steps(arguments.steps, len(tell(NAMES[arguments.stage], Trace(game)).frames))
        export(game, arguments.output, stage=arguments.stage, steps=steps, pace=arguments.pace)
    return 0


def _steps(text: str, count: int) -> list[int]:
    """'1-3,9', counted from 1, as indices."""
    steps: list[int] = []
    for part in text.split(","):
        ends = [
            int(end) if end.strip().isdecimal() and len(end) < 12 else 0
            for end in part.split("-", 1)
        ]
        if not 1 <= ends[0] <= ends[-1] <= count:
            raise GameError(
                f"--steps has {part!r}. Give steps from 1 to {count}, such as 1 or 1-{count}."
            )
        steps += range(ends[0] - 1, ends[-1])
    return steps


def _lab(arguments: argparse.Namespace) -> int:
    if not find_spec("jupyterlab"):
        raise GameError("JupyterLab is not installed. Run: pip install jupyterlab")
    package, folder = Path(__file__).parent, Path(arguments.folder)
    # A wheel has the notebooks inside the package, and a checkout has them beside it.
    home = next(
        path for path in (package / "notebooks", package.parent / "notebooks") if path.is_dir()
    )
    lessons = sorted(home.glob("*.ipynb"))
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise GameError(f"Cannot make the folder {folder}: {error.strerror}.") from None
    for lesson in lessons:
        if not os.path.lexists(folder / lesson.name):
            with replacing(folder / lesson.name) as file:
                file.write(lesson.read_bytes())
    first = next(lesson.name for lesson in lessons if lesson.name.startswith("01"))
    command = [sys.executable, "-m", "jupyterlab", "--ip=127.0.0.1", first]
    command += ["--no-browser"] * arguments.no_browser
    command += ["--allow-root"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    return _hand_over(command, folder)


def _hand_over(command: Sequence[str], folder: Path) -> int:
    """Become the command where the system allows it, so that signals reach it and not us."""
    if os.name == "posix":
        os.chdir(folder)
        os.execv(command[0], list(command))
    return subprocess.call(command, cwd=folder)


def _as_flags(message: object) -> str:
    """A library message, with its keyword arguments spelt as this command's options."""
    text = re.sub(
        r"\b(encoding|decimal|sheet|routes|length|every|end)=(?=['\d])", r"--\1 ", str(message)
    )
    text = re.sub(r"\b(encoding|decimal|sheet|routes|every)=", r"--\1", text)
    text = re.sub(r"solve\(game\) gives.*", "stsg solve --method chain works at any size.", text)
    return f"stsg: {text}"


def main(argv: Sequence[str] | None = None) -> int:
    """Bad input gets one message on standard error, and exit status 2."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # A console may lack a name's letters.
    try:
        with warnings.catch_warnings(record=True, action="default") as caught:
            arguments = _parser().parse_args(argv)
            status: int = arguments.run(arguments)
        for warning in caught or ():
            print(_as_flags(warning.message), file=sys.stderr)
        sys.stdout.flush()
    except GameError as error:
        print(_as_flags(error), file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status
