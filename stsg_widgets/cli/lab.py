"""copy the lessons out, and open JupyterLab on them"""

import argparse
import os
import sys
from pathlib import Path

from ..core.errors import GameError
from ..formats.files import replacing
from .notebooks import course_folder, hand_over, require_app


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", default="stsg-lessons")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def run(arguments: argparse.Namespace) -> int:
    require_app("jupyterlab", "JupyterLab")
    folder = Path(arguments.folder)
    lessons = sorted(path for path in course_folder().iterdir() if path.suffix in (".ipynb", ".md"))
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
    return hand_over(command, folder)
