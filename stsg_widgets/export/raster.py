"""A picture as pixels. Pillow draws it, since importing matplotlib would delay every first view."""

from collections.abc import Iterable
from functools import cache
from io import BytesIO
from typing import BinaryIO

from PIL import Image, ImageColor, ImageDraw, ImageFont

from ..scenes.kit.palette import COLORS, LAYERS
from ..scenes.kit.picture import Picture
from .fonts import font_runs

_OVERSAMPLE = 2  # Pillow's polygons have hard edges; drawing large and shrinking smooths them.


@cache
def _font(path: str, size: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(path, size)


def image_of(picture: Picture, scale: float = 1) -> Image.Image:
    zoom = scale * _OVERSAMPLE
    size = round(picture.width * scale), round(picture.height * scale)
    image = Image.new("RGB", (size[0] * _OVERSAMPLE, size[1] * _OVERSAMPLE), "white")
    pen = ImageDraw.Draw(image, "RGBA")
    for name in LAYERS:
        color = ImageColor.getrgb(COLORS[name][0])
        for shape in picture.shapes.get(name, ()):
            pen.polygon([(x * zoom, y * zoom) for x, y in shape], fill=color)
    image = image.reduce(_OVERSAMPLE)
    pen = ImageDraw.Draw(image)
    for x, y, text, points, name, align in picture.labels:
        runs = [(part, _font(path, points * scale)) for part, path in font_runs(text)]
        width = sum(font.getlength(part) for part, font in runs)
        left = x * scale - width * {"start": 0, "middle": 0.5, "end": 1}[align]
        for part, font in runs:
            at = left, (y + 0.35 * points) * scale
            pen.text(at, part, COLORS[name][0], font, "ls", stroke_width=1, stroke_fill="white")
            left += font.getlength(part)
    return image


def png_bytes(picture: Picture, scale: float = 1, small: bool = False) -> bytes:
    """A PNG file. `small` gives it a palette, for pictures that are stored in notebooks."""
    image, file = image_of(picture, scale), BytesIO()
    if small:
        image = _with_palette(image)
    image.save(file, "PNG")
    return file.getvalue()


def write_gif(pictures: Iterable[Picture], file: BinaryIO) -> None:
    """A looping GIF, at a pace at which a step's sentence can be read."""
    frames = (_with_palette(image_of(picture, 0.75)) for picture in pictures)
    next(frames).save(file, "GIF", save_all=True, append_images=frames, duration=2500, loop=0)


def _with_palette(image: Image.Image) -> Image.Image:
    """Few colours make a small file. The commonest is the paper, which must stay pure white."""
    image = image.quantize(128, Image.Quantize.FASTOCTREE)
    palette, counts = image.getpalette() or [], image.histogram()
    paper = 3 * counts.index(max(counts))
    image.putpalette([*palette[:paper], 255, 255, 255, *palette[paper + 3 :]])
    return image
