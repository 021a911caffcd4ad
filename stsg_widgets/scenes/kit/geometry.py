"""Points and boxes. The origin is the top left corner."""

from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )


def around(at: Point, across: float, up: float | None = None) -> Box:
    """The box that reaches this far from a point."""
    return Box(at[0] - across, at[1] - (up or across), at[0] + across, at[1] + (up or across))


def along(start: Point, end: Point, part: float) -> Point:
    return start[0] + (end[0] - start[0]) * part, start[1] + (end[1] - start[1]) * part
