"""Merged cells. A workbook stores their value in the first cell alone."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias
from xml.etree import ElementTree

from .header import Row

Range: TypeAlias = tuple[int, int, int, int]  # Top, left, bottom and right, from 0.

_WIDEST = 16_384
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def unmerged(rows: Iterator[Row], ranges: Iterable[Range]) -> Iterator[Row]:
    """A merged number counts in each of its cells. Text does not, as it may be a title."""
    starting, running = defaultdict(list), list[tuple[Range, Any]]()
    for merged in ranges:
        starting[merged[0]].append(merged)
    for number, cells in rows:
        firsts = (
            (merged, cells[merged[1]])
            for merged in starting.pop(number - 1, ())
            if merged[1] < len(cells)
        )
        running = [(merged, value) for merged, value in running if merged[2] >= number - 1]
        running += [(merged, value) for merged, value in firsts if type(value) in (int, float)]
        cells = list(cells)
        spacer = all(cell in (None, "") for cell in cells)  # A whole record may be two rows high.
        for (_, left, _, right), value in () if spacer else running:
            end = min(right + 1, _WIDEST)
            cells += [None] * (end - len(cells))
            cells[left:end] = [value] * (end - left)
        yield number, cells


def xlsx_ranges(sheet: bytes) -> Iterator[Range]:
    from openpyxl.utils import range_boundaries

    for found in re.finditer(rb"<(?:\w+:)?mergeCell +ref=.([A-Z]+\d+:[A-Z]+\d+)", sheet):
        left, top, right, bottom = ((n or 1) - 1 for n in range_boundaries(found[1].decode()))
        yield top, left, bottom, right


def ods_ranges(content: bytes) -> dict[str, list[Range]]:
    """Those of each sheet. calamine finds them only in Excel's formats."""

    def count(element: ElementTree.Element, what: str) -> int:
        return int(element.get(f"{_TABLE}number-{what}", 1))

    ranges = defaultdict(list)
    for table in (
        ElementTree.fromstring(content).iter(f"{_TABLE}table") if b"-spanned" in content else ()
    ):
        top = 0
        for row in table.iter(f"{_TABLE}table-row"):
            left = 0
            for cell in row:
                high, wide = count(cell, "rows-spanned"), count(cell, "columns-spanned")
                if high * wide > 1:
                    ranges[table.get(f"{_TABLE}name", "")].append(
                        (top, left, top + high - 1, left + wide - 1)
                    )
                left += count(cell, "columns-repeated")
            top += count(row, "rows-repeated")
    return ranges
