"""A line for trips that share a corridor but not their stops, as a bus's two directions do."""

from collections.abc import Collection, Sequence

from .geometry import SHARP_BEND, Path, bend, length, metres
from .order import NoLineError
from .stations import SAME_PLACE_WITHIN
from .track import Foot, Track, legs, nearness


def corridor(paths: Collection[Path]) -> Track:
    """The longest leg of any trip, and what the others add at its ends."""
    every = sorted({leg for path in paths for leg in legs(path)}, key=lambda p: (-length(p), p))
    track = Track(every[0], nearness(every[0]))
    for leg in every[1:] * 2:  # A leg may touch the track only once another has added to it.
        if (longer := _extended(track, leg)) != track.path:
            track = Track(longer, track.near)
    _check_for_loops(track)
    for leg in every:
        feet, _ = track.follow(leg)
        on = [is_on(foot, track, n in (0, len(leg) - 1)) for n, foot in enumerate(feet)]
        if not any(on):
            raise NoLineError(f"no trip joins {leg[0].name!r} to {track.path[0].name!r}")
        if not all(on):
            last = next(n for n in range(len(on)) if on[n] and not all(on[max(n - 1, 0) : n + 2]))
            raise NoLineError(f"the line forks near {leg[last].name!r}")
        if crosses(leg, feet):
            raise NoLineError(f"the trips from {leg[0].name!r} run across the line, not along it")
    return track


def is_on(foot: Foot, track: Track, at_an_end: bool) -> bool:
    """A trip that ends aside of a long stretch has left it; one that comes back may not have."""
    return foot.aside <= (track.near if at_an_end else foot.allowed)


def crosses(leg: Path, feet: Sequence[Foot]) -> bool:
    return metres(leg[0], leg[-1]) > 2 * abs(feet[-1].along - feet[0].along) + SAME_PLACE_WITHIN


def _extended(track: Track, leg: Path) -> Path:
    feet, upwards = track.follow(leg)
    pairs = list(zip(leg, feet, strict=True))[:: 1 if upwards else -1]
    on = [n for n, (_, foot) in enumerate(pairs) if foot.aside <= track.near]
    if len(on) < 2 or abs(pairs[on[-1]][1].along - pairs[on[0]][1].along) < 1:
        return track.path
    path = list(track.path)
    for end in (track.length, 0.0):  # The top end; then, with both turned round, the other.
        inside = [
            n for n, (_, foot) in enumerate(pairs) if foot.aside <= track.near and foot.along != end
        ]
        tail = [station for station, _ in pairs[max(inside, default=-1) + 1 :]]
        (before, last), reach = path[-2:], float(SAME_PLACE_WITHIN)
        arrives = any(metres(station, last) <= track.near for station, _ in pairs)
        if tail and (arrives or bend(before, last, tail[0]) < SHARP_BEND / 2):
            for station in tail:
                # The stop across the street is not past the end.
                far, ahead = metres(last, station), bend(before, last, station) < SHARP_BEND
                if far > reach and (ahead or far > track.near):
                    reach = far
                    path.append(station)
        path.reverse()
        pairs.reverse()
    return tuple(path)


def _check_for_loops(track: Track) -> None:
    """A turn round a block is part of the line. A ring is not."""
    path = track.path
    for n, station in enumerate(path):
        again = [m for m in range(n + 1, len(path)) if path[m] == station]
        if n == 0 and metres(station, path[-1]) <= track.near:
            again.append(len(path) - 1)
        if again and any(metres(station, far) > 2 * track.near for far in path[n : again[-1]]):
            raise NoLineError(f"a trip loops back to {station.name!r}")
