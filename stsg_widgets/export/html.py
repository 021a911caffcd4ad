"""The walkthrough as one page that needs no network and no kernel."""

import base64
import json
import zlib
from collections.abc import Sequence

from .. import web
from ..scenes.kit.page import page_data, sections_of
from ..scenes.kit.picture import HEIGHT, WIDTH
from .chapters import Chapter, scenes_of
from .svg import svg_parts

_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Spatio-temporal security games, step by step</title><link rel="icon" href="data:,">
<style>{styles}
html, .stsg {{ color-scheme: light dark }}
body {{ margin: 12px; background: light-dark(#fff, #111) }}</style></head>
<body><main class="stsg stsg-page"><noscript>This page needs JavaScript.</noscript>
<div class="stsg-grid"><div class="stsg-picture">
<svg viewBox="0 0 {width} {height}" aria-hidden="true"></svg></div>
<div id="player"></div></div></main>
<script type="text/plain" id="steps">{data}</script>
<script type="module">{script}</script></body></html>
"""


def html_page(chapters: Sequence[Chapter]) -> str:
    """Steps share most shapes, so each SVG element is stored once, and all is packed."""
    parts: dict[str, int] = {}
    pages: dict[str, list[object]] = {chapter.name: [] for chapter in chapters}
    for chapter, _, scene in scenes_of(chapters):
        drawing = [
            parts.setdefault(part, len(parts)) for part in svg_parts(scene.picture, themed=True)
        ]
        pages[chapter.name].append(page_data(scene, live=False) | {"drawing": drawing})
    stages = [
        {
            "name": name,
            "pages": pages[name],
            "sections": sections_of([story.frames[n] for n in steps]),
        }
        for name, story, _, steps in chapters
    ]
    data = zlib.compress(json.dumps({"parts": list(parts), "stages": stages}).encode())
    return _PAGE.format(
        styles=web.styles(),
        script=web.script("page.js"),
        data=base64.b64encode(data).decode(),
        width=WIDTH,
        height=HEIGHT,
    )
