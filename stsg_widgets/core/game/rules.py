"""The game: moving weighted targets on a line, and the rules for the patrols."""

import dataclasses
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from ..errors import GameError, TooLargeError, brief, unknown
from ..tables import MOST, cell_text, table
from .features import Features, finer, lay_out, read_features
from .labels import Landmarks, is_printable, read_clock
from .numbers import MAX_DIGITS, Number, is_list, meant, plain, tidy, to_number, to_whole
from .terrain import Line, Obstacle, Zone

MAX_CELLS = 2_000_000
MAX_PATROLS = 10_000


def check_size(targets: int, rounds: int) -> None:
    """Refuse a game with too many cells, before anything of that size is built."""
    if targets * rounds > MAX_CELLS:
        raise TooLargeError(
            f"{targets:,} targets × {rounds:,} rounds is past the limit of {MAX_CELLS:,}. "
            "Use fewer targets or rounds."
        )


def _not_negative(value: object, what: str) -> Number:
    number = to_number(value, what)
    if number < 0:
        raise GameError(f"{what} is {number}. Give a number of 0 or more.")
    return number


def _per_round(values: Iterable[Any], what: str) -> tuple[Number | None, ...]:
    ceiling = 10**MAX_DIGITS
    return tuple(
        value
        if value is None or (type(value) is int and abs(value) < ceiling)
        else to_number(value, f"{what} in round {t}")
        for t, value in enumerate(values, 1)
    )


def _largest(track: Iterable[Any]) -> float:
    numbers = (h for h in track if isinstance(h, int | float | Fraction) and -1e15 < h < 1e15)
    return max((abs(float(h)) for h in numbers), default=0)


def _without_dust(track: Any) -> Any:
    if not any(issubclass(kind, float) for kind in set(map(type, track))):
        return track
    largest = _largest(track)
    return [meant(h, largest) if isinstance(h, float) and math.isfinite(h) else h for h in track]


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Target:
    """A target with a position (h) and a weight (w) for each round.

    A position of None means absent. One weight stands for every round. The weight of
    an absent target has no effect, and comparisons ignore it.
    """

    name: str
    positions: tuple[Number | None, ...]
    weights: tuple[Number, ...]

    def __init__(self, name: str, positions: Any, weights: Any = 1) -> None:
        if not is_printable(name):
            raise GameError(f"A target's name is {brief(name)}. Give printable text, such as 'A'.")
        who = f"Target {brief(str(name))}"
        if not is_list(positions) or len(positions) == 0:
            raise GameError(
                f"{who}: positions is {brief(positions)}. "
                "Give a list with one for each round, with None where it is absent."
            )
        check_size(1, len(positions))
        places = _per_round(_without_dust(positions), f"{who}: the position")
        if not is_list(weights):
            weights = (_not_negative(weights, f"{who}: the weight"),) * len(places)
        if len(weights) != len(places):
            raise GameError(
                f"{who} has {len(weights)} weights but {len(places)} positions. "
                "Give one weight for each round, or a single number for all."
            )
        stakes = _per_round(weights, f"{who}: the weight")
        for t, (place, stake) in enumerate(zip(places, stakes, strict=True), 1):
            if (place is not None) if stake is None else stake < 0:
                _not_negative(stake, f"{who}: the weight in round {t}")
        object.__setattr__(self, "name", str(name))
        object.__setattr__(self, "positions", places)
        object.__setattr__(self, "weights", tuple(stake or 0 for stake in stakes))

    def _key(self) -> tuple[object, ...]:
        pairs = zip(self.positions, self.weights, strict=True)
        return self.name, self.positions, tuple(w for h, w in pairs if h is not None)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Target) and (self is other or self._key() == other._key())

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        positions, weights = plain_columns(self)
        return f"Target({self.name!r}, positions={positions}, weights={weights!r})"


def plain_columns(target: Target) -> tuple[list[Any], Any]:
    """A target's positions and weights as a person would write them."""
    weights = [plain(weight) for weight in target.weights]
    largest = _largest(target.positions)
    positions = [None if place is None else plain(place, largest) for place in target.positions]
    return positions, weights[0] if len(set(weights)) == 1 else weights


