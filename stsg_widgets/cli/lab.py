"""copy the lessons out, and open JupyterLab on them"""

import argparse
import os
import subprocess
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from ..core.errors import GameError
from ..formats.files import replacing


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", default="stsg-lessons")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def run(arguments: argparse.Namespace) -> int:
    if not find_spec("jupyterlab"):
        raise GameError("JupyterLab is not installed. Run: pip install jupyterlab")
    package, folder = Path(__file__).parents[1], Path(arguments.folder)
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
