"""What `check_phase` returns."""

from base64 import b64encode
from dataclasses import dataclass, field
from html import escape

from ..core.game.rules import Game
from ..core.lemmas.witness import Witness
from ..scenes.kit.geometry import Box
from ..scenes.kit.layout import HEIGHT, LARGE, WIDTH
from ..scenes.kit.picture import Picture
from .judges import Failure


@dataclass(frozen=True, repr=False)
class Report:
    """`game` is the smallest game found on which the function fails, or None if it is `ok`."""

    ok: bool
    game: Game | None
    message: str
    _failure: Failure | None = field(default=None, compare=False)

    @property
    def witness(self) -> Witness | None:
        """Where a lemma fails, unless the function raised or returned something unreadable."""
        return self._failure.witness if self._failure else None

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        from ..export.raster import png_bytes  # Grading in a terminal needs no Pillow.

        html = f'<pre style="white-space: pre-wrap">{escape(self.message)}</pre>'
        if self._failure:
            image = b64encode(png_bytes(side_by_side(self._failure), 1.2, small=True)).decode()
            alt = "Your result beside ours, at the first difference"
            html += f'<img alt="{alt}" src="data:image/png;base64,{image}">'
        return html


def side_by_side(failure: Failure) -> Picture:
    both, half = Picture(WIDTH + 40, HEIGHT + 36), WIDTH / 2
    for left, title, draw in ((4, "yours", failure.yours), (half + 36, "ours", failure.ours)):
        both.text((left + half / 2, 16), title, "accent" if title == "yours" else "ink", LARGE)
        both.paste(draw(Box(0, 0, half, HEIGHT)), (left, 34))
    both.line([(half + 20, 4), (half + 20, HEIGHT + 32)], "faint")
    return both
