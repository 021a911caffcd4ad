"""Which stops are one station: those that lie together, unless trips travel between them."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

from ...core.errors import GameError, brief
from .feed import Feed, Row
from .geometry import Station, metres

_SAME_NAME_WITHIN = 300  # Metres between two sides of the street, or two platforms.
SAME_PLACE_WITHIN = 80
_PLATFORM = re.compile(
    r"[\s,(–-]+((north|south|east|west|in|out)[ -]?bound|[nsew]b|"
    r"(platform|track|bay|gleis|voie|andén) \w{1,3}|(?<=\()\w{1,2})\)?$",
    re.I,
)


class Stops:
    def __init__(self, feed: Feed) -> None:
        fields = ["stop_id", "stop_name", "stop_lat", "stop_lon", "parent_station"]
        self._rows: dict[str, Row] = {}
        for row in feed.rows("stops.txt", ["stop_id", "stop_lat", "stop_lon"]):
            kept = self._rows[row["stop_id"]] = Row({field: row[field] for field in fields})
            kept.where = row.where
        self._places: dict[str, Station | None] = {}

    def place(self, stop: str) -> Station | None:
        """Where a stop is, or its parent station; None if the feed does not say."""
        if stop not in self._places:
            if stop not in self._rows:
                raise GameError(f"stop_times.txt names the stop {stop!r}, which stops.txt lacks.")
            row = self._rows[stop]
            parent = self._rows.get(row["parent_station"] or stop, row)
            self._places[stop] = _station(parent) or _station(row)
        return self._places[stop]

    def unplaced(self, stops: Collection[str]) -> str:
        """A sentence on stops that have no place."""
        row = self._rows[min(stops)]
        return (
            f"{row.where} leaves {brief(row['stop_name'] or row['stop_id'])} without a place, or "
            "at latitude and longitude 0. "
            + f"So it does {len(stops) - 1} more. " * (len(stops) > 1)
            + "Calls there are left out."
        )

    def stations(self, trips: Collection[Sequence[str]]) -> dict[str, Station]:
        """The station of each stop of these trips."""
        own = {stop: place for trip in trips for stop in trip if (place := self.place(stop))}
        callers, apart = defaultdict(set), set()
        for n, trip in enumerate(trips):
            path = [own[stop] for stop in trip]
            for place in path:
                callers[place].add(n)
            # A ferry's two banks may share a name, but so may the bays of one bus station.
            alone = len(set(path)) == 2
            apart |= {frozenset(pair) for pair in pairwise(path) if alone or metres(*pair) > 150}

        def belong(one: Station, other: Station) -> bool:
            if one.name.casefold() == other.name.casefold():
                return metres(one, other) < _SAME_NAME_WITHIN
            alike = plain_name(one.name).casefold() == plain_name(other.name).casefold()
            return metres(one, other) < (_SAME_NAME_WITHIN if alike else SAME_PLACE_WITHIN)

        def clash(one: Station, other: Station) -> bool:
            if one.name.casefold() == other.name.casefold():
                return frozenset((one, other)) in apart
            return not callers[one].isdisjoint(callers[other])

        groups: dict[Station, list[Station]] = {}
        bands: dict[int, list[list[Station]]] = defaultdict(list)  # By latitude, 330 m each.
        for place in dict.fromkeys(own[stop] for stop in sorted(own)):
            band = round(place.latitude / 0.003)
            fitting = [
                group
                for n in (band - 1, band, band + 1)
                for group in bands[n]
                if abs(group[0].longitude - place.longitude) < 0.02
                and belong(group[0], place)
                and not any(clash(member, place) for member in group)
            ]
            if not fitting:
                bands[band].append(fresh := list[Station]())
            groups[place] = min(fitting, key=lambda g: metres(g[0], place)) if fitting else fresh
            groups[place].append(place)
        return {stop: _joined(groups[place]) for stop, place in own.items()}

    def named(self, name: object, stations: Mapping[str, Station]) -> set[Station]:
        """The stations with a stop of this name, or else of this id."""
        wanted = " ".join(str(name).casefold().split())

        def names(stop: str) -> set[str]:
            written = (self._rows[stop]["stop_name"], stations[stop].name)
            return {" ".join(n.casefold().split()) for w in written for n in (w, plain_name(w))}

        found = {station for stop, station in stations.items() if wanted in names(stop)}
        return found or {s for stop, s in stations.items() if str(name) in (stop, s.stop)}


def plain_name(name: str) -> str:
    """'Lock' for 'Lock Northbound'."""
    return _PLATFORM.sub("", name) or name if len(name) < 200 else name


def _joined(group: Sequence[Station]) -> Station:
    first = group[0]
    named_apart = any(place.name != first.name for place in group)
    return first._replace(name=plain_name(first.name)) if named_apart else first


def _station(row: Row) -> Station | None:
    latitude, longitude = _degrees(row, "stop_lat", 90), _degrees(row, "stop_lon", 180)
    if not (row["stop_lat"] and row["stop_lon"] and (latitude or longitude)):
        return None
    return Station(row["stop_name"] or row["stop_id"], latitude, longitude, row["stop_id"])


def _degrees(row: Row, field: str, most: int) -> float:
    try:
        degrees = float(row[field] or 0)
    except ValueError:
        degrees = most + 1
    if not abs(degrees) <= most:
        raise row.error(field, f"a number from -{most} to {most}")
    return degrees
