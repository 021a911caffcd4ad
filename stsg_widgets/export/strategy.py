"""The defender's strategy as CSV."""

import warnings
from collections.abc import Sequence
from decimal import Context
from typing import BinaryIO

from ..core.game.numbers import exact_text
from ..core.game.strategy import PureStrategy

MOST_CHARACTERS = 200_000_000  # In the probability column, which repeats in every row.


def write_strategy(strategy: Sequence[PureStrategy], file: BinaryIO) -> None:
    """Each pure strategy is a block of rows that starts at patrol 1, round 1."""
    rows = len(strategy[0].paths) * len(strategy[0].paths[0])
    digits = [day.probability.denominator.bit_length() * 0.6 for day in strategy]
    exact = max(digits) < 100 or rows * sum(digits) <= MOST_CHARACTERS
    if not exact:
        warnings.warn(
            "The exact probabilities are too long to repeat in every row, so they are rounded to "
            "30 digits. solution.strategy has them exactly.",
            stacklevel=3,
        )
    file.write(b"probability,patrol,round,position\n")
    for day in strategy:
        top, bottom = day.probability.as_integer_ratio()
        chance = exact_text(day.probability) if exact else Context(prec=30).divide(top, bottom)
        for k, path in enumerate(day.paths, 1):
            lines = (f"{chance},{k},{t},{exact_text(h)}\n" for t, h in enumerate(path, 1))
            file.write("".join(lines).encode())
