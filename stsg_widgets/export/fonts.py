"""Fonts for pictures in files: matplotlib's DejaVu Sans, then any installed font for the rest."""

import warnings
from functools import cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path


@cache
def main_font() -> str:
    """The path of DejaVu Sans, found without the cost of importing matplotlib."""
    spec = find_spec("matplotlib")
    return str(
        Path(spec.origin if spec and spec.origin else "").parent
        / "mpl-data/fonts/ttf/DejaVuSans.ttf"
    )


@cache
def _letters(path: str) -> frozenset[int]:
    from matplotlib.ft2font import FT2Font

    try:
        font = FT2Font(path)
    except (OSError, RuntimeError):
        return frozenset()
    return frozenset(font.get_charmap() if font.scalable else ())


@cache
def _installed() -> list[str]:
    from matplotlib.font_manager import findSystemFonts

    return sorted(findSystemFonts(), key=lambda path: ("Sans" not in path, "Bold" in path, path))


@cache
def font_for(letter: str) -> str:
    """The path of a font that has this letter."""
    # DejaVu Sans has these: Latin, Greek, punctuation, arrows and mathematical signs.
    if letter < "\u0250" or letter in "ΔΣθ–…′→−≈≤≥⌈⌉⌊⌋←“”✓✗⋮":
        return main_font()
    if "\U0001d44e" <= letter <= "\U0001d467" or letter == "ℎ":  # The italics of algebra.
        return main_font().replace("DejaVuSans", "DejaVuSerif")
    if ord(letter) in _letters(main_font()):
        return main_font()
    for path in _installed():
        if ord(letter) in _letters(path):
            return path
    warnings.warn(
        f"No installed font has {letter!r}, so it is drawn as a box. "
        "Install one, such as Noto Sans CJK, or export SVG or HTML.",
        stacklevel=2,
    )
    return main_font()


def font_runs(text: str) -> list[tuple[str, str]]:
    """The text in pieces, each with the path of the font that draws it."""
    return [("".join(letters), path) for path, letters in groupby(text, font_for)]
