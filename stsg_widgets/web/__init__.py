"""The player's script and styles, shared by the widgets and the exported HTML page."""

import sys
from importlib.resources import files

from ..scenes.kit.palette import css_variables

IN_BROWSER = sys.platform == "emscripten"  # Python itself runs there, as it does on the site.
_PLAYER = (
    "dom.js",
    "controls.js",
    "spots.js",
    "motion.js",
    "bar.js",
    "busy.js",
    "reading.js",
    "touch.js",
    "player.js",
)


def source(*names: str) -> str:
    return "\n".join(files(__name__).joinpath(name).read_text("utf-8") for name in names)


def script(*host: str) -> str:
    """The player, followed by the scripts that connect it to its host."""
    return source(*_PLAYER, *host)


def styles() -> str:
    return f".stsg{{{css_variables()}}}\n" + source("player.css", "touch.css")
