"""A story is the frames of one stage, and their scenes."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar

from ...core.game.grid import Grid, grid_of
from ...core.trace import Trace
from .picture import Picture
from .scene import Scene


@dataclass(frozen=True)
class Frame:
    """One stop of the player.

    `record` is the step of the phase that it shows, if any; its fields read as the frame's own.
    `section` is the entry of the jump menu under which it falls.
    """

    kind: str
    section: str
    round: int | None = None
    record: Any = None
    detail: Any = field(default=None, repr=False)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or not hasattr(self.record, name):
            raise AttributeError(f"This frame has no field {name!r}.", name=name)
        return getattr(self.record, name)

    def __repr__(self) -> str:
        return f"<{self.kind}: {self.record or self.section}>"


Picks = dict[str, Any]  # What the user has chosen in a stage; a scene depends on nothing else.


class Story:
    """A subclass lists its `frames`, and has a method `draw_<kind>` for each kind of frame."""

    title: ClassVar[str]
    code: ClassVar[Sequence[str]] = ()
    frames: Sequence[Frame]

    def __init__(self, run: Trace) -> None:
        self.run, self.game = run, run.game

    @cached_property
    def grid(self) -> Grid:
        return grid_of(self.game)

    def scene(self, step: int, picks: Picks) -> Scene:
        frame = self.frames[step]
        scene: Scene = getattr(self, f"draw_{frame.kind}")(frame, picks)
        return scene

    def pick(self, step: int, picks: Picks, action: str, value: Any) -> int:
        """Record a choice in `picks`, and return the step to show. A second press undoes it."""
        picks[action] = None if picks.get(action) == value else value
        return step

    def make(self, picture: Picture, sentence: str, line: int | None = None, **rest: Any) -> Scene:
        return Scene(self.title, picture, sentence, self.code, line, **rest)
