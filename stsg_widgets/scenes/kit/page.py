"""What surrounds the picture: as data for the player in a browser, or drawn as one slide."""

from collections.abc import Sequence
from typing import Any

from .geometry import Box
from .picture import Picture, fit
from .scene import Scene
from .story import Frame
from .words import bare, text_width, wrap

SLIDE = (1280, 720)


def page_data(scene: Scene, live: bool = True) -> dict[str, Any]:
    """The scene's words and controls, for player.js. With no kernel, nothing can be picked."""
    return {
        "title": scene.title,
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


def sections_of(frames: Sequence[Frame]) -> list[tuple[str, int]]:
    """The entries of the jump menu, each with its first step."""
    return [
        (frame.section, step)
        for step, frame in enumerate(frames)
        if step == 0 or frame.section != frames[step - 1].section
    ]


def slide(scene: Scene, step: int = 0, count: int = 1) -> Picture:
    """The whole scene as one 16:9 picture."""
    page = Picture(*SLIDE)
    page.text((28, 38), fit(scene.title, 30, 1050), "ink", 30, "start")
    if count > 1:
        page.text((1252, 38), f"{step + 1} / {count}", "quiet", 18, "end")
    page.paste(scene.picture, (24, 76), 1.2)
    left, y = 960, 92.0
    for number, line in enumerate(scene.code):
        indent = 9 * (len(line) - len(line.lstrip()))
        if number == scene.line:
            page.rect(Box(left - 8, y - 14, 1268, y + 14), "glow")
            page.rect(Box(left - 12, y - 14, left - 7, y + 14), "accent")
        color = "ink" if number == scene.line else "quiet"
        page.text((left + indent, y), line.strip(), color, 16, "start")
        y += 28
    y += 18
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
