"""Where a table's header is, what its columns are called, and which layout they make."""

import difflib
import re
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from typing import Any, NamedTuple, TypeAlias

from ...core.errors import GameError, brief
from ..cells import trim
from .times import is_clock, round_number

Row: TypeAlias = tuple[int, Sequence[Any]]  # With its number.

REQUIRED = ("target", "time", "position")
HEADER_WITHIN = 100

# For each column, our own word, then the usual ones, then those that may mean something else.
_DEPARTURE = "departure, departure time, dep, depart, abfahrt, départ, salida, etd"
_CRAFT = "ferry, boat, ship, vessel, vehicle, train, tram, bus"
_WORDS = {
    "target": (
        f"name, target name, {_CRAFT}, {_CRAFT.replace(',', ' name,')} name, ziel, cible, nom",
        f"id, target id, {_CRAFT.replace(',', ' id,')} id, trip, trip id, trip name, service, "
        "label, object, asset, nombre, nome",
    ),
    "time": (
        "round, clock, clock time, timestamp, time stamp, datetime, date time, date and time, "
        "time step, timestep, zeit, uhrzeit, runde, heure, temps, hora, tiempo",
        "t, step, period, slot, turn, tick, when, hour, " + _DEPARTURE,
    ),
    "arrival": ("arr, arrive, arrival time, ankunft, arrivée, llegada", "eta"),
    "position": (
        "pos, location, distance, chainage, milepost, posición, posicion, posizione, posição",
        "x, h, loc, dist, km, m, metre, meter, kilometre, kilometer, mile, coordinate, where, ort",
    ),
    "weight": ("importance, worth, payoff, wt, gewicht, poids, peso", "w, value"),
    "stop": ("station, stop name, station name, halt, pier, haltestelle, arrêt, parada", "port"),
    "date": ("datum, fecha", "day, weekday, day of week"),
    "note": (
        "comment, remark, description, no, nr, index, row, unnamed: 0, am pm, duration, offset",
        "info, running time, run time, travel time, journey time, elapsed, minute, fahrzeit",
    ),
}
_MEANINGS = {
    word: (rank, column)
    for column, lists in _WORDS.items()
    for rank, words in enumerate((column, *lists))
    for word in words.split(", ")
}
_CALL = re.compile(
    r"(?:(.{1,200}?)[ ,(]+)?(arr(?:iv(?:al|es?))?|dep(?:art(?:ure|s)?)?)\.?\)?", re.I
)


class Layout(Enum):
    LIST = auto()  # A row for each target and round.
    TARGET_COLUMNS = auto()
    ROUND_COLUMNS = auto()
    TRIP_COLUMNS = auto()  # A printed timetable, with a row for each stop.
    STOP_COLUMNS = auto()  # The same, turned on its side.


class Header(NamedTuple):
    """`places` has the index of each column that we know, by our name for it."""

    row: int
    cells: Sequence[Any]
    places: dict[str, int]
    layout: Layout
    in_our_words: bool = False


def _word(cell: Any) -> str:
    """'Positions (km) ' is 'position'."""
    text = re.split(r"[(\[]", str(trim(cell) or "")[:200])[0]
    text = "no" if text == "#" else re.sub("(?<=[a-z]{2})(?=[A-Z][a-zD])", " ", text)
    word = " ".join(re.split(r"[\s_/-]+", text.strip(" '\"#*:.").casefold()))
    word = re.sub(r"(?<=\w) (in )?(km|m|mi|miles|metres|meters|no|number)$", "", word)
    return word[:-1] if word.endswith("s") and word not in _MEANINGS and word[2:] else word


def meaning(cell: Any) -> str | None:
    """Our name for the column that this cell would head. One letter is too little to go by."""
    word = _word(cell)
    return _MEANINGS[word][1] if word in _MEANINGS and word[1:] else None


