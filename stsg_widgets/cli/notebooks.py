"""Where the course's notebooks are, and how a command hands over to the app that shows them."""

import os
import subprocess
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from ..core.errors import GameError


def course_folder() -> Path:
    """A wheel has the notebooks inside the package, and a checkout has them beside it."""
    package = Path(__file__).parents[1]
    return next(p for p in (package / "notebooks", package.parent / "notebooks") if p.is_dir())


def require_app(module: str, name: str) -> None:
    if not find_spec(module):
        raise GameError(f"{name} is not installed. Run: pip install {module}")


def hand_over(command: Sequence[str], folder: Path) -> int:
    """Become the command where the system allows it, so that signals reach it and not us."""
    if os.name == "posix":
        os.chdir(folder)
        os.execv(command[0], list(command))
    return subprocess.call(command, cwd=folder)
