"""Text files, workbooks and DataFrames, each as numbered rows below a header."""

import csv
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

from ...core.errors import GameError, brief, unknown
from ..choices import OpenChoiceError
from ..text import decode
from .header import HEADER_WITHIN, Header, Layout, Row, headers, no_header
from .workbooks import is_workbook, workbook_sheets


class UnreadableRowError(GameError):
    pass


class Sheet(NamedTuple):
    """`above` has the cells before the header. `guessed` is true of a guessed code page."""

    header: Header
    rows: Iterator[Row]
    above: Sequence[Any]
    delimiter: str = ""
    guessed: bool = False


def file_sheet(data: bytes, encoding: str | None, name: str | None) -> Sheet:
    """A workbook's one sheet that has a header, or the one with this name. In a text file, the
    delimiter is the one under which a header appears."""
    if not is_workbook(data):
        text, guessed = decode(data, encoding)
        found = _tables({mark: _text_rows(text, mark) for mark in ",;\t|"})
        mark = max(found, key=lambda mark: len(found[mark].header.cells))
        return found[mark]._replace(delimiter=mark, guessed=guessed)
    sheets = workbook_sheets(data)
    if name is not None and name not in list(sheets):
        raise unknown("sheet", name, sheets)
    found = _tables(sheets if name is None else {name: sheets[name]})
    if len(found) > 1:
        raise OpenChoiceError(
            f"The sheets {brief(list(found))} each hold a table. Choose one with sheet=.",
            "sheet",
            "Several sheets hold a table. Which is the game?",
            zip(found, found, strict=True),
        )
    return found.popitem()[1]


def frame_sheet(frame: Any) -> Sheet:
    """A pandas DataFrame. Its rows count from 1, and an index that says something is a column."""
    named = any(name is not None and name not in frame.columns for name in frame.index.names)
    if named:
        frame = frame.reset_index()
    elif frame.index.dtype.kind not in "iu" and frame.index.names == [None]:
        frame = frame.reset_index(names="", allow_duplicates=True)
    columns = [
        (
            None if missing else cell
            for cell, missing in zip(column.array, column.isna(), strict=True)
        )
        for _, column in frame.items()
    ]
    rows = chain([(0, list(frame.columns))], enumerate(zip(*columns, strict=True), 1))
    return _tables({"": rows})[""]


def _tables(readings: Mapping[str, Iterator[Row]]) -> dict[str, Sheet]:
    """Those that have a header. One in our own words outranks any that is only recognised."""
    found, seen = {}, list[Row]()
    for key, rows in readings.items():
        head, rest = _peek(rows)
        seen += head[:HEADER_WITHIN]
        ranked = sorted(headers(head), key=lambda h: (not h.in_our_words, h.layout != Layout.LIST))
        if ranked:
            below = [row for row in head if row[0] > ranked[0].row]
            above = [cell for row, cells in head if row < ranked[0].row for cell in cells]
            found[key] = Sheet(ranked[0], chain(below, rest), above)
    if not found:
        raise no_header(seen)
    return {key: sheet for key, sheet in found.items() if sheet.header.in_our_words} or found


def _peek(rows: Iterator[Row]) -> tuple[list[Row], Iterator[Row]]:
    """The first rows, and the rest. A fault waits, as another delimiter may have none."""

    def failing(error: GameError) -> Iterator[Row]:
        yield from ()
        raise error

    head = []
    try:
        for row in rows:
            head.append(row)
            if len(head) == HEADER_WITHIN + 20:
                break
    except UnreadableRowError as error:
        return head, failing(error)
    return head, rows


def _text_rows(text: str, delimiter: str) -> Iterator[Row]:
    start, ended, marks = 1, False, list[int]()

    def lines() -> Iterator[str]:
        nonlocal ended
        for match in re.finditer(r"[^\r\n]+(?:\r\n?|\n)?|\r\n?|\n", text):
            if match.end() - match.start() > 1_000_000:
                raise csv.Error("it is over a million characters long")
            marks.append(match[0].count(delimiter))
            yield match[0]
        ended = True

    reader, width = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True), 0
    try:
        for row in reader:
            if ended:  # The reader looks past the last line only while inside quotes.
                raise csv.Error("it opens a quotation mark and never closes it")
            if len(marks) > 1 and width > 2 and sum(n >= width - 1 for n in marks) > 1:
                raise csv.Error(
                    f"it opens a quotation mark that swallows the rows up to {reader.line_num}"
                )
            marks.clear()
            yield start, row
            start, width = reader.line_num + 1, len(row) or width
    except csv.Error as error:
        raise UnreadableRowError(f"Row {start} cannot be read: {error}.") from None
