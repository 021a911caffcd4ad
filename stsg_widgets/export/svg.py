"""A picture as SVG, with its text kept as text."""

from html import escape

from ..scenes.kit.page import outline_text
from ..scenes.kit.palette import COLORS, LAYERS
from ..scenes.kit.picture import Picture

FONTS = "system-ui, 'Segoe UI', 'DejaVu Sans', sans-serif"


def svg_parts(picture: Picture, themed: bool) -> list[str]:
    """An element for each colour and each label. `themed` takes the colours from the page's CSS."""

    def paint(name: str) -> str:
        if themed:
            return f'fill="var(--stsg-{name})"'
        light = COLORS[name][0]
        return f'fill="{light[:7]}"' + (
            f' opacity="{int(light[7:], 16) / 255:.2f}"' if light[7:] else ""
        )

    parts = []
    for name in (name for name in LAYERS if picture.shapes.get(name)):
        parts.append(f'<path {paint(name)} d="{outline_text(picture.shapes[name])}"/>')
    for x, y, text, size, color, align in picture.labels:
        place = (
            f'x="{x:.1f}" y="{y + 0.35 * size:.1f}" font-size="{size:.1f}" text-anchor="{align}"'
        )
        if not themed:  # Not every SVG reader knows paint-order, so the halo is its own element.
            halo = 'fill="#fff" stroke="#fff" stroke-width="3" stroke-linejoin="round"'
            parts.append(f'<text {place} {halo} aria-hidden="true">{escape(text)}</text>')
        parts.append(f"<text {place} {paint(color)}>{escape(text)}</text>")
    return parts


def svg_document(picture: Picture, description: str) -> str:
    size = f'width="{picture.width}" height="{picture.height}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} '
        f'viewBox="0 0 {picture.width} {picture.height}" '
        f'font-family="{FONTS}" role="img"><desc>{escape(description)}</desc>'
        f'<rect {size} fill="#fff"/>{"".join(svg_parts(picture, themed=False))}</svg>\n'
    )
