"""The chain formula: the game's value with no LP. docs/algorithm.md has the proof.

A chain is a set of attacks of which no one patrol can protect two.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ..game.numbers import Number, common_denominator, common_multiple, ratio
from ..game.rules import Attack, Game, attacks, stride
from ..progress import report

_SHORT_BITS = 2048  # Up to this length, whole numbers over one denominator beat Fractions.


class Chain(NamedTuple):
    """Attacks from the lowest up, and what the attacker is sure to earn by mixing them."""

    value: Number
    attacks: tuple[Attack, ...]


class Order:
    """The order i ≺ j (j is too far above i for one patrol), laid out for a sweep.

    i ≺ j exactly when high_i ∓ Δt_i < low_j ∓ Δt_j for both signs. The sweep follows the
    first sign, and a staircase of best sums follows the second.
    """

    def __init__(self, listed: Sequence[Attack], speed: Number) -> None:
        ends = [attack.low for attack in listed] + [attack.high for attack in listed]
        whole = set(map(type, [speed, *ends])) == {int}
        if not whole and (scale := common_denominator([speed, *ends], _SHORT_BITS)):
            ends, speed = [int(end * scale) for end in ends], int(speed * scale)
        drifts = [speed * attack.round for attack in listed] * 2
        falling = [end - drift for end, drift in zip(ends, drifts, strict=True)]
        self._rising = [end + drift for end, drift in zip(ends, drifts, strict=True)]
        # The sort is stable, so at a tie a low end comes first, and the order stays strict.
        self._events = sorted(range(len(ends)), key=falling.__getitem__)

    def sums_below(self, gains: Sequence[Any]) -> tuple[list[Any], list[int]]:
        """For each attack with a gain: the best sum over a chain below it, and that chain's top."""
        count, rising = len(gains), self._rising
        below: list[Any] = [0] * count
        parents = [-1] * count
        keys: list[Any] = [-math.inf]
        sums: list[Any] = [0]
        owners = [-1]
        for event in self._events:
            if event < count:
                if gains[event] > 0:
                    stair = bisect_left(keys, rising[event], 1) - 1
                    below[event], parents[event] = sums[stair], owners[stair]
            elif gains[i := event - count] > 0:
                total, key = below[i] + gains[i], rising[event]
                start = stop = bisect_left(keys, key, 1)
                if sums[start - 1] >= total:
                    continue
                while stop < len(keys) and sums[stop] <= total:
                    stop += 1
                if stop == len(keys) or keys[stop] > key:
                    keys[start:stop], sums[start:stop], owners[start:stop] = [key], [total], [i]
        return below, parents

    def heaviest(self, gains: Sequence[Any]) -> list[int]:
        """The chain with the largest sum of gains, from the lowest attack up."""
        below, parents = self.sums_below(gains)
        totals = [under + gain for under, gain in zip(below, gains, strict=True)]
        chain = [totals.index(max(totals))]
        while parents[chain[-1]] >= 0:
            chain.append(parents[chain[-1]])
        return chain[::-1]


def needs(listed: Sequence[Attack], value: Number) -> tuple[list[Number], int]:
    """How often each attack must be stopped, 1 − u/w, and the number that stands for "always"."""
    p, q = value.numerator, value.denominator
    heavy = [w for w in {attack.weight for attack in listed} if w * q > p]
    scaled: dict[Number, Number]
    if multiple := common_multiple((w.numerator for w in heavy), _SHORT_BITS):
        unit = q * multiple
        scaled = {w: unit - p * w.denominator * (multiple // w.numerator) for w in heavy}
    else:
        unit, scaled = 1, {w: 1 - Fraction(value, w) for w in heavy}
    return [scaled.get(attack.weight, 0) for attack in listed], unit


def _rough_needs(listed: Sequence[Attack], value: Number) -> list[float]:
    u = float(value)
    return [1 - u / attack.weight for attack in listed]


def chain_value(chain: Sequence[Attack], patrols: int) -> Number:
    """(|C| − K) / Σ 1/w."""
    multiple = math.lcm(*{attack.weight.numerator for attack in chain})
    total = sum(multiple // a.weight.numerator * a.weight.denominator for a in chain)
    return ratio((len(chain) - patrols) * multiple, total)


def best_chain(game: Game, rounds: range | None = None) -> Chain:
    """The attacker's best chain in `rounds` (all by default), by Newton's method on u."""
    rounds = rounds or range(1, game.rounds + 1)
    best = Chain(0, ())
    if len(rounds) > 32:  # Part of the day gives a lower bound, which rules out the light attacks.
        best = best_chain(game, rounds[: len(rounds) // 16])
    report(f"Listing the attacks of {len(rounds):,} rounds")
    listed = list(attacks(game, rounds, above=math.floor(best.value)))
    for attack in listed:
        if attack.low > attack.high and attack.weight > best.value:
            best = Chain(attack.weight, (attack,))
    listed = [attack for attack in listed if attack.low <= attack.high]
    if not listed:
        return best
    order = Order(listed, stride(game))
    # Among many attacks floats find the chain, and exact passes have the last word.
    for exact in (False, True) if len(listed) > 20 else (True,):
        while True:
            report(f"Searching {len(listed):,} attacks for a better chain")
            gains = needs(listed, best.value)[0] if exact else _rough_needs(listed, best.value)
            chain = tuple(listed[i] for i in order.heaviest(gains))
            value = chain_value(chain, game.patrols)
            if value <= best.value:
                break
            best = Chain(value, chain)
    return best


def best_single_day(game: Game) -> Number:
    """What the best pure strategy loses.

    One day can stop all the attacks above some weight just if no chain of them is longer than K.
    """
    listed = list(attacks(game))
    lost = max((attack.weight for attack in listed if attack.low > attack.high), default=0)
    listed = [attack for attack in listed if attack.weight > lost]
    order = Order(listed, stride(game))

    def stoppable(limit: Number) -> bool:
        heavier = [int(attack.weight > limit) for attack in listed]
        return not any(heavier) or len(order.heaviest(heavier)) <= game.patrols

    limits = sorted({lost, *(attack.weight for attack in listed)})
    return limits[bisect_left(limits, True, key=stoppable)]
