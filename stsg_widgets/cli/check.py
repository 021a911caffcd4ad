"""grade the phases that Python files define (this runs them, in no sandbox)"""

import argparse
import json
import os
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..core.errors import GameError
from ..core.game.numbers import to_number, to_whole
from ..core.progress import report, showing_progress
from ..homework.judges import JUDGES

_PACKAGE = Path(__file__).parent.parent


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE.py", help=f"may define {', '.join(JUDGES)}")
    add("--json", action="store_true", help="print a list with one object for each file")
    add("--games", default=300, help="random games for each phase (300)")
    add("--seed", default="0", help="another seed gives other games (0)")
    add("--timeout", default=30, help="seconds for one call, or to load a file (30)")
    add("--limit", default=300, help="seconds for a file's process (300)")


def run(arguments: argparse.Namespace) -> int:
    """Exit status 1 unless every file passes all that it defines."""
    seed = int(arguments.seed) if arguments.seed.isdecimal() else arguments.seed
    options = {"games": to_whole(arguments.games, "--games", 0), "seed": seed}
    options["timeout"] = _seconds(arguments.timeout, "--timeout")
    limit = _seconds(arguments.limit, "--limit")
    for file in arguments.files:
        if not Path(file).is_file():
            raise GameError(f"{file} is not a file. Give the Python files to grade.")
    with showing_progress():
        grades = [_grade(file, options, limit) for file in arguments.files]
    print(json.dumps(grades) if arguments.json else _table(grades))
    return 0 if all(grade["ok"] for grade in grades) else 1


def _seconds(given: object, flag: str) -> float:
    if not 0 < (seconds := to_number(given, flag)) <= 10**6:
        raise GameError(f"{flag} is {given}. Give a positive number of seconds, up to a million.")
    return float(seconds)


def _grade(file: str, options: dict[str, Any], limit: float) -> dict[str, Any]:
    """If a phase takes its process down, a new one grades those that are left."""
    report(f"Grading {_printable(file)}")
    phases: dict[str, dict[str, Any]] = {}
    left, error = list(JUDGES), None
    while left:
        lines, ending = _work(Path(file).resolve(), {"names": left, **options}, limit)
        _, status, message = lines[0] if lines else ("file", *ending)
        if status != "loaded":
            error = message
            break
        left = message.split()
        if len(lines) <= len(left):
            lines.append([left[len(lines) - 1], *ending])
        for name, status, message in lines[1:]:
            phases[name] = {"ok": status == "passed", "status": status, "message": message}
            left.remove(name)
    if not phases and not error:
        error = f"It defines none of the functions {', '.join(JUDGES)}."
    ok = not error and all(phase["ok"] for phase in phases.values())
    return {"file": file, "ok": ok, "error": error, "phases": phases}


def _work(file: Path, job: dict[str, Any], limit: float) -> tuple[list[Any], tuple[str, str]]:
    """The verdicts of one process, and what to say of a phase that it left unfinished."""
    paths = filter(None, [str(_PACKAGE.parent), os.environ.get("PYTHONPATH")])
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        (out := Path(folder, "verdicts.jsonl")).touch()
        order = json.dumps({"file": str(file), "out": str(out), **job})
        process = subprocess.Popen(
            [sys.executable, "-B", "-P", "-m", f"{_PACKAGE.name}.homework.worker", order],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(paths), "PYTHONUTF8": "1"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        try:
            ending = "crashed", f"Its process ended early, with status {process.wait(limit)}."
        except subprocess.TimeoutExpired:
            ending = "timeout", f"Its process was stopped after {limit:g} s."
        finally:
            if sys.platform != "win32":  # An LP solver that it started goes too.
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            process.wait()
        whole_lines = out.read_text("utf-8").split("\n")[:-1]
        return list(map(json.loads, whole_lines)), ending


def _printable(text: str) -> str:
    """A file's name or its messages must not steer the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text)


def _table(grades: list[dict[str, Any]]) -> str:
    lines, reasons = [["file", *JUDGES]], []
    for grade in grades:
        file, phases, absent = grade["file"], grade["phases"], "error" if grade["error"] else "-"
        lines.append([file, *(phases[n]["status"] if n in phases else absent for n in JUDGES)])
        reasons += [f"== {file}\n{grade['error']}"] * bool(grade["error"])
        reasons += [f"== {file}: {n}\n{p['message']}" for n, p in phases.items() if not p["ok"]]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    table = "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
    return _printable("\n\n".join([table, *reasons]))
