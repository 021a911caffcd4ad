"""What an export shows: which stages, and which of their steps."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ..core.errors import GameError, brief, unknown
from ..core.game.numbers import is_list, to_whole
from ..core.game.rules import Game
from ..core.progress import report
from ..core.trace import Trace
from ..scenes.kit.scene import Scene
from ..scenes.kit.story import Frame, Picks, Story
from ..scenes.stories import NAMES, STORIES, tell


class Chapter(NamedTuple):
    name: str
    story: Story
    picks: Picks
    steps: Sequence[int]


def run_of(source: Any) -> Trace:
    """The run behind a game, a run, a stage or a walkthrough."""
    if isinstance(source, Game):
        return Trace(source)
    if not isinstance(run := getattr(source, "_run", source), Trace):
        raise GameError(
            f"Cannot export {brief(source)}. Give a game, a run, a stage or a walkthrough."
        )
    return run


def chapters_of(source: Any, stage: Any, steps: Any, single: bool) -> list[Chapter]:
    """By default, all that the source holds. A `single` picture defaults to what a widget shows."""
    run = run_of(source)
    shown = (
        {widget._name: widget for widget in source._exportable(single and not stage)}
        if hasattr(source, "_exportable")
        else {}
    )
    names = list(shown or (["game"] if single else STORIES))
    if stage is not None:
        names = list(stage) if is_list(stage) else [stage]
    if not names or (len(names) > 1 and (single or not isinstance(steps, Mapping | None))):
        raise GameError(
            f"Choose one stage for {'this file' if single else 'these steps'}: {', '.join(NAMES)}."
        )
    chapters = []
    for name in names:
        if not isinstance(name, str) or name not in NAMES:
            raise unknown("stage", name, NAMES)
        if widget := shown.get(name):
            story, picks, current = widget._story, widget._picks, widget.step
            if widget._failure:
                raise GameError(widget._failure)
        else:
            story, picks = tell(NAMES[name], run), {}
            current = len(story.frames) - 1
        wanted = steps.get(name) if isinstance(steps, Mapping) else steps
        chosen = (
            _steps(wanted, story.frames)
            if wanted is not None
            else [current]
            if single
            else range(len(story.frames))
        )
        if not chosen or (single and len(chosen) > 1):
            raise GameError(
                f"That is {len(chosen)} steps. SVG and PNG hold one; PDF, GIF and HTML hold one "
                "or more."
            )
        chapters.append(Chapter(name, story, picks, chosen))
    return chapters


def _steps(steps: Any, frames: Sequence[Frame]) -> Sequence[int]:
    """Indices, or kinds of frame, each of which stands for the first frame of that kind."""
    count, kinds = len(frames), [frame.kind for frame in frames]
    if isinstance(steps, slice):
        return range(count)[steps]
    chosen = []
    for step in steps if is_list(steps) else [steps]:
        if isinstance(step, str) and step not in kinds:
            raise unknown("kind of step", step, dict.fromkeys(kinds))
        index = kinds.index(step) if isinstance(step, str) else step
        chosen.append(
            to_whole(index, f"The stage has {count} steps, and an index", -count, count - 1) % count
        )
    return chosen


def scenes_of(chapters: Sequence[Chapter]) -> Iterator[tuple[Chapter, int, Scene]]:
    """Each chosen step's scene, with progress reported."""
    listed = [(chapter, step) for chapter in chapters for step in chapter.steps]
    for done, (chapter, step) in enumerate(listed, 1):
        report(f"Drawing step {done:,} of {len(listed):,}")
        yield chapter, step, chapter.story.scene(step, chapter.picks)