@dataclass(frozen=True, init=False, repr=False)
class Game:
    """`patrols` (K) guard `targets` on the line 0..`length` (M).

    A patrol moves at most `speed` (Δ) between rounds and guards what is within
    `radius` (R). It stands on whole positions unless the game is `continuous`.
    `clock` labels the rounds and `landmarks` the positions; comparisons ignore both.

    A discrete game may have terrain: the `times` of its rounds, `obstacles` as (low, high),
    `zones` as (low, high, speed), and the only `posts` where a patrol may stand.
    """

    length: Number
    speed: Number
    radius: Number
    patrols: int
    targets: tuple[Target, ...]
    continuous: bool
    clock: tuple[str, ...] | None = field(compare=False)
    landmarks: Mapping[str, Number] | None = field(compare=False)
    times: tuple[Number, ...] | None
    obstacles: tuple[Obstacle, ...]
    zones: tuple[Zone, ...]
    posts: tuple[int, ...] | None

    def __init__(
        self,
        *,
        length: Any,
        speed: Any,
        radius: Any,
        patrols: Any,
        targets: Iterable[Target],
        continuous: bool = False,
        clock: Any = None,
        landmarks: Any = None,
        times: Any = None,
        obstacles: Any = None,
        zones: Any = None,
        posts: Any = None,
    ) -> None:
        if type(continuous).__name__ not in ("bool", "bool_"):  # NumPy has its own.
            raise GameError(f"continuous is {brief(continuous)}. Give True or False.")
        rules = {"length": length, "speed": speed, "radius": radius}
        for name, value in rules.items():
            object.__setattr__(self, name, _not_negative(value, name))
        if not continuous and self.length % 1:
            raise GameError(
                f"length is {self.length}. Give a whole number, or make the game continuous."
            )
        object.__setattr__(self, "patrols", to_whole(patrols, "patrols", 1))
        if self.patrols > MAX_PATROLS:
            raise TooLargeError(f"patrols is {self.patrols:,}. The limit is {MAX_PATROLS:,}.")
        object.__setattr__(self, "targets", _checked_targets(targets))
        object.__setattr__(self, "continuous", bool(continuous))
        object.__setattr__(self, "clock", read_clock(clock, self.rounds))
        named = None if landmarks is None else Landmarks(landmarks)
        object.__setattr__(self, "landmarks", named or None)
        given = {"times": times, "obstacles": obstacles, "zones": zones, "posts": posts}
        for name, feature in read_features(self.rounds, self.length, given)._asdict().items():
            object.__setattr__(self, name, feature)
            if continuous and (feature or (feature == () and name == "posts")):
                raise GameError(
                    f"A continuous game cannot have {name}. Make it discrete, with whole "
                    "positions on a line as fine as you need."
                )
        _ = self._terrain  # It refuses a line with nowhere to stand.

    @cached_property
    def _terrain(self) -> Line:
        return Line(self.length, self.speed) if self.continuous else scaled_terrain(self, 1)

    @property
    def rounds(self) -> int:
        """The number of rounds, T."""
        return len(self.targets[0].positions)

    def replace(self, **changes: Any) -> "Game":
        """A copy with some fields changed. The clock goes if the number of rounds changes."""
        known = [known.name for known in dataclasses.fields(self)]
        for name in changes.keys() - known:
            raise unknown("field", name, known)
        fields: dict[str, Any] = {"clock": None, **changes}
        game = dataclasses.replace(self, **fields)
        if "clock" not in changes and game.rounds == self.rounds:
            object.__setattr__(game, "clock", self.clock)
        return game

    def __repr__(self) -> str:
        if len(self.targets) * self.rounds + len(self.posts or ()) <= 300:
            return as_python(self)
        return (
            f"<Game: {len(self.targets):,} targets, {self.rounds:,} rounds, "
            f"{self.patrols:,} patrols, length {self.length}>"
        )

    def _repr_html_(self) -> str:
        shown, more = range(min(self.rounds, MOST)), ["…"] * (self.rounds > MOST)
        rules = ("length", "speed", "radius", "patrols", "rounds")
        caption = ", ".join(f"{rule} {cell_text(getattr(self, rule))}" for rule in rules)
        caption = f"{'Continuous game' if self.continuous else 'Game'}: {caption}."
        heads = [self.clock[t] if self.clock else f"round {t + 1}" for t in shown]

        def cell(target: Target, t: int) -> str | None:
            h, w = target.positions[t], target.weights[t]
            return None if h is None else f"{cell_text(h)} ({cell_text(w)})"

        lines = ([a.name, *(cell(a, t) for t in shown), *more] for a in self.targets)
        for name in Features._fields:
            if feature := getattr(self, name):
                caption += f" {name.title()}: {cell_text(feature)}."
        caption += " A cell is position (weight)."
        return table(caption, ["target", *heads, *more], lines, len(self.targets))


