"""The player's script and styles, shared by the widgets and the exported HTML page."""

from importlib.resources import files

from ..scenes.kit.palette import css_variables


def script(*host: str) -> str:
    """The player, followed by the scripts that connect it to its host."""
    names = ("dom.js", "controls.js", "spots.js", "motion.js", "bar.js", "player.js", *host)
    return "\n".join(files(__name__).joinpath(name).read_text("utf-8") for name in names)


def styles() -> str:
    return f".stsg{{{css_variables()}}}\n" + files(__name__).joinpath("player.css").read_text(
        "utf-8"
    )
