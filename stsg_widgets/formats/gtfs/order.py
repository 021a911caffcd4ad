"""A line through every station, where the trips' calls agree on one order."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise

from ...core.errors import GameError
from .geometry import SHARP_BEND, Path, Station, bend, farthest, length, marks
from .track import turning_point


class NoLineError(GameError):
    """The trips form a loop, a fork, or separate lines."""


def in_order(routes: Mapping[Path, str], join_at_corners: bool) -> Path:
    """The longest run is the backbone, and the others add the stations that it lacks.

    `routes` gives each path's route. Routes that only meet end to end, at a sharp angle, count as
    one line only with `join_at_corners`.
    """
    runs = sorted({run for path in routes for run in _runs(path)}, key=lambda run: (-len(run), run))
    steps = {pair for run in runs for pair in pairwise(run)}
    links = set(map(frozenset, steps))
    line = list(runs.pop(0))
    while runs:
        known = set(line)
        run = max(runs, key=lambda run: min(2, len(known.intersection(run))))
        runs.remove(run)
        if known.isdisjoint(run):
            raise NoLineError(f"no trip joins {run[0].name!r} to {line[0].name!r}")
        options = [merged for way in (run, run[::-1]) if (merged := _merge(line, way))]
        if not options:
            raise NoLineError(
                f"trips call at the stations from {run[0].name!r} to {run[-1].name!r} in "
                "different orders"
            )
        line = min(
            options, key=lambda o: (sum(frozenset(p) not in links for p in pairwise(o)), length(o))
        )
    # Where no trip runs straight between two neighbours, their order is a guess from the map.
    for before, station, after in zip(line, line[1:], line[2:], strict=False):
        if bend(before, station, after) <= SHARP_BEND:
            continue
        if not {frozenset((before, station)), frozenset((station, after))} <= links:
            raise NoLineError(f"the line forks near {station.name!r}")
        sides = [
            {routes[p] for p in routes if station in p and end in p} for end in (before, after)
        ]
        if not join_at_corners and sides[0].isdisjoint(sides[1]):
            raise NoLineError(f"two of them only meet at an angle, at {station.name!r}")
    # A hairpin has trips both ways. The way there and the way back, end to end, have not.
    along = dict(zip(line, marks(line), strict=True))
    ways = [
        sum(
            high - low
            for low, high in pairwise(along.values())
            if any(along[step[way]] <= low and high <= along[step[1 - way]] for step in steps)
        )
        for way in (0, 1)
    ]
    if 2 * min(ways) < length(line) and (turn := turning_point(tuple(line))):
        raise NoLineError(f"the line runs back beside itself from {line[turn].name!r}")
    return tuple(line)


def _runs(path: Path) -> Iterator[Path]:
    """A trip's stations, split wherever it turns back, even if it skips stops on its way back."""
    run: list[Station] = []
    for station, _ in groupby(path):
        if station in run:
            since = run.index(station)
            turn = since + max(1, farthest(run[since:], station))
            yield tuple(run[: turn + 1])
            run = run[turn:]
        run.append(station)
    yield tuple(run)


def _merge(line: Sequence[Station], run: Sequence[Station]) -> list[Station] | None:
    """The line with the run's new stations where they lengthen it least; None if orders clash."""
    merged, low = list(line), 0
    for n, station in enumerate(run):
        if station not in merged:
            high = next((merged.index(later) for later in run[n:] if later in merged), len(merged))

            def detour(place: int, station: Station = station) -> float:
                before, after = merged[max(0, place - 1) : place], merged[place : place + 1]
                return length([*before, station, *after]) - length(before + after)

            merged.insert(min(range(low, high + 1), key=detour, default=0), station)
        if merged.index(station) < low:
            return None
        low = merged.index(station) + 1
    return merged
