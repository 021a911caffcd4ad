"""list a GTFS feed's routes, and the dates on which they run"""

import argparse
import calendar
import warnings
from collections import Counter

from ..core.progress import showing_progress
from ..formats.gtfs.feed import open_feed
from ..formats.gtfs.routes import sure_name
from ..formats.gtfs.schedule import Schedule, Service


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("feed", metavar="FEED", help="a GTFS zip or folder")
    parser.add_argument("--encoding", help="such as cp1251")


def run(arguments: argparse.Namespace) -> int:
    with showing_progress(), open_feed(arguments.feed, arguments.encoding) as feed:
        schedule = Schedule(feed)
        services = schedule.services()
    rows = [["--routes", "--date", "trips", "runs", "from", "to", "name"]]
    for route in schedule.names:
        service = _columns(services[route]) if route in services else ["", "0", "never", "", ""]
        rows.append([sure_name(schedule.names, route), *service, schedule.label(route)])
    rows = [["".join(c if c.isprintable() else " " for c in cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
    for note in (*feed.notes.values(), *list(schedule.undated.values())[:1]):
        warnings.warn(note, stacklevel=1)
    return 0


def _columns(service: Service) -> list[str]:
    """A usual day, its trips, the usual days of the week, and the first and last date."""
    day, counts = service.usual_day, Counter(date.weekday() for date in service.trips)
    usual = [n for n in range(7) if 2 * counts[n] >= max(counts.values())]
    names = [calendar.day_abbr[n] for n in usual]
    in_a_row = len(usual) > 2 and usual[-1] - usual[0] == len(usual) - 1
    week = f"{names[0]}-{names[-1]}" if in_a_row else ",".join(names)
    return [
        str(day),
        str(service.trips[day]),
        week,
        str(min(service.trips)),
        str(max(service.trips)),
    ]
