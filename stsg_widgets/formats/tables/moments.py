"""What a time cell leaves unsaid and other cells tell: its day, and whether it is AM or PM."""

import datetime
import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from ..cells import DAY, clock_seconds, clock_text
from .dates import is_dated
from .entries import Entry, left_out
from .times import is_marked, is_open, round_number

_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_SOME_DAY = datetime.date(2001, 1, 1)
_HALF = DAY // 2
_CLOSE = 3 * 3600  # A target's next time, if within this, is surely in the nearer half.


def in_full(entries: list[Entry]) -> list[Entry]:
    if any(map(is_marked, {entry.time for entry in entries})):
        entries = _in_their_halves(entries)
    dated = {
        (str(e.date), (clock_seconds(e.time) or 0) // DAY) for e in entries if e.date is not None
    }
    # Beside 23:30 and 24:00, two dates say nothing that the times do not.
    if len({date for date, _ in dated}) > 1 and len({day for _, day in dated}) < len(dated):
        entries = list(_on_their_dates(entries))
    return entries


def _in_their_halves(entries: list[Entry]) -> list[Entry]:
    """Where AM or PM is written only now and then, a time takes its neighbour's half."""
    tracks, entries, doubts = defaultdict(list), list(entries), []
    for n, entry in enumerate(entries):
        if (time := clock_seconds(entry.time)) is not None and time < DAY:
            tracks[entry.target].append(n)

    def settle(n: int, neighbour: int) -> None:
        entry, other = entries[n], entries[neighbour]
        if is_open(entry.time):
            time, near = (clock_seconds(each.time) or 0 for each in (entry, other))
            step = (time - near + _HALF // 2) % _HALF - _HALF // 2
            meant = (near + step) % DAY
            entries[n] = entry._replace(time=clock_text(meant))
            if abs(step) > _CLOSE if entry.target == other.target else meant != time:
                doubts.append(f"Row {entry.row}: read {entry.time} as {clock_text(meant)}")

    marked = next(n for n, entry in enumerate(entries) if is_marked(entry.time))
    last = None  # The end of the track before, once some time has been marked.
    for track in tracks.values():
        first = next((place for place, n in enumerate(track) if is_marked(entries[n].time)), None)
        if first is not None:
            steps = [*pairwise(track[first::-1]), *pairwise(track[first:])]
        else:
            early = (clock_seconds(entries[track[0]].time) or 0) < 5 * 3600  # Hardly the night.
            anchor = marked if last is None and early else last
            steps = list(pairwise(track if anchor is None else [anchor, *track]))
        for neighbour, n in steps:
            settle(n, neighbour)
        last = None if last is None and first is None else track[-1]
    for doubt in doubts[:1]:
        warnings.warn(
            f"{doubt}, by the time beside it. If that is wrong, add AM or PM.", stacklevel=2
        )
    return entries


def _on_their_dates(entries: Sequence[Entry]) -> Iterator[Entry]:
    """Join a column of dates, weekdays or days' numbers to the times of day."""
    days = [entry.date for entry in entries if entry.date is not None]
    day, unread, before = None, [], (0, "", 0)
    for entry in entries:
        day = day if entry.date is None else entry.date
        time = clock_seconds(entry.time)
        if time is not None and time < 2 * DAY:  # A timetable's day runs on past 24:00.
            # A departure shares its row with its arrival, whose date that is.
            time += DAY * (before[:2] == (entry.row, entry.target) and time < before[2])
            before = entry.row, entry.target, time
            if is_dated(dated := f"{_date_text(day, days[0])} {clock_text(time)}"):
                entry = entry._replace(time=dated)
            else:
                unread.append(day)
        yield entry
    left_out(unread[:1], "date")


def _date_text(day: Any, first: Any) -> Any:
    """A weekday comes at or after the `first`."""
    if isinstance(day, datetime.date):
        return day.strftime("%Y-%m-%d")
    names = [str(each)[:3].lower() for each in (first, day)]
    if set(names) <= set(_WEEKDAYS):
        number: int | None = (_WEEKDAYS.index(names[1]) - _WEEKDAYS.index(names[0])) % 7
    else:
        number = round_number(str(day).lower().removeprefix("day").strip())
    if number is not None and number > 10**7:  # As GTFS writes a date: 20250603.
        return f"{number // 10**4}-{number // 100 % 100}-{number % 100}"
    return day if number is None or number > 10**5 else str(_SOME_DAY + datetime.timedelta(number))
