"""A story is the frames of one stage, and their scenes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, ClassVar, NamedTuple

from ...core.errors import unknown
from ...core.game.grid import Grid, grid_of
from ...core.trace import Trace
from .picture import Picture
from .question import Question
from .scene import Scene
from .track import Track


@dataclass(frozen=True, slots=True)
class Frame:
    """One step of a stage.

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

    def __dir__(self) -> list[str]:
        theirs = (name for name in dir(self.record) if not name.startswith("_"))
        return sorted({*object.__dir__(self), *theirs})

    def __repr__(self) -> str:
        return f"<{self.kind}: {self.record or self.section}>"


Picks = dict[str, Any]  # What the user has chosen in a stage; a scene depends on nothing else.


OVERVIEW, STEPS, DETAILS = PACES = ("overview", "steps", "details")
PACE_NAMES = {OVERVIEW: "Overview", STEPS: "Steps", DETAILS: "Every detail"}


def check_pace(pace: object) -> str:
    if not isinstance(pace, str) or pace not in PACES:
        raise unknown("pace", pace, PACES)
    return pace


class Beat(NamedTuple):
    """One frame of an argument: a line for its outline, and how to draw and say it."""

    outline: str
    show: Callable[[], tuple[Picture, str]]


def beats(outline: Sequence[str], show: Callable[[int], tuple[Picture, str]]) -> list[Beat]:
    """The frames of an argument that one function draws, given each frame's index."""
    return [Beat(line, partial(show, n)) for n, line in enumerate(outline)]


class Reason(NamedTuple):
    """The argument that a step rests on, in at most four frames. Equal `key`s mean equal frames."""

    claim: str
    cited: str
    beats: Sequence[Beat]
    key: object = None


class Story:
    """A subclass lists its `frames`, and has a method `draw_<kind>` for each kind of frame.

    At the overview's stops, a method `sum_<kind>` takes its place if there is one. The first and
    the last frame are stops at every pace.
    """

    title: ClassVar[str]
    purpose: ClassVar[str] = ""
    cited: ClassVar[str] = ""
    code: Sequence[str] = ()
    frames: Sequence[Frame]
    epilogue: ClassVar[int] = 0  # The last frames, which come after the phase has closed.

    def __init__(self, run: Trace) -> None:
        self.run, self.game = run, run.game
        self._stops: dict[str, Sequence[int]] = {}
        self._tracks: dict[str, Track] = {}

    @cached_property
    def grid(self) -> Grid:
        return grid_of(self.game)

    @cached_property
    def steps(self) -> tuple[Frame, ...]:
        return tuple(self.frames)

    @property
    def closing(self) -> int:
        """The step on which the phase ends."""
        return len(self.frames) - 1 - self.epilogue

    def highlights(self) -> Iterable[int]:
        """The overview's stops: at most ten, besides the first and the last."""
        return range(len(self.frames))

    def idle(self, frame: Frame) -> object:
        """For a frame that changes nothing, the kind of which one is enough to see; else None."""
        return None

    def is_quick(self, step: int) -> bool:
        """Whether this step's scene can be made with no wait for a solver."""
        return True

    def reason(self, frame: Frame) -> Reason | None:
        return None

    def question(self, frame: Frame) -> Question | None:
        """The question that this frame answers, if that is a telling one."""
        return None

    def stops(self, pace: str) -> Sequence[int]:
        """The steps that Next visits. Each pace has those of the coarser ones."""
        if pace == DETAILS:
            return range(len(self.frames))
        if pace not in self._stops:
            chosen = {0, len(self.frames) - 1, *self.highlights()}
            seen = set()
            for step, frame in enumerate(self.frames if pace == STEPS else ()):
                if (kind := self.idle(frame)) is None or kind not in seen:
                    chosen.add(step)
                    seen.add(kind)
            self._stops[pace] = sorted(chosen)
        return self._stops[pace]

    def track(self, pace: str) -> Track:
        if pace not in self._tracks:
            self._tracks[pace] = Track(self.stops(pace), lambda step: self.frames[step].section)
        return self._tracks[pace]

    def first(self, kind: str, t: int | None = None) -> int:
        """The first step of this kind, in round t if that is given."""
        return next(n for n, f in enumerate(self.frames) if f.kind == kind and t in (None, f.round))

    def scene(self, step: int, picks: Picks, pace: str = DETAILS) -> Scene:
        frame = self.frames[step]
        draw = getattr(self, f"draw_{frame.kind}")
        if pace == OVERVIEW and step in self.stops(OVERVIEW):
            draw = getattr(self, f"sum_{frame.kind}", draw)
        scene: Scene = draw(frame, picks)
        return scene

    def why(self, reason: Reason, beat: int) -> Scene:
        picture, sentence = reason.beats[beat].show()
        picture.spots = []
        outline = [f"{n}. {each.outline}" for n, each in enumerate(reason.beats, 1)]
        heading = f"Why? {reason.claim}"
        return Scene(
            self.title, picture, sentence, outline, beat, heading=heading, cited=reason.cited
        )

    def pick(self, step: int, picks: Picks, action: str, value: Any) -> int:
        """Record a choice in `picks`, and return the step to show. A second press undoes it."""
        picks[action] = None if picks.get(action) == value else value
        return step

    def make(self, picture: Picture, sentence: str, line: int | None = None, **rest: Any) -> Scene:
        return Scene(
            self.title,
            picture,
            sentence,
            self.code,
            line,
            heading=self.purpose,
            cited=self.cited,
            **rest,
        )
