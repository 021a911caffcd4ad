"""A day graph in a picture: a row for each interval, and a column for each patrol."""

from collections.abc import Collection, Iterable

from ...core.game.grid import Grid
from ...core.game.numbers import Number, distance
from ...core.graphs.day_graph import DayGraph, Stake
from ...core.graphs.flow import END, Edge, Flow
from .diagram import marker, tint_of
from .geometry import Box, Point, along, around
from .picture import NORMAL, SMALL, Picture, Place
from .words import num, positions, text_width

MOST_EDGES = 450
MOST_VERTICES = 200


class GraphView:
    def __init__(self, picture: Picture, graph: DayGraph, grid: Grid, box: Box) -> None:
        self.picture, self.graph, self.grid, self.box = picture, graph, grid, box
        self.top, self.bottom = box.top + 28, box.bottom - 26
        self.pitch = (self.bottom - self.top) / graph.size
        self.left, self.right = box.left + 74, box.right - 18
        self.radius = max(2, min(6.5, self.pitch * 0.27))
        self._heavy: list[Edge] = []

    def row(self, first: int, last: int | None = None) -> Box:
        """The band of rows first..last."""
        top = self.bottom - (last or first) * self.pitch
        return Box(self.box.left, top, self.box.right, self.bottom - (first - 1) * self.pitch)

    def at(self, k: int, y: int) -> Point:
        """Vertex (k, y). Columns 0 and K + 1 are the source and the sink."""
        patrols = self.graph.patrols  # The edges between patrols matter most, and get most room.
        x = self.left + (self.right - self.left) * min(max(k - 0.35, 0) / (patrols + 0.3), 1)
        if y == END:
            return x, (self.top + self.bottom) / 2
        return x, self.bottom - (min(y, self.graph.size + 1) - 0.5) * self.pitch

    def ends(self, edge: Edge) -> tuple[Point, Point]:
        k = min(edge.column, self.graph.patrols)
        return self.at(k, edge.tail), self.at(k + 1, edge.head)

    def spot(self, k: int, y: int) -> Box:
        room = (self.right - self.left) / (self.graph.patrols + 1)
        return around(self.at(k, y), min(18, room / 2), min(18, self.pitch / 2))

    def rows(self, marked: Collection[int] = (), used: Iterable[int] = ()) -> None:
        """Stripe and number the rows. Where they are many, only those that matter are numbered."""
        size, left = self.graph.size, self.box.left
        self.picture.text((left + 1, self.box.top + 12), "interval", "quiet", align="start")
        for y in range(1, size + 1, 2) if size <= 60 else ():
            self.picture.rect(self.row(y), "wash")
        others = (
            range(1, size + 1)
            if size <= 18
            else [*sorted(used), *range(5, size + 1, 5 * (size // 40 + 1)), 1]
        )
        for y in dict.fromkeys([*marked, *others]):
            color, text_size = ("accent", NORMAL) if y in marked else ("quiet", SMALL)
            at = (left + 28, self.at(1, y)[1])
            if (
                y != END
                and not self.picture.text(at, str(y), color, text_size, "end")
                and y in marked
            ):
                self.picture.text((left + 31, at[1]), str(y), color, text_size, "start")

    def describe(self, y: int) -> str:
        return f"interval {y}, at {positions(self.grid, self.graph.partition, y)}"

    def columns(
        self, color: str = "quiet", only: Collection[tuple[int, int]] | None = None
    ) -> None:
        """The vertices. On a large graph, `only` these are drawn."""
        picture, patrols, size = self.picture, self.graph.patrols, self.graph.size
        for k, name in ((0, "source"), (patrols + 1, "sink")):
            x, y = self.at(k, END)
            picture.dot((x, y), 7, "ink" if color == "faint" else color)
            picture.text((x - (12 if k == 0 else 0), self.bottom + 15), name, "quiet")
        room = (self.right - self.left) / (patrols + 1)
        word = "patrol " * (room > text_width("patrol 10", SMALL))
        for k in range(1, patrols + 1, max(1, patrols // 12)):
            picture.text((self.at(k, 1)[0], self.bottom + 15), f"{word}{k}", "quiet")
        if patrols * size <= MOST_VERTICES:
            only = [(k, y) for k in range(1, patrols + 1) for y in range(1, size + 1)]
        else:
            picture.notes.append(f"Of {patrols * size:,} vertices, only those in use are drawn.")
            for k in range(1, patrols + 1, max(1, patrols // 40)):
                picture.line([self.at(k, 1), self.at(k, size)], color, 1.5)
        for k, y in list(only or ())[:MOST_VERTICES]:
            picture.dot(self.at(k, y), self.radius, color)

    def edges(self, edges: Iterable[Edge], color: str, width: float = 1) -> None:
        """Draw the edges. If they would merge into a blot, draw the fans of a few rows only."""
        listed = list(edges)
        if (total := len(listed)) > 150:
            tails = sorted({edge.tail for edge in listed if END not in edge[1:]})
            kept = {END, *tails[:: len(tails) // 3 + 1]}
            listed = [edge for edge in listed if edge.tail in kept or edge.head == END]
            listed = listed[:: len(listed) // MOST_EDGES + 1]
        if len(listed) < total:
            self.picture.notes.append(f"{len(listed)} of the {total:,} edges are drawn.")
        for edge in listed:
            self.picture.line(self.ends(edge), color, width)

    def heavy(self, edge: Edge, amount: Number, color: str) -> None:
        """An edge as thick as its flow, with its two vertices."""
        ends = self.ends(edge)
        self._heavy.append(edge)
        self.picture.line(ends, color, 1.6 + 6 * float(min(distance(amount), 1)))
        for at in ends:
            self.picture.dot(at, self.radius + 1, color)

    def clear_points(self, edge: Edge, drawn: Iterable[Edge]) -> list[Point]:
        """Points on an edge, those furthest from the other edges of its column first."""
        others = [self.ends(e) for e in drawn if e.column == edge.column and e != edge]

        def clearance(part: float) -> float:
            y = along(*self.ends(edge), part)[1]
            return min([70, *(abs(along(*ends, part)[1] - y) for ends in others)])

        parts = sorted((0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8), key=clearance, reverse=True)
        return [along(*self.ends(edge), part) for part in parts]

    def label(self, edge: Edge, text: str, color: str = "ink", size: float = SMALL) -> None:
        """Write on an edge, in a gap made for the text."""
        points = self.clear_points(edge, self._heavy)
        places: list[Place] = [((x, y + dy), "middle") for dy in (0, -12, 12) for x, y in points]
        if self.picture.place(places, text, color, size):
            self.picture.clear_behind()

    def flow(self, flow: Flow, marked: Collection[Edge] = (), labelled: bool = True) -> None:
        """The whole graph with just the edges that carry flow; `marked` ones stand out.

        The others get their amounts too if they are few, unless `labelled` is false.
        """
        shown = list(dict.fromkeys([*marked, *flow]))
        if len(shown) > MOST_EDGES:
            self.picture.notes.append(f"{MOST_EDGES} of {len(shown):,} edges with flow are drawn.")
        few = len(marked) <= 4
        rows = [y for edge in marked if few for y in edge[1:]]
        self.rows(rows, (edge.tail for edge in flow))
        self.columns("faint", only=())
        rest = "faint" if marked and len(flow) > 20 else "quiet"
        for edge in shown[:MOST_EDGES]:
            self.heavy(edge, flow[edge], "accent" if edge in marked else rest)
        legible = len(flow) <= 14 or (
            len(flow) <= 24 and all(flow[e].denominator < 100 for e in flow)
        )
        for edge in shown[
            : None if legible and labelled else len(marked) * (len(marked) <= (4 if legible else 2))
        ]:
            if edge in flow:
                style = ("accent", NORMAL + 2) if edge in marked else ("ink", SMALL)
                self.label(edge, num(flow[edge]), *style)
        if not legible:
            self.picture.notes.append("Only edges with flow are drawn; thicker means more.")

    def band(self, stake: Stake, number: int) -> None:
        """Tint the rows from which a patrol protects the target."""
        if stake.cover:
            band = self.row(*stake.cover)
            self.picture.rect(band, tint_of(number))
            marker(self.picture, number, (band.left + 55, (band.top + band.bottom) / 2))
