"""Which services run on which day."""

import datetime
import re
import zoneinfo
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from ...core.errors import GameError
from .feed import Feed, Row

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_LONGEST_CALENDAR = 3660  # The days that are listed of a service that runs, say, until 2099.


def read_date(value: Any) -> datetime.date | None:
    """A date, from a date or from text such as 2015-06-03 or 20150603."""
    if isinstance(value, datetime.date):
        return datetime.date(value.year, value.month, value.day)
    text = str(value).strip()
    try:
        return datetime.date.fromisoformat(text) if re.fullmatch(r"[\d-]+", text) else None
    except ValueError:
        return None


def _date(row: Row, field: str) -> datetime.date:
    if not (date := read_date(row[field].removesuffix(".0"))):
        raise row.error(field, "a date such as 20150603")
    return date


class Calendar:
    def __init__(self, feed: Feed) -> None:
        if "calendar.txt" not in feed and "calendar_dates.txt" not in feed:
            raise GameError("The feed has neither calendar.txt nor calendar_dates.txt.")
        fields = ["service_id", "start_date", "end_date", *_WEEKDAYS]
        self._weekly = [
            (
                row["service_id"],
                _date(row, "start_date"),
                _date(row, "end_date"),
                [row.whole(d) for d in _WEEKDAYS],
            )
            for row in feed.rows("calendar.txt", fields, optional=True)
        ]
        self._exceptions: dict[datetime.date, dict[str, bool]] = defaultdict(dict)
        for row in feed.rows(
            "calendar_dates.txt", ["service_id", "date", "exception_type"], optional=True
        ):
            if row["exception_type"] not in ("1", "2"):
                raise row.error("exception_type", "1 or 2")
            self._exceptions[_date(row, "date")][row["service_id"]] = row["exception_type"] == "1"
        self._known = {name for name, *_ in self._weekly}.union(*self._exceptions.values())
        zones = [row["agency_timezone"] for row in feed.rows("agency.txt", optional=True)]
        try:
            self.zone: datetime.tzinfo = zoneinfo.ZoneInfo(zones[0])
        except (LookupError, ValueError, OSError):  # Without a zone, every day has 24 hours.
            self.zone = datetime.UTC

    def __contains__(self, service: str) -> bool:
        return service in self._known

    def services(self, day: datetime.date) -> set[str]:
        runs = {
            name: True
            for name, first, last, week in self._weekly
            if first <= day <= last and week[day.weekday()]
        }
        return {name for name, running in (runs | self._exceptions.get(day, {})).items() if running}

    def count(self, trips: Mapping[str, int]) -> dict[datetime.date, int]:
        """The trips on each day that has any, given those of each service."""
        alike: dict[tuple[datetime.date, datetime.date, tuple[int, ...]], int] = defaultdict(int)
        weekly = {name: (a, b, tuple(week)) for name, a, b, week in self._weekly if name in trips}
        for name, pattern in weekly.items():
            alike[pattern] += trips[name]
        days: dict[datetime.date, int] = defaultdict(int)
        for (first, last, week), count in alike.items():
            for n in range(min((last - first).days + 1, _LONGEST_CALENDAR)):
                day = first + datetime.timedelta(n)
                days[day] += count * bool(week[day.weekday()])
        for day, changes in self._exceptions.items():
            for name in changes.keys() & trips.keys():
                first, last, week = weekly.get(name, (day, day, (0,) * 7))
                listed = first <= day <= last and (day - first).days < _LONGEST_CALENDAR
                days[day] += trips[name] * (changes[name] - (listed and bool(week[day.weekday()])))
        return {day: days[day] for day in sorted(days) if days[day] > 0}

    def no_service(self, day: datetime.date, wanted: set[str]) -> GameError:
        """The error for a day on which none of the `wanted` services runs."""
        ends = [date for name, a, b, _ in self._weekly if name in wanted for date in (a, b)]
        ends += [date for date, names in self._exceptions.items() if any(map(names.get, wanted))]
        near = {
            datetime.date.fromordinal(
                min(max(date.toordinal() + shift, 1), datetime.date.max.toordinal())
            )
            for date in [day, *sorted(ends, key=lambda date: abs(date - day))[:20]]
            for shift in range(-7, 8)
        }
        running = sorted((d for d in near if self.services(d) & wanted), key=lambda d: abs(d - day))
        if not running:
            return GameError(f"Nothing runs on {day}, and the feed's calendar names no other day.")
        return GameError(
            f"Nothing runs on {day}. The feed covers {min(ends)} to {max(ends)}; the nearest days "
            f"with service are {', '.join(map(str, sorted(running[:4])))}."
        )
