"""The defender's strategy as CSV, and as a workbook."""

import warnings
from collections.abc import Sequence
from decimal import Context
from importlib.util import find_spec
from typing import Any, BinaryIO

from ..core.errors import GameError, TooLargeError
from ..core.game.numbers import Number, exact_text
from ..core.game.strategy import PureStrategy
from ..core.progress import report

MOST_CHARACTERS = 200_000_000  # In the probability column, which repeats in every row.
SHEET_ROWS, CELL_CHARACTERS = 1_048_576, 32_767  # What a spreadsheet holds.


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


def write_workbook(strategy: Sequence[PureStrategy], file: BinaryIO) -> None:
    """The CSV's columns as real numbers, and beside them the exact values as text."""
    if not find_spec("openpyxl"):
        raise GameError("Writing xlsx needs openpyxl, which is not here. Export to CSV.")
    import openpyxl  # Slow to import, and rarely needed.

    rows = len(strategy[0].paths) * len(strategy[0].paths[0])
    longest = max(len(exact_text(day.probability)) for day in strategy)
    if rows * len(strategy) >= SHEET_ROWS:
        raise TooLargeError(
            f"The strategy has {rows * len(strategy):,} rows, and a sheet holds "
            f"{SHEET_ROWS - 1:,}. Export to CSV."
        )
    if longest > CELL_CHARACTERS or longest * rows * len(strategy) > MOST_CHARACTERS:
        raise TooLargeError(
            f"An exact probability has {longest:,} characters, too many for a sheet. Export to CSV."
        )
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Strategy")
    sheet.freeze_panes = "A2"
    for column in "ADEF":
        sheet.column_dimensions[column].width = 18

    def text(value: Number) -> Any:
        cell = openpyxl.cell.WriteOnlyCell(sheet, exact_text(value))
        cell.number_format = "@"  # So that 1/3 stays text even when the cell is edited.
        return cell

    sheet.append(
        ["probability", "patrol", "round", "position", "exact probability", "exact position", "day"]
    )
    for number, day in enumerate(strategy, 1):
        report(f"Writing day {number:,} of {len(strategy):,}")
        for k, path in enumerate(day.paths, 1):
            for t, h in enumerate(path, 1):
                numbers = [float(day.probability), k, t, float(h)]
                sheet.append([*numbers, text(day.probability), text(h), number])
    book.save(file)