def _claims(cells: Sequence[Any]) -> dict[str, tuple[int, list[int]]]:
    """For each of our columns, the rank of the best word for it, and the cells that have one."""
    claims: dict[str, tuple[int, list[int]]] = {}
    known = [(*m, n) for n, cell in enumerate(cells[:1000]) if (m := _MEANINGS.get(_word(cell)))]
    for rank, column, n in sorted(known):
        if claims.setdefault(column, (rank, []))[0] == rank:
            claims[column][1].append(n)
    for column in ("arrival", "date"):
        if "time" not in claims and column in claims:
            claims["time"] = 2, claims.pop(column)[1]
    if "arrival" in claims and _word(cells[claims["time"][1][0]]) not in _DEPARTURE.split(", "):
        del claims["arrival"]  # It is the other half of a departure, or nothing to us.
    return claims


def headers(head: Sequence[Row]) -> Iterator[Header]:
    """Each of a table's first rows that could be its header."""
    for n, (row, cells) in enumerate(head[:HEADER_WITHIN]):
        claims = _claims(cells)
        places = {column: found[0] for column, (_, found) in claims.items()}
        if claims.keys() >= set(REQUIRED):
            ours = not any(claims[column][0] for column in REQUIRED)
            yield Header(row, cells, places, Layout.LIST, ours)
            continue
        below = [cells for _, cells in head[n + 1 :]]
        if (names := _name_column(cells, places, below)) is not None:
            yield Header(row, cells, places | {"target": names}, Layout.LIST)
            continue
        # A letter is a target's name, unless it heads the times or the positions at the left.
        places = {
            column: place
            for column, place in places.items()
            if meaning(cells[place]) or (place < 2 and column != "weight")
        }
        if "time" not in places and (corner := _bare_times(cells, below)) is not None:
            places["time"] = corner
        if _has_target_columns(cells, places, below):
            places = {c: place for c, place in places.items() if c not in ("target", "position")}
            yield Header(row, cells, places, Layout.TARGET_COLUMNS)
        elif layout := _crossed(cells, places, below):
            yield Header(row, cells, places, layout)


def is_time(cell: Any) -> bool:
    return is_clock(cell) or round_number(cell) is not None


def first_column(rows: Iterable[Sequence[Any]]) -> int:
    """The first column that holds anything."""
    starts = (next((n for n, c in enumerate(row) if trim(c) is not None), None) for row in rows)
    return min((start for start in starts if start is not None), default=0)


def _column(rows: Sequence[Sequence[Any]], n: int) -> list[Any]:
    return [cell for row in rows if n < len(row) and (cell := trim(row[n])) is not None]


def _name_column(
    cells: Sequence[Any], places: dict[str, int], below: Sequence[Sequence[Any]]
) -> int | None:
    """The one column of text before the positions, in a list that has no known word for target."""
    if not places.keys() >= {"time", "position"}:
        return None
    wordy = [
        n
        for n in range(places["position" if meaning(cells[places["position"]]) else "time"])
        if trim(cells[n]) and n not in places.values() and not meaning(cells[n])
        if (texts := _column(below, n)) and all(re.search(r"[^\W\d]", str(text)) for text in texts)
    ]
    return wordy[0] if len(wordy) == 1 else None


def _bare_times(cells: Sequence[Any], below: Sequence[Sequence[Any]]) -> int | None:
    """The column of times under a blank corner, in a row of names."""
    side, rest = first_column(below[:5]), [row for row in below if any(map(trim, row))]
    if side >= len(cells) or trim(cells[side]) is not None or not _column(rest[:1], side):
        return None
    times = [cell for cell in _column(rest, side) if meaning(cell) != "weight"]
    names = [cell for cell in map(trim, cells[:1000]) if cell is not None]
    plain = not any(map(is_time, names)) and not any(map(is_clock, rest[0][side + 1 : side + 20]))
    return side if plain and all(map(is_time, times[:-1] or times)) else None


