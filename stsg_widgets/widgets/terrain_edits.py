"""The changes that the editor can make to a game's terrain."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from ..core.errors import GameError
from ..core.game.numbers import Number, ratio, to_number
from ..core.game.rules import Game
from ..scenes.activities.editor import Feature, features_of


def _with(game: Game, features: Sequence[Feature]) -> Game:
    kinds = ("obstacle", "zone", "post")
    obstacles, zones, posts = ([f.numbers for f in features if f.kind == kind] for kind in kinds)
    return game.replace(obstacles=obstacles, zones=zones, posts=[h for (h,) in posts] or None)


def without_feature(game: Game, feature: Feature) -> Game:
    return _with(game, [other for other in features_of(game) if other != feature])


def with_number(game: Game, feature: Feature, index: int, given: Any) -> tuple[Game, Feature]:
    """The game with one of a feature's numbers changed, and that feature as it now is."""
    numbers = list(feature.numbers)
    numbers[index] = to_number(given, feature.fields[index])
    changed = feature._replace(numbers=tuple(numbers))
    return _with(game, [changed if f == feature else f for f in features_of(game)]), changed


def dragged_number(game: Game, feature: Feature, index: int, to: Number) -> Number:
    """An end stops short of its other end, and a zone at the next zone."""
    if feature.kind == "post":
        return feature.numbers[0] if to in (game.posts or ()) else to
    low, high = feature.numbers[:2]
    zones = game.zones * (feature.kind == "zone")
    if index == 0:
        return max([to, *(z.high for z in zones if z.high <= low)]) if to < high else low
    return min([to, *(z.low for z in zones if z.low >= high)]) if to > low else high


def with_feature(game: Game, kind: str) -> tuple[Game, Feature]:
    """Put a new feature in the middle of the longest stretch that has none."""
    features = features_of(game)
    if kind == "post" and not game.posts:  # One post alone would pin every patrol to it.
        posts = sorted({game.length * n // 4 for n in range(5)})
        return game.replace(posts=posts), Feature(kind, (posts[-1],))
    rivals = [f.numbers[:2] for f in features if (f.kind == "post") == (kind == "post")]
    ends = sorted({0, game.length, *(h for pair in rivals for h in pair if 0 <= h <= game.length)})
    free = [(a, b) for a, b in pairwise(ends) if not any(r[0] <= a < r[-1] for r in rivals)]
    low, high = max(free, key=lambda pair: pair[1] - pair[0], default=(0, 0))
    low, high = -(-low // 1), high // 1
    if high - low < 1 + (kind == "post"):
        raise GameError(f"The line has no room for another {kind}. Remove or shorten something.")
    width = max(1, (high - low) // (6 if kind == "obstacle" else 3))
    start = (low + high - width) // 2
    numbers = {
        "obstacle": (start, start + width),
        "zone": (start, start + width, ratio(game.speed, 2)),
        "post": ((low + high) // 2,),
    }
    added = Feature(kind, numbers[kind])
    return _with(game, [*features, added]), added


def with_time(game: Game, t: int, given: Any) -> Game:
    times = list(game.times or range(1, game.rounds + 1))
    return game.replace(times=[*times[: t - 1], given, *times[t:]])
