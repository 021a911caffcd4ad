"""Phase 1, GetIntervals: cut each round's line into intervals of equivalent positions."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ..game.grid import Grid, grid_of
from ..game.numbers import Number, tidy, to_whole
from ..game.rules import Game, check_game, is_plain
from ..graphs.partition import Partition
from ..progress import report, showing_progress
from ..tables import Tabled
from .limits import MAX_CANDIDATES, MAX_INTERVALS, past_max_edges, too_large
from .record import Phase

Cause = Literal["band start", "band end", "move down", "move up"]
Outcome = Literal["kept", "duplicate", "off the line"]


@dataclass(frozen=True, slots=True)
class PointStep(Tabled):
    """One candidate point. `source` is a target's name, or a point of the next round."""

    round: int
    cause: Cause
    source: str | int
    real: Number
    point: int
    outcome: Outcome

    def __str__(self) -> str:
        return (
            f"round {self.round}: {self.cause} of {self.source!r} is {self.real}, "
            f"point {self.point}, {self.outcome}"
        )


@showing_progress()
def get_intervals(
    game: Game, *, max_edges: int | None = None
) -> Phase[PointStep, tuple[Partition, ...]]:
    """Algorithm 1, from round T back to round 1.

    `max_edges` replaces the usual limits. Each point costs a day graph an edge, so it bounds them.
    """
    grid = grid_of(check_game(game))
    most = MAX_INTERVALS if max_edges is None else to_whole(max_edges, "max_edges", 1)
    steps: list[PointStep] = []
    partitions: list[Partition] = []
    kept = 0
    for t in range(game.rounds, 0, -1):
        report(f"Cutting round {t:,} into intervals")
        points = {0, grid.length + 1}  # Intervals are right-open, and position M needs one too.
        later = partitions[-1].points if partitions else ()
        for cause, source, real, point in _candidates(game, grid, t, later):
            outcome: Outcome = "duplicate" if point in points else "kept"
            if not 0 <= point <= grid.length + 1:
                outcome = "off the line"
            if outcome == "kept":
                points.add(point)
            steps.append(PointStep(t, cause, source, real, point, outcome))
        kept += len(points) - 1
        if max_edges is not None and (kept > most or len(steps) > 4 * most):
            raise past_max_edges(f"Cutting the line takes more than {most:,} points")
        if kept > most:
            raise too_large(game, f"The rounds have more than {most:,} intervals in all")
        if max_edges is None and len(steps) > MAX_CANDIDATES:
            raise too_large(game, f"Cutting the line takes more than {MAX_CANDIDATES:,} steps")
        partitions.append(Partition(t, tuple(sorted(points))))
    return Phase(tuple(steps), tuple(reversed(partitions)))


def _candidates(
    game: Game, grid: Grid, t: int, later: Sequence[int]
) -> Iterator[tuple[Cause, str | int, Number, int]]:
    """GetIntervalPoints: each place where protection, or the reach into round t + 1, changes."""
    terrain = grid.terrain
    for target in game.targets:
        if (position := target.positions[t - 1]) is not None:
            low = tidy((position - game.radius) * grid.scale)
            high = tidy((position + game.radius) * grid.scale)
            yield "band start", target.name, low, terrain.cut(math.ceil(low))
            yield "band end", target.name, high, terrain.cut(math.floor(high) + 1)
    # On the paper's line, `real` keeps the part of Δ that a whole position cannot use.
    spare = tidy(game.speed * grid.scale % 1) if is_plain(game) else 0
    for point in later:
        down, up = terrain.carried(point, t)
        yield "move down", point, down - spare, down
        yield "move up", point, up + spare, up
