"""The order on attacks, and the sweep that finds its heaviest chains."""

import copy
import math
from bisect import bisect_left
from collections.abc import Sequence
from typing import Any

from ..game.numbers import Number, common_denominator
from ..game.rules import Attack

SHORT_BITS = 2048  # Up to this length, whole numbers over one denominator are cheap.


class Order:
    """The order i ≺ j (j is too far above i for one patrol), laid out for a sweep.

    i ≺ j exactly when high_i ∓ Δt_i < low_j ∓ Δt_j for both signs. The sweep follows the
    first sign, and a staircase of best sums follows the second.
    """

    def __init__(self, listed: Sequence[Attack], speed: Number) -> None:
        ends = [attack.low for attack in listed] + [attack.high for attack in listed]
        whole = set(map(type, [speed, *ends])) == {int}
        if not whole and (scale := common_denominator([speed, *ends], SHORT_BITS)):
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

    def upside_down(self) -> "Order":
        """The same attacks with the line turned over, so that sums below are sums above."""
        count, other = len(self._events) // 2, copy.copy(self)
        other._rising = [-key for key in self._rising[count:] + self._rising[:count]]
        other._events = [(event + count) % (2 * count) for event in reversed(self._events)]
        return other

    def heaviest(self, gains: Sequence[Any]) -> list[int]:
        """The chain with the largest sum of gains, from the lowest attack up."""
        below, parents = self.sums_below(gains)
        totals = [under + gain for under, gain in zip(below, gains, strict=True)]
        chain = [totals.index(max(totals))]
        while parents[chain[-1]] >= 0:
            chain.append(parents[chain[-1]])
        return chain[::-1]
