"""What surrounds the picture: as data for the player in a browser, or drawn as one slide."""

from collections.abc import Iterable, Sequence
from typing import Any

from .geometry import Box, Point
from .palette import LAYERS
from .picture import Picture, fit
from .scene import Scene
from .words import bare, text_width, wrap

SLIDE = (1280, 720)
_MOST_ACTORS = 240


def page_data(scene: Scene, live: bool = True) -> dict[str, Any]:
    """The scene's words and controls, for player.js. With no kernel, nothing can be picked."""
    return {
        "title": scene.title,
        "heading": scene.heading,
        "cited": scene.cited,
        "motion": motion_data(scene.picture),
        "sentence": f"{scene.sentence} {scene.invitation}"
        if live and scene.invitation
        else scene.sentence,
        "spoken_only": scene.spoken_only,
        "feedback": scene.feedback,
        "code": list(scene.code),
        "line": scene.line,
        "facts": list(scene.facts),
        "checks": [[check.claim, str(check.witness or "")] for check in scene.checks],
        "controls": [control._asdict() for control in scene.controls if live],
        "notes": list(dict.fromkeys(scene.picture.notes)),
    }


def motion_data(picture: Picture) -> dict[str, Any]:
    """What motion.js needs to move a picture's actors and to play its sprites."""

    def flat(points: Iterable[Point]) -> list[int]:
        return [round(value) for point in points for value in point]

    actors = picture.actors[:_MOST_ACTORS]
    return {
        "counts": {actor.color: len(picture.shapes[actor.color]) for actor in actors},
        "actors": [[a.color, a.place, a.key, a.origin and flat(a.origin)] for a in actors],
        "pose": picture.pose,
        "sprites": [
            {
                "shapes": [
                    [c, outline_text(drawing.shapes[c])] for c in LAYERS if c in drawing.shapes
                ],
                "labels": drawing.labels,
                "track": [at and flat([at]) for at in track],
                "turns": [[flat([at]) for at in way] for way in turns],
            }
            for drawing, track, turns in picture.sprites
        ],
    }


def outline_text(shapes: Iterable[Sequence[Point]]) -> str:
    """Polygons as the `d` of one SVG path."""
    outlines = (" ".join(f"{x:.1f} {y:.1f}" for x, y in shape) for shape in shapes)
    return f"M{'zM'.join(outlines)}z".replace(".0", "")


def slide(scene: Scene, step: int = 0, count: int = 1) -> Picture:
    """The whole scene as one 16:9 picture."""
    page = Picture(*SLIDE)
    page.text((28, 38), fit(scene.title, 30, 1050), "ink", 30, "start")
    if count > 1:
        page.text((1252, 38), f"{step + 1} / {count}", "quiet", 18, "end")
    page.paste(scene.picture.still(), (24, 76), 1.2)
    left = 960
    y = page.paragraph((left, 88), scene.heading, 1268 - left, "ink", 18)
    y = page.paragraph((left, y), scene.cited, 1268 - left, "quiet", 16) + 10
    for number, line in enumerate(scene.code):
        indent = 9 * (len(line) - len(line.lstrip()))
        if number == scene.line:
            page.rect(Box(left - 8, y - 14, 1268, y + 14), "glow")
            page.rect(Box(left - 12, y - 14, left - 7, y + 14), "accent")
        color = "ink" if number == scene.line else "quiet"
        page.text(
            (left + indent, y), fit(line.strip(), 16, 1270 - left - indent), color, 16, "start"
        )
        y += 26
    y += 12
    for name, value in scene.facts:
        if y < 540:
            page.text((left, y), fit(bare(name), 17, 230), "quiet", 17, "start")
            x = left + max(110, min(230, text_width(name, 17)) + 12)
            y = page.paragraph((x, y), value, 1268 - x, "ink", 17) + 4
    notes = " ".join(dict.fromkeys(scene.picture.notes))
    if notes:
        page.text((28, 574), fit(notes, 16, 1220), "quiet", 16, "start")
    size = next((s for s in (25, 21) if len(wrap(scene.sentence, s, 1224)) <= 3), 17)
    page.paragraph((28, 612), "" if scene.spoken_only else scene.sentence, 1224, "ink", size)
    return page
