"""The hours of a game. They are given by the clock on the wall, which may change that night."""

import datetime
from typing import Any

from ...core.errors import GameError, brief
from ..cells import DAY, clock_seconds, clock_text
from ..rounds import step_of
from .calendar import Calendar, read_date

_DAYS_BACK = 3  # How long ago a trip that is still under way may have left.


class Window:
    """`times` has the rounds, in seconds as GTFS counts them today: from 12 hours before noon.
    `running` has the services of the days around, by how much later those days begin."""

    def __init__(self, calendar: Calendar, date: Any, start: Any, end: Any, every: Any) -> None:
        first, last = (
            clock_seconds(time.strip() if isinstance(time, str) else time) for time in (start, end)
        )
        if first is None or last is None or not 0 <= first <= last < 1000 * 3600:
            raise GameError(
                f"start is {brief(start)} and end is {brief(end)}. Give clock times such as "
                "'07:00', the end no earlier than the start; past midnight, count on, as in "
                "'25:30'."
            )
        if (last - first) % (step := step_of(every)):
            raise GameError(
                f"From {clock_text(first)} to {clock_text(last)} is no whole number of steps of "
                f"{every} minutes. End at {clock_text(last - (last - first) % step)}, or change "
                "every."
            )
        if not (today := read_date(date)) or not 1900 < today.year < 9000:
            raise GameError(f"date is {brief(date)}. Give a day such as '2015-06-03'.")
        self.today, self._zone = today, calendar.zone
        self._midnight = datetime.datetime.combine(today, datetime.time())
        self._origin = self._stamp(DAY // 2) - DAY // 2
        opens, closes = (self._stamp(time) - self._origin for time in (first, last))
        if closes < opens:
            raise GameError(f"On {today} the clocks go forward, and skip {clock_text(first)}.")
        while self.wall(opens - step) > first:  # Either end may lie in an hour that is skipped.
            opens -= step
        while self.wall(closes - step) > last:
            closes -= step
        self.times = range(opens, closes + 1, step)
        self.running = {
            self._stamp(n * DAY + DAY // 2) - DAY // 2 - self._origin: calendar.services(
                today + datetime.timedelta(n)
            )
            for n in range(-_DAYS_BACK, (last + 3600) // DAY + 1)
        }

    def _stamp(self, wall: int) -> int:
        moment = self._midnight + datetime.timedelta(seconds=wall)
        return round(moment.replace(tzinfo=self._zone).timestamp())

    def moment(self, time: int) -> datetime.datetime:
        """The date and the time on the wall."""
        epoch = datetime.datetime(1970, 1, 1, tzinfo=datetime.UTC)
        moment = epoch + datetime.timedelta(seconds=self._origin + time)
        return moment.astimezone(self._zone).replace(tzinfo=None)

    def wall(self, time: int) -> int:
        """The clock on the wall, counting on past 24:00."""
        return round((self.moment(time) - self._midnight).total_seconds())

    def __str__(self) -> str:
        first, last = (clock_text(self.wall(self.times[n])) for n in (0, -1))
        return f"from {first} to {last}"