def _has_target_columns(
    cells: Sequence[Any], places: dict[str, int], below: Sequence[Sequence[Any]]
) -> bool:
    """Times down the side, and names along the top, where even 'Bus' or 'X' may be a name."""
    times = _column(below, places["time"]) if "time" in places else []
    if not times or 2 * sum(map(is_time, times)) < len(times):
        return False
    claims, names = _claims(cells), sum(trim(cell) is not None for cell in cells) - 1
    if not names or ("position" in places and (claims["position"][0] < 2 or "arrival" in places)):
        return False
    return "target" not in places or (
        claims["target"][0] > 0
        and places["target"] > places["time"]
        and any(re.match(r"-?\d", str(cell)) for cell in _column(below, places["target"]))
    )


def _crossed(
    cells: Sequence[Any], places: dict[str, int], below: Sequence[Sequence[Any]]
) -> Layout | None:
    """The layout of a table that has one thing along its top and another down its side."""
    side = places.get("target", first_column([cells, *below[:5]]))
    others = [n for n, cell in enumerate(cells[:1000]) if trim(cell) is not None]
    others = [n for n in others if n not in places.values()]
    if not others and len(places) < 2:
        return None
    timed = any(is_clock(trim(cell)) for row in below[:20] for cell in row[:20])
    if "position" in places:
        names_stops = "target" not in places or _word(cells[side]) in ("name", "id")
        return Layout.TRIP_COLUMNS if timed and names_stops and "time" not in places else None
    if timed and len(others) > 1 and "position" in map(meaning, _column(below, side)[:3]):
        return Layout.STOP_COLUMNS
    top = [trim(cells[n]) for n in others if n != side]
    clocks, rounds = sum(map(is_clock, top)), sum(round_number(cell) is not None for cell in top)
    corner = trim(cells[side]) if side < len(cells) else None
    # Any row of a table without a header has numbers too, so rounds need a corner that says so.
    labelled = corner is None or any(
        meaning(word) in ("target", "time") for word in re.split(r"[\\/]", str(corner))
    )
    sure = clocks + rounds > 1 if labelled else clocks > 1 and not rounds and not timed
    sure = sure and not is_time(corner) and meaning(corner) != "weight"
    return Layout.ROUND_COLUMNS if sure and _column(below, side) else None


def check_header(header: Header) -> None:
    """Refuse a header that leaves open which column is meant."""
    if header.layout != Layout.LIST:
        return
    claims, words = _claims(header.cells), [_word(cell) for cell in header.cells[:1000]]
    for column in (*REQUIRED, "weight"):
        if len(found := claims.get(column, (0, []))[1]) > 1:
            raise GameError(
                f"Row {header.row} has {len(found)} columns named {column!r}, or words for it: "
                f"{brief([header.cells[n] for n in found])}. Call just one of them {column!r}."
            )
    for word in difflib.get_close_matches("weight", words, cutoff=0.8):
        if "weight" not in claims and word.startswith("w"):
            raise GameError(
                f"Row {header.row} has a column {brief(word)}. Did you mean 'weight'? If not, "
                "rename it."
            )


def half_of_call(cell: Any) -> tuple[Any, str]:
    """'Quay arr' is ('Quay', 'arr'), and 'Departure' is (None, 'dep')."""
    found = isinstance(cell, str) and _CALL.fullmatch(cell)
    return (found[1], found[2][:3].lower()) if found else (cell, "")


def no_header(rows: Iterable[Row]) -> GameError:
    cells = max((cells for _, cells in rows), key=lambda cells: len(_claims(cells)), default=[])
    claims, nearest = _claims(cells), brief([cell for cell in map(trim, cells) if cell])
    if "stop" in claims and not claims.keys() & {"position", "time"}:
        return GameError(
            f"The row {nearest} heads a timetable, but lacks position. Add a column of that name, "
            "with each stop's distance along the line."
        )
    if claims.keys() >= {"stop", "position"} and "time" not in claims:
        return GameError(
            f"The row {nearest} heads a timetable, but no clock time stands below it. Write times "
            "with a colon, as 7:05."
        )
    missing = ", ".join(column for column in REQUIRED if column not in claims)
    return GameError(
        "Found no header with the columns target, time and position, nor one with a column for "
        f"each round, target or trip. The nearest row, {nearest}, lacks {missing}."
    )
