"""The measures of a picture, in its own units. It scales as a whole."""

from .geometry import Box

WIDTH, HEIGHT = 760, 400
SMALL, NORMAL, LARGE = 15, 17, 21  # Sizes of text.
HEADING = 12  # The y of the line of text above a drawing.
GUTTER = 16  # Between a drawing and the panel beside it.
FULL = Box(0, 0, WIDTH, HEIGHT)


def beside(width: float) -> tuple[Box, Box]:
    """A box for the drawing, and a panel of this width on its right."""
    return Box(0, 0, WIDTH - width - GUTTER, HEIGHT), Box(WIDTH - width, 0, WIDTH, HEIGHT)


WIDE, NARROW_PANEL = beside(160)
MAIN, PANEL = beside(214)
HALF, WIDE_PANEL = beside(320)
