"""The canvas of a kernel that runs in the browser, where bqplot's NumPy cannot be had."""

from typing import Any

import anywidget
import traitlets

from .. import web
from ..core.errors import GameError
from ..export.svg import svg_parts
from ..scenes.kit.picture import Picture


class _Drawing(anywidget.AnyWidget):
    _esm = web.source("dom.js", "drawing.js")
    parts: Any = traitlets.List().tag(sync=True)


class SvgCanvas:
    """It has the methods of `Canvas`, and draws the SVG that an exported page holds."""

    def __init__(self) -> None:
        self.widget = _Drawing(_dom_classes=["stsg-picture"])

    @property
    def figure(self) -> Any:
        raise GameError(
            "bqplot cannot load in the browser, so there is no figure. Use "
            'export(widget, "step.svg"), or install stsg-widgets on a computer.'
        )

    def draw(self, picture: Picture) -> None:
        self.widget.parts = svg_parts(picture, themed=True)

    def preview(self, picture: Picture) -> dict[str, Any]:
        return {self.widget.model_id: {"parts": svg_parts(picture, themed=True)}}

    def close(self) -> None:
        self.widget.layout.close()
        self.widget.close()
