"""Pictures of where flows put the patrols, and of one compatibility row."""

from collections.abc import Sequence

from ...core.game.numbers import Number
from ...core.graphs.compatibility import MoveRow
from ...core.graphs.day_graph import DayGraph
from ...core.graphs.flow import Flow
from .diagram import Diagram
from .geometry import Box, around
from .picture import LARGE, SMALL, Align, Place
from .words import between, intervals, num


def whereabouts(
    diagram: Diagram,
    graphs: Sequence[DayGraph],
    flows: Sequence[Flow],
    patrol: int | None = None,
    row: MoveRow | None = None,
) -> None:
    """A dot for each vertex with flow, as large as its probability, and a row marked on them.

    The dots are one patrol's, or everyone's side by side.
    """
    picture, patrols = diagram.picture, graphs[0].patrols
    who = f"patrol {patrol}" if patrol else "the patrols"
    picture.text(((diagram.left + diagram.right) / 2, diagram.box.top + 10), f"where {who} may be")
    largest = min(11, diagram.width / (2.6 if patrol else 2.2 * min(patrols, 4)))
    labels: list[tuple[list[Place], str]] = []
    for t in diagram.rounds:
        part = graphs[t - 1].partition
        diagram.cuts(t, part.points, "faint")
        for (k, y), chance in list(flows[t - 1].vertex_flows().items())[:120]:
            if patrol in (None, k):
                left, top, right, bottom = diagram.run(part, y, y)
                across, height = 0.5 if patrol else (k - 0.5) / patrols, (top + bottom) / 2
                at, radius = (left + (right - left) * across, height), max(2, largest * chance**0.5)
                picture.dot(at, radius, "ink")
                picture.reserve(around(at, radius))
                places: list[Place] = [((right + 5, height), "start"), ((left - 5, height), "end")]
                leftwards = across < 0.5 or (row is not None and t == row.round)
                labels.append((places[::-1] if leftwards else places, num(chance)))
    if row:
        _mark_row(diagram, graphs, row)
        _mark_jump(diagram, graphs, flows, row)
    for places, text in labels if diagram.width > 100 and len(labels) <= 24 else ():
        picture.place(places[:1], text)


def _mark_row(diagram: Diagram, graphs: Sequence[DayGraph], row: MoveRow) -> None:
    """The row's intervals, their reach in the next round, and its two sides."""
    picture, t = diagram.picture, row.round
    here = diagram.run(graphs[t - 1].partition, row.first, row.last)
    there = diagram.run(graphs[t].partition, *row.reach)
    diagram.cone(here, there)
    sides: list[tuple[Box, Number, tuple[int, int], float, Align]] = [
        (here, row.here, row[2:4], here.left - 6, "end"),
        (there, row.there, row.reach, there.right + 6, "start"),
    ]
    for box, chance, run, x, align in sides:
        picture.rect(box, "glow")
        picture.outline(box, "accent", 2.5)
        middle = (box.left + box.right) / 2
        ends: list[Place] = [((middle, y), "middle") for y in (box.bottom + 15, box.top - 15)]
        aside: Place = (x, (box.top + box.bottom) / 2), align
        picture.place([aside, *ends[::-1]], num(chance), "accent", LARGE)
        if diagram.width > 130:
            picture.place(ends, intervals(*run), "accent")


def _mark_jump(
    diagram: Diagram, graphs: Sequence[DayGraph], flows: Sequence[Flow], row: MoveRow
) -> None:
    """An arrow for the move that a broken row would need."""
    t = row.round
    outside = [
        y
        for k, y in flows[t].vertex_flows()
        if k == row.patrol and not row.reach[0] <= y <= row.reach[1]
    ]
    if outside and row.here > row.there:
        y = min(outside, key=lambda y: min(abs(y - end) for end in row.reach))
        start: Box = diagram.run(graphs[t - 1].partition, row.first, row.last)
        end = diagram.run(graphs[t].partition, y, y)
        tail = start.right, (start.top + start.bottom) / 2
        head = end.left, (end.top + end.bottom) / 2
        diagram.picture.arrow(tail, head, "accent", 3)
        if diagram.width > 100:
            middle = (tail[0] + head[0]) / 2, (tail[1] + head[1]) / 2
            lower = head[1] > tail[1]
            diagram.picture.text(
                (middle[0] + 8, middle[1] + (24 if lower else -24)),
                "too far",
                "accent",
                SMALL,
                "end",
            )


def row_sentence(row: MoveRow) -> str:
    broken = row.here > row.there
    return (
        f"Patrol {row.patrol} is in {intervals(row.first, row.last)} of round {row.round} with "
        f"probability {num(row.here)}, and within reach of there in round {row.round + 1} with "
        f"{'only ' * broken}{num(row.there)}, so "
        f"{'it would have to jump' if broken else 'the row holds'}."
    )


def row_facts(row: MoveRow) -> list[tuple[str, str]]:
    sign = ">" if row.here > row.there else "≤"
    return [
        ("t, k, i, j", ", ".join(map(str, row[:4]))),
        ("feasible set", between(*row.reach)),
        ("the two sides", f"{num(row.here)} {sign} {num(row.there)}"),
    ]
