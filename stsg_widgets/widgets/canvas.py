"""A bqplot figure that draws any picture with two marks.

Every mark that changes is one more message to the browser, and messages are most of the time
that a step takes.
"""

import math
from collections.abc import Sequence
from typing import Any

import bqplot
import numpy as np
import traitlets
from bqplot.traits import array_to_json

from ..scenes.kit.geometry import Point
from ..scenes.kit.layout import HEIGHT, WIDTH
from ..scenes.kit.palette import LAYERS
from ..scenes.kit.picture import Label, Picture

_EM = 20  # player.css makes 1em this many of the picture's units, so that text scales with it.
_GAP = (math.nan, math.nan)
_LAST = (0, 0)  # bqplot hangs a hidden label on a row's last point, and NaN upsets that.


def _rows() -> Any:
    def to_json(rows: Any, _: Any) -> list[Any]:
        return [array_to_json(row) for row in rows]

    return traitlets.Any(()).tag(sync=True, scaled=True, rtype="Number", to_json=to_json)


class _Polygons(bqplot.Lines):  # type: ignore[misc]
    """Lines whose rows may differ in length, which bqplot's browser side allows."""

    x, y = _rows(), _rows()


class Canvas:
    """A `Lines` mark with a row for each colour, back to front, and a `Label` mark above it."""

    def __init__(self) -> None:
        scales = {
            "x": bqplot.LinearScale(min=0, max=WIDTH, allow_padding=False),
            "y": bqplot.LinearScale(min=0, max=HEIGHT, reverse=True, allow_padding=False),
        }
        sizes = bqplot.LinearScale(min=0, max=_EM)
        still = {"enable_hover": False, "apply_clip": False}
        colors = [f"var(--stsg-{color})" for color in LAYERS]
        self._shapes = _Polygons(
            scales=scales,
            colors=colors,
            fill_colors=colors,
            fill="inside",
            stroke_width=0,
            preserve_domain={"x": True, "y": True},
            **still,
        )
        self._labels = bqplot.Label(
            scales={**scales, "size": sizes},
            text=[],
            default_size=1,
            font_unit="em",
            font_weight="normal",
            preserve_domain={"x": True, "y": True, "size": True},
            **still,
        )
        self.figure = bqplot.Figure(
            marks=[self._shapes, self._labels],
            scale_x=scales["x"],
            scale_y=scales["y"],
            fig_margin=dict.fromkeys(("top", "bottom", "left", "right"), 0),
            padding_y=0,
            display_toolbar=False,
            _dom_classes=["stsg-picture"],
        )
        self._owned = [self.figure, self.figure.layout, *self.figure.marks, *scales.values(), sizes]
        self._drawn: Picture | None = None
        self._rows: list[tuple[object, Any]] = [(None, None)] * len(
            LAYERS
        )  # Shapes, and their points.

    def draw(self, picture: Picture) -> None:
        if picture is not self._drawn:
            self._fill([picture.shapes.get(color, []) for color in LAYERS])
            self._write(picture.labels)
        self._drawn = picture

    def _fill(self, layers: Sequence[Sequence[Sequence[Point]]]) -> None:
        for n, shapes in enumerate(layers):
            if self._rows[n][0] != shapes:
                points = [point for shape in shapes for point in (*shape, _GAP)]
                self._rows[n] = shapes, np.array([*points, _LAST], np.float32)
        rows = [row for _, row in self._rows]
        with self._shapes.hold_sync():
            self._shapes.x, self._shapes.y = ([row[:, axis] for row in rows] for axis in (0, 1))

    def _write(self, labels: Sequence[Label]) -> None:
        mark = self._labels
        with mark.hold_sync():
            mark.x, mark.y, mark.size = (
                np.array([getattr(label, field) for label in labels], np.float32)
                for field in ("x", "y", "size")
            )
            mark.text = np.array([label.text for label in labels], str)
            # A mark has one alignment, so each label's own rides in its colour's name, where
            # player.css looks for it.
            colors = [f"var(--stsg-{label.color}-{label.align})" for label in labels]
            mark.colors = colors or mark.colors

    def close(self) -> None:
        for widget in self._owned:
            widget.close()
