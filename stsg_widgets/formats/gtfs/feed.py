"""The records of a feed's files, streamed."""

import csv
import io
import re
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import islice

from ...core.errors import GameError, brief
from ...core.progress import report
from ..files import FilePath
from ..text import as_western, decode, marked_encoding
from .archive import FAULTS, Member, feed_files

_LONGEST_LINE = 1_000_000
_LONGEST_FIELD = 50  # In lines. GTFS allows no line break in a field, but descriptions have them.
_UNDECODED = re.compile("[\udc80-\udcff]")


class Row(dict[str, str]):
    """A record whose missing fields are blank."""

    where = ""

    def __missing__(self, field: str) -> str:
        return ""

    def error(self, field: str, wanted: str) -> GameError:
        return GameError(f"{self.where}: {field} is {brief(self[field])}. It must be {wanted}.")

    def whole(self, field: str, least: int = 0) -> int:
        text = self[field].removesuffix(".0")  # As pandas writes a column that has blanks.
        if not (text.isdecimal() and len(text) < 19 and int(text) >= least):
            raise self.error(field, f"a whole number of {least} or more")
        return int(text)


class Feed:
    """`notes` has a sentence on each kind of fault that reading got past."""

    def __init__(self, files: Mapping[str, Member], encoding: str | None) -> None:
        self._files, self._encoding = files, encoding
        self.notes: dict[str, str] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._files

    def rows(
        self, name: str, required: Sequence[str] = (), optional: bool = False
    ) -> Iterator[Row]:
        """The records of one file, with stray spaces trimmed."""
        header, records = self.table(name, required, optional)
        return (as_row(name, header, *record) for record in records)

    def table(
        self, name: str, required: Sequence[str] = (), optional: bool = False
    ) -> tuple[list[str], Iterator[tuple[int, list[str]]]]:
        """A file's header, and its other records as they are, each with the number of its line."""
        if name not in self and not optional:
            raise GameError(f"The feed has no {name}.")
        records = self._records(name) if name in self else iter(())
        header = [cell.strip().lower() for cell in next(records, (0, []))[1]]
        missing = [field for field in required if field not in header]
        if missing and (header or not optional):
            raise GameError(f"{name} lacks the column {missing[0]}. It has {brief(header)}.")
        return header, records

    def _records(self, name: str) -> Iterator[tuple[int, list[str]]]:
        lines, ahead, number, width = self._lines(name), deque[str](), 0, 0
        try:
            while line := ahead.popleft() if ahead else next(lines, ""):
                number += 1
                start = number
                if not width:  # A spreadsheet may have saved it with its own delimiter.
                    mark = max(",;\t", key=line.count)
                if '"' not in line:
                    cells = line.rstrip("\r\n").split(mark)
                elif line.count('"') % 2 == 0:
                    cells = _cells(line, mark)
                else:
                    ahead += islice(lines, _LONGEST_FIELD - len(ahead))
                    cells, more = self._quoted(f"{name}, line {number}", line, ahead, width, mark)
                    for _ in range(more):
                        ahead.popleft()
                    number += more
                if cells[0].strip() or any(map(str.strip, cells)):
                    width = width or len(cells)
                    yield start, cells
        except (csv.Error, *FAULTS) as error:
            raise GameError(f"{name} cannot be read at line {number + 1}: {error}.") from None

    def _quoted(
        self, where: str, line: str, ahead: deque[str], width: int, mark: str
    ) -> tuple[list[str], int]:
        """The cells of a line with an odd quotation mark, and how many more lines they take."""
        with suppress(csv.Error):  # The mark may be inside a field, as in 12" pier.
            return _cells(line, mark, strict=True), 0
        if more := next((n for n, later in enumerate(ahead, 1) if later.count('"') % 2), 0):
            lines = [line, *islice(ahead, more)]
            if any(text.count(mark) < width - 1 for text in lines):  # Else each is a record.
                with suppress(csv.Error):
                    return _cells("".join(lines), mark, strict=True), more
        self.notes.setdefault(
            "quote", f"{where} opens a quotation mark and never closes it. It was read without."
        )
        quotes = [n for n, letter in enumerate(line) if letter == '"']
        mended = (_cells(line[:n] + line[n + 1 :], mark) for n in reversed(quotes[-40:]))
        whole = (cells for cells in mended if len(cells) == width and '"' not in "".join(cells))
        return next(whole, line.replace('"', "").split(mark)), 0

    def _lines(self, name: str) -> Iterator[str]:
        member = self._files[name]
        with member.open() as raw:
            encoding = marked_encoding(raw.read(200)) or self._encoding or "utf-8"
            raw.seek(0)
            errors = "surrogateescape" if encoding.startswith("utf-8") else "strict"
            text, number = io.TextIOWrapper(raw, encoding, errors, newline=""), 0
            while line := text.readline(_LONGEST_LINE):
                if (number := number + 1) % 20_000 == 0:
                    report(f"Reading {name}: {100 * raw.tell() // member.size}%")
                if len(line) == _LONGEST_LINE:
                    raise csv.Error("the line is over a million characters long")
                if not line.isascii() and _UNDECODED.search(line):
                    # GTFS demands UTF-8, but feeds edited in Excel break that in their names.
                    line = as_western(line.encode("utf-8", "surrogateescape"))
                    word = next(cell for cell in line.split(",") if not cell.isascii())
                    self.notes.setdefault(
                        "encoding",
                        f"{name}, line {number} is not UTF-8, and was read as Windows-1252: "
                        f"{brief(word.strip())}. If that is wrong, name its code page, as in "
                        "encoding='cp1251'.",
                    )
                yield line


def _cells(text: str, mark: str, strict: bool = False) -> list[str]:
    inner = text.rstrip("\r\n")[1:-1]
    cells = inner.split(f'"{mark}"')
    if text.count('"') == 2 * len(cells) == inner.count('"') + 2:
        return cells  # Every cell is quoted: the usual case, and faster this way.
    return next(csv.reader([text], delimiter=mark, skipinitialspace=True, strict=strict)) or [""]


def as_row(name: str, header: Sequence[str], number: int, cells: Sequence[str]) -> Row:
    row = Row(zip(header, map(str.strip, cells), strict=False))
    row.where = f"{name}, line {number}"
    return row


@contextmanager
def open_feed(path: FilePath, encoding: str | None = None) -> Iterator[Feed]:
    decode(b"text", encoding)  # Refuses an unknown name.
    with ExitStack() as stack:
        yield Feed(feed_files(path, stack), encoding)
