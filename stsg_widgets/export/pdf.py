"""Pictures as the pages of a PDF, drawn by matplotlib as vectors and real text."""

from collections.abc import Iterable
from typing import Any, BinaryIO

import matplotlib
from matplotlib.artist import Artist
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from ..scenes.kit.palette import COLORS, LAYERS
from ..scenes.kit.picture import Picture
from .fonts import font_runs


def _inches(picture: Picture) -> float:
    """The width of A4 for an upright page, and else of a Beamer slide with aspectratio=169."""
    return (210 if picture.height > picture.width else 160) / 25.4


class _Page(Artist):
    """Talks to the renderer directly, so a `$` in a name is never read as mathematics."""

    def __init__(self, picture: Picture) -> None:
        super().__init__()
        self.picture = picture

    def draw(self, renderer: Any) -> None:
        picture, pen = self.picture, renderer.new_gc()
        scale = _inches(picture) * 72 / picture.width
        place = Affine2D().translate(0, -picture.height).scale(scale, -scale)
        pen.set_linewidth(0)
        for name in (name for name in LAYERS if picture.shapes.get(name)):
            shapes = picture.shapes[name]
            codes = [
                Path.LINETO if n else Path.MOVETO for shape in shapes for n in range(len(shape))
            ]
            outline = Path([point for shape in shapes for point in shape], codes)
            renderer.draw_path(pen, outline, place, to_rgba(COLORS[name][0]))
        for x, y, text, size, name, align in picture.labels:
            runs = [
                (part, FontProperties(fname=path, size=size * scale))
                for part, path in font_runs(text)
            ]
            widths = [renderer.get_text_width_height_descent(*run, False)[0] for run in runs]
            left, base = place.transform((x, y + 0.35 * size))
            left -= sum(widths) * {"start": 0, "middle": 0.5, "end": 1}[align]
            pen.set_foreground(COLORS[name][0])
            for (part, font), width in zip(runs, widths, strict=True):
                renderer.draw_text(pen, left, base, part, font, 0, ismath=False)
                left += width
        pen.restore()


def write_pdf(pictures: Iterable[Picture], file: BinaryIO) -> None:
    with (
        matplotlib.rc_context(
            {"pdf.fonttype": 3, "pdf.use14corefonts": False, "savefig.bbox": "standard"}
        ),
        PdfPages(file) as pages,
    ):
        for picture in pictures:
            width = _inches(picture)
            figure = Figure((width, width * picture.height / picture.width), dpi=72)
            figure.add_artist(_Page(picture))
            pages.savefig(figure, facecolor="white")
