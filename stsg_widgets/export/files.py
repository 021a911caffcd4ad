"""`export`: pick a writer by the file's suffix."""

from collections.abc import Iterator, Sequence
from typing import Any, BinaryIO

from ..core.chain.solution import Solution, solve
from ..core.errors import GameError, TooLargeError, unknown
from ..core.game.rules import Game
from ..core.game.strategy import PureStrategy
from ..core.progress import showing_progress
from ..formats.files import FilePath, as_path, replacing
from ..scenes.kit.picture import Picture
from ..scenes.kit.words import bare
from ..web import IN_BROWSER
from .chapters import Chapter, chapters_of, each_step, holding
from .html import html_page
from .strategy import write_strategy, write_workbook
from .svg import svg_document

SUFFIXES = (".svg", ".png", ".pdf", ".gif", ".html", ".csv", ".xlsx")
MAX_GIF_STEPS = 1000  # Pillow keeps every frame in memory.


def export(
    game_or_stage: Any, path: FilePath, *, stage: Any = None, steps: Any = None, pace: Any = None
) -> None:
    """Write a game, a run, a stage or a walkthrough to a file of the kind that its suffix names.

    SVG and PNG hold one step; PDF, GIF and HTML hold many; CSV and xlsx hold the strategy.
    `stage` is "game", "intervals", "day_graph", "lp", "crosses", "extraction" or "chain", or a
    list of them. `steps` indexes one stage's steps from 0: a number, a list or a slice; a
    frame's `kind` stands for the first frame of that kind. For several stages, give a dict by name.
    `pace` keeps only the stops of "overview" or "steps"; without it, every step is kept.
    """
    suffix = as_path(path).suffix.lower()
    if suffix not in SUFFIXES:
        raise unknown("suffix", suffix, SUFFIXES)
    if IN_BROWSER and suffix in (".png", ".pdf", ".gif"):
        raise GameError(
            f"A {suffix} file needs Pillow and matplotlib, which cannot load in the browser. "
            "Export .svg or .html, or install stsg-widgets on a computer."
        )
    with showing_progress(), replacing(path) as file:
        if suffix in (".csv", ".xlsx"):
            if stage is not None or steps is not None or pace is not None:
                raise GameError(
                    "A CSV or xlsx file holds the strategy, so it takes no stage, steps or pace."
                )
            write = write_strategy if suffix == ".csv" else write_workbook
            write(_strategy_of(game_or_stage), file)
        else:
            single = suffix in (".svg", ".png")
            _write_pictures(chapters_of(game_or_stage, stage, steps, pace, single), suffix, file)


def _slides(chapters: Sequence[Chapter]) -> Iterator[Picture]:
    return (chapter.slide(step) for chapter, step in each_step(chapters))


def _write_pictures(chapters: Sequence[Chapter], suffix: str, file: BinaryIO) -> None:
    # matplotlib and Pillow load only for the formats that need them.
    if suffix == ".html":
        file.write(html_page(chapters).encode())
    elif suffix == ".svg":
        [(chapter, step)] = each_step(chapters)
        file.write(svg_document(chapter.slide(step), bare(chapter.scene(step).sentence)).encode())
    elif suffix == ".pdf":
        from .pdf import write_pdf

        write_pdf(_slides(chapters), file)
    elif suffix == ".png":
        from .raster import png_bytes

        file.write(png_bytes(next(_slides(chapters)), 1.5))
    else:
        from .raster import write_gif

        if (count := sum(len(chapter.steps) for chapter in chapters)) > MAX_GIF_STEPS:
            raise TooLargeError(
                f"That is {count:,} steps, and a GIF takes {MAX_GIF_STEPS:,}. Choose a stage, a "
                "pace or some steps."
            )
        write_gif(_slides(chapters), file)


def _strategy_of(source: Any) -> Sequence[PureStrategy]:
    solved = solve(source) if isinstance(source, Game) else source
    return (
        solved.strategy if isinstance(solved, Solution) else holding(solved).run.extraction.result
    )
