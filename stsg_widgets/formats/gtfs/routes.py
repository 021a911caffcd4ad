"""A feed's routes, and choosing among them by id or by name."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from ...core.errors import GameError, brief
from ...core.game.numbers import is_list
from .feed import Feed

Names: TypeAlias = Mapping[str, Sequence[str]]  # By id.


def route_names(feed: Feed) -> Names:
    return {
        row["route_id"]: [
            name for name in (row["route_short_name"], row["route_long_name"]) if name
        ]
        for row in feed.rows("routes.txt", ["route_id"])
    }


def _named(names: Names, wanted: str) -> set[str]:
    return {r for r in names if wanted.strip().casefold() in map(str.casefold, names[r])}


def _meant(names: Names, wanted: str) -> set[str]:
    """An id comes before a name, unless 'id:' or 'name:' says which is meant."""
    if wanted.strip() in names:
        return {wanted.strip()}
    ids = {route for route in names if route.casefold() == wanted.strip().casefold()}
    kind, _, rest = wanted.strip().partition(":")
    marked = {"id": {rest} & names.keys(), "name": _named(names, rest)}.get(kind, set())
    return ids | _named(names, wanted) or marked


def _split(names: Names, text: str) -> Iterator[str]:
    """Commas part routes, except within a route's own name."""
    parts = text.split(",")[:1000]
    while parts:
        ends = range(min(len(parts), 10), 0, -1)
        end = next((n for n in ends if _meant(names, ",".join(parts[:n]))), 1)
        yield ",".join(parts[:end])
        del parts[:end]


def choose(names: Names, routes: Any) -> tuple[set[str], list[str]]:
    """The ids that `routes=` stands for, and a sentence on each that could be meant otherwise."""
    if routes is None:
        return set(names), []
    chosen, doubts = set[str](), []
    given = routes if is_list(routes) or isinstance(routes, set) else [routes]
    for wanted in (part for text in map(str, given) for part in _split(names, text)):
        if not (meant := _meant(names, wanted)):
            raise GameError(f"The feed has no route {brief(wanted)}. {menu(names)}")
        chosen |= meant
        if others := _named(names, wanted) - meant:
            doubts.append(
                f"{wanted!r} is the id of {_label(wanted.strip(), names)}, which was taken, and "
                f"the name of {_label(min(others), names)}. Say which with routes='id:{wanted}' "
                f"or routes='name:{wanted}'."
            )
    if not chosen:
        raise GameError(f"routes is empty. {menu(names)}")
    return chosen, doubts


def sure_name(names: Names, route: str) -> str:
    """What to give as `routes=` for this route and no other."""
    return f"id:{route}" if _named(names, route) - {route} else route


def _label(route: str, names: Names) -> str:
    return f"{route!r} ({', '.join(names[route])})".removesuffix(" ()")


def menu(names: Names) -> str:
    listed = [_label(route, names) for route in names]
    more = f", and {len(listed) - 40} more" * (len(listed) > 40)
    return f"Choose with routes= from: {', '.join(listed[:40])}{more}."