def _checked_targets(given: Iterable[Target]) -> tuple[Target, ...]:
    targets: list[Target] = []
    for target in given if isinstance(given, Iterable) else ():
        if not isinstance(target, Target):
            raise GameError(
                f"targets holds {brief(target)}. Give Target(name, positions, weights)."
            )
        targets.append(target)
        first = targets[0]
        if len(target.positions) != len(first.positions):
            raise GameError(
                f"Target {brief(target.name)} has {len(target.positions)} positions but "
                f"{brief(first.name)} has {len(first.positions)}. "
                "Give one for each round, with None where it is absent."
            )
        check_size(len(targets), len(first.positions))
    if not targets:
        raise GameError(f"targets is {brief(given)}. Give a list of at least one Target.")
    [(name, count)] = Counter(target.name for target in targets).most_common(1)
    if count > 1:
        raise GameError(f"{count} targets have the name {brief(name)}. Give each its own.")
    return tuple(targets)


def check_game(game: object) -> Game:
    """Validate at the door of a function that takes a game."""
    if not isinstance(game, Game):
        raise GameError(f"game is {brief(game)}. Give a Game, such as examples.three_ferries().")
    return game


def plain_extras(game: Game) -> dict[str, Any]:
    """The labels and the terrain that a game has, as a person would write them."""
    extras = {
        "clock": list(game.clock or ()),
        "landmarks": {name: plain(place) for name, place in (game.landmarks or {}).items()},
        "times": list(map(plain, game.times or ())),
        "obstacles": [list(map(plain, obstacle)) for obstacle in game.obstacles],
        "zones": [list(map(plain, zone)) for zone in game.zones],
        "posts": list(game.posts or ()),
    }
    return {name: value for name, value in extras.items() if value}


def as_python(game: Game) -> str:
    """Source code that builds the game."""
    rules = [f"{name}={plain(getattr(game, name))!r}" for name in ("length", "speed", "radius")]
    rules += [f"patrols={game.patrols}"] + ["continuous=True"] * game.continuous
    rules += [f"{name}={value!r}" for name, value in plain_extras(game).items()]
    targets = "".join(f"    {target!r},\n" for target in game.targets)
    return f"Game({', '.join(rules)}, targets=[\n{targets}])"


def terrain_of(game: Game) -> Line:
    """Where the game's patrols may stand and how far they can get, in its own units."""
    return game._terrain


def is_plain(game: Game) -> bool:
    """Whether the game is the paper's, in which every move is at most `speed` long."""
    return not (game.times or game.obstacles or game.zones or game.posts)


def scaled_terrain(game: Game, scale: int, every: int = 1) -> Line:
    """The terrain with `scale` whole positions to a unit, and only one round in `every`."""
    times = tuple(game.times or range(game.rounds))[::every]
    features = Features(times, game.obstacles, game.zones, game.posts)
    return lay_out(int(game.length * scale), tidy(game.speed * scale), finer(features, scale))


def cover_range(game: Game, position: Number) -> tuple[Number, Number]:
    """The lowest and highest patrol positions that protect `position`; low > high if none."""
    low, high = position - game.radius, position + game.radius
    if type(low) is not int:
        low, high = (tidy(low), tidy(high)) if game.continuous else (math.ceil(low), high // 1)
    return game._terrain.within(low, high)


class Attack(NamedTuple):
    """A target in a round with something at stake, and its cover range `low`..`high`."""

    target: str
    round: int
    position: Number
    weight: Number
    low: Number
    high: Number


def attacks(game: Game, rounds: Iterable[int] | None = None, above: Number = 0) -> Iterator[Attack]:
    """The attacks in `rounds` (all by default) that weigh more than `above`, round by round."""
    top, bottom = above.numerator, above.denominator  # Comparing Fractions is slow.
    for t in range(1, game.rounds + 1) if rounds is None else rounds:
        for target in game.targets:
            position, weight = target.positions[t - 1], target.weights[t - 1]
            if position is not None and weight.numerator * bottom > top * weight.denominator:
                yield Attack(target.name, t, position, weight, *cover_range(game, position))
