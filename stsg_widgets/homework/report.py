"""What `check_phase` and `check_solver` return."""

import sys
from base64 import b64encode
from dataclasses import dataclass, field
from functools import cached_property
from html import escape
from typing import TYPE_CHECKING, Any

from ..core.game.rules import Game
from ..core.lemmas.witness import Witness
from ..export.svg import svg_document
from ..scenes.kit.geometry import Box
from ..scenes.kit.layout import HEIGHT, LARGE, WIDTH
from ..scenes.kit.picture import Picture
from .failure import Failure
from .judges import JUDGES

if TYPE_CHECKING:
    from ..widgets.stage import Stage

_ALT = "Your result beside ours, at the first difference"


@dataclass(frozen=True, repr=False)
class Report:
    """`game` is the smallest game found on which the function fails, or None if it is `ok`."""

    ok: bool
    game: Game | None
    message: str
    _failure: Failure | None = field(default=None, compare=False)
    _phase: str = field(default="", compare=False)

    @property
    def witness(self) -> Witness | None:
        """Where a lemma fails, unless the function raised or returned something unreadable."""
        return self._failure.witness if self._failure else None

    @cached_property
    def stage(self) -> "Stage | None":
        """The failing game in its stage, at the first step from which the result departs."""
        if self.game is None:
            return None
        from ..widgets import stages  # Grading in a terminal needs no widgets.

        failure = self._failure
        make = getattr(stages, JUDGES[self._phase].stage)
        stage: Stage = make(failure.run if failure else self.game)
        if failure:
            ranks = list(map(failure.departs, stage.steps))
            stage.step = ranks.index(max(ranks))
        return stage

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        style = "white-space: pre-wrap; line-height: 1.35; overflow-wrap: anywhere"
        html = f'<pre style="{style}">{escape(self.message)}</pre>'
        if self._failure:
            image = b64encode(svg_document(side_by_side(self._failure), _ALT).encode()).decode()
            source = f"data:image/svg+xml;base64,{image}"
            html += f'<img alt="{_ALT}" style="max-width: 100%" src="{source}">'
        return html

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        """In a live notebook, the stage goes below. A saved one keeps the text and the picture."""
        ipython = sys.modules.get("IPython")
        if self.game is None or not (ipython and hasattr(ipython.get_ipython(), "kernel")):
            return {}
        view = "application/vnd.jupyter.widget-view+json"
        return {view: self._widget._repr_mimebundle_()[view]}

    @cached_property
    def _widget(self) -> Any:
        from ipywidgets import HTML, VBox

        where = ", at the step from which your result departs" if self._failure else ""
        return VBox([HTML(f"{self._repr_html_()}<p>Our run on this game{where}:</p>"), self.stage])


def side_by_side(failure: Failure) -> Picture:
    both, half = Picture(WIDTH + 40, HEIGHT + 36), WIDTH / 2
    for left, title, draw in ((4, "yours", failure.yours), (half + 36, "ours", failure.ours)):
        both.text((left + half / 2, 16), title, "accent" if title == "yours" else "ink", LARGE)
        both.paste(draw(Box(0, 0, half, HEIGHT)), (left, 34))
    both.line([(half + 20, 4), (half + 20, HEIGHT + 32)], "faint")
    return both
