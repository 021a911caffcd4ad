"""Small charts: losses against u, and a value against a count."""

import heapq
from collections.abc import Iterable, Mapping, Sequence
from contextlib import nullcontext
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from ...core.game.numbers import Number
from ...core.game.rules import Game
from .geometry import Box, Point, shifted, squeezed
from .layout import HEADING, HEIGHT, LARGE, NORMAL, SMALL, WIDTH
from .marks import color_of, marker, number_of, tint_of
from .names import shown
from .picture import Picture, Place, Spot, fit
from .story import Picks
from .words import bare, clip, count, num, text_width

MOST_BARS = 5
_MOST_COLUMNS = 60
_PLOT = Box(56, 58, WIDTH - 4, HEIGHT - 52)  # Where the columns of losses stand.


def round_losses(
    picture: Picture,
    game: Game,
    box: Box,
    losses: Mapping[str, Number],
    bound: Number,
    before: Mapping[str, Number] | None = None,
    focus: str | None = None,
) -> None:
    """One round's losses as bars, against the line of u. What changed since `before` stands out."""
    before = before or losses
    kept = heapq.nsmallest(MOST_BARS, losses, key=lambda name: (name != focus, -before[name]))
    if len(losses) > MOST_BARS:
        picture.notes.append(f"{MOST_BARS} of this round's {len(losses):,} attacks are shown.")
    left, right = box.left + 20, box.right - 6
    scale = max(bound, *before.values(), 0) or 1

    def x(value: Number) -> float:
        return left + (right - left) * max(0.0, float(value / scale))

    picture.text((box.right - 1, box.top + HEADING), f"u = {num(bound)}", "ink", NORMAL, "end")
    picture.text((box.left + 2, box.top + HEADING), "attack gains", "quiet", align="start")
    names = {name: shown(game, name) for name in losses if name in kept}
    below = any(len(text) > 6 for text in names.values())  # A long name needs its line to itself.
    for row, (name, text) in enumerate(names.items()):
        number, y = (
            number_of(game, name),
            box.top + 46 + row * min(70 + 12 * below, (box.height - 44) / len(kept)),
        )
        loss, was = losses[name], before[name]
        picture.tabulate("What each attack gains", ["target", "gain"], [[text, num(loss)]])
        value = num(loss) if loss == was else f"{num(was)} → {num(loss)}"
        style = ("ink", SMALL) if loss == was else ("accent", NORMAL)
        if loss != was and text_width(f"{text * (not below)} {value}", NORMAL) > right - left:
            value = f"→ {num(loss)}"
        picture.text((right - 2, y + 46 * below), value, *style, "end")
        start = box.left + 2 if below else left
        picture.text(
            (start, y), fit(text, SMALL, box.right - start), color_of(number), align="start"
        )
        marker(picture, number, (box.left + 9, y + 22), 6)
        picture.rect(Box(left, y + 12, right, y + 32), "wash")
        with picture.moving(("loss", name), squeezed(left)):
            color = color_of(number) if focus in (None, name) else tint_of(number)
            picture.rect(Box(left, y + 12, x(loss), y + 32), color)
        picture.line([(x(bound), y + 10), (x(bound), y + 36)], "ink", 2.5)
        if loss != was:
            picture.outline(Box(x(loss), y + 13, x(was), y + 31), "accent")


class Bar(NamedTuple):
    name: str
    amount: Number
    text: str
    color: str = "quiet"


def bars(picture: Picture, box: Box, listed: Sequence[Bar], top: Number | None = None) -> None:
    """Amounts on one scale, each under its name and its value."""
    top = top or max(bar.amount for bar in listed) or 1
    pitch = box.height / len(listed)
    for row, (name, amount, text, color) in enumerate(listed):
        y = box.top + row * pitch + 10
        picture.text((box.right - 2, y), text, color, NORMAL + 2, "end")
        room = box.width - text_width(text, NORMAL + 2) - 10
        size = NORMAL if text_width(name, NORMAL) < room else SMALL
        picture.text((box.left + 1, y), fit(name, size, room), color, size, "start")
        end = box.left + max(2.0 * bool(amount), (box.width - 2) * float(Fraction(amount) / top))
        with picture.moving(("bar", name), squeezed(box.left)):
            picture.rect(Box(box.left, y + 14, end, y + min(44, pitch - 18)), color)


def _loss_axes(picture: Picture, losses: Iterable[Number], bound: Number) -> Number:
    """Draw the line of u, and return the loss at the top of the plot."""
    left, top, right, base = _PLOT
    scale = max([bound, *losses]) or 1
    level = base - (base - top) * float(bound / scale)
    picture.text((right, level - 32), f"u = {num(bound)}", "ink", LARGE, "end")
    picture.text((1, HEADING), "what each attack gains on average", "quiet", align="start")
    picture.text((left - 8, base), "0", "quiet", align="end")
    picture.text((left - 8, level), "u", "ink", NORMAL, "end")
    picture.dashed((left, level), (right, level), "quiet", 2)
    picture.line([(left, base), (right, base)], "faint")
    return scale


def _sorted_losses(picture: Picture, losses: Sequence[Number], bound: Number) -> None:
    """Too many attacks for a column each: a skyline of all of them, the largest first."""
    left, top, right, base = _PLOT
    scale, shown = _loss_axes(picture, losses[:1], bound), losses[:: len(losses) // 600 + 1]
    x, width = left, (right - left) / max(1, len(shown))
    for n, (height, run) in enumerate(
        groupby(shown, lambda loss: (round(float(loss / scale), 2), 0 < loss >= bound))
    ):
        (part, tight), end = height, x + width * len(list(run))
        with picture.moving(("gains", n), squeezed(y=base)):
            picture.rect(
                Box(x, base - (base - top) * part, end, base), "accent" if tight else "faint"
            )
        x = end
    picture.text(
        ((left + right) / 2, base + 20),
        f"all {count(len(losses), 'attack')}, the largest gain first",
        "quiet",
    )


def all_losses(
    picture: Picture, game: Game, losses: Mapping[tuple[str, int], Number], bound: Number
) -> None:
    """Every attack's loss as a column, round by round. Those that reach `bound` are solid."""
    rows = ([clip(name), t, num(loss)] for (name, t), loss in losses.items())
    picture.tabulate("What each attack gains", ["target", "round", "gain"], rows)
    if len(losses) > _MOST_COLUMNS or game.rounds > 20:
        _sorted_losses(picture, sorted(losses.values(), reverse=True), bound)
        return
    rounds = range(1, game.rounds + 1)
    groups: dict[int, list[str]] = {t: [] for t in rounds}
    for name, t in losses:
        groups[t].append(name)
    left, top, right, base = _PLOT
    scale = _loss_axes(picture, losses.values(), bound)
    picture.text((1, HEIGHT - 12), "time" if game.clock else "round", "quiet", align="start")
    width = (right - left) / len(rounds)
    pitch = min(90, width / (max(map(len, groups.values())) + 0.8))
    for t, names in groups.items():
        middle = left + (t - rounds[0] + 0.5) * width
        picture.text(
            (middle, HEIGHT - 12), clip(game.clock[t - 1], 8) if game.clock else str(t), "quiet"
        )
        if t % 2 == 0:
            picture.rect(Box(middle - width / 2, top - 16, middle + width / 2, HEIGHT - 1), "wash")
        for place, name in enumerate(names):
            number, loss = number_of(game, name), losses[name, t]
            x = middle + (place - (len(names) - 1) / 2) * pitch
            y, half = base - (base - top) * float(loss / scale), pitch * 0.33
            tight = loss >= bound and loss > 0
            shades = (tint_of(number), color_of(number)) if pitch > 16 else ("faint", "quiet")
            with picture.moving(("gain", name, t), squeezed(y=base)):
                picture.rect(Box(x - half, y, x + half, base), shades[tight])
            if pitch > 16:
                marker(picture, number, (x, base + 14), 6)
            if pitch > 36 and len(name) <= 2:
                picture.text((x + 11, base + 14), name, color_of(number), align="start")
            if tight:
                picture.rect(Box(x - half, y - 2.5, x + half, y + 2.5), "accent")
            if pitch > 36:
                picture.text((x, y - 13), num(loss), "accent" if tight else "ink")
            label = f"{clip(name)} in round {t} earns {bare(num(loss))}"
            picture.spots.append(
                Spot("attack", [name, t], Box(x - pitch / 2, top, x + pitch / 2, base + 22), label)
            )


def picked_attack(picks: Picks, losses: Mapping[tuple[str, int], Number]) -> list[tuple[str, str]]:
    """The fact for the column of the loss chart that the user pressed."""
    name, t = picks.get("attack") or ("", 0)
    return [(f"{clip(name, 20)}, round {t}", num(losses[name, t]))] if (name, t) in losses else []


def staircase(
    picture: Picture,
    box: Box,
    values: Mapping[int, Number],
    steps: Sequence[int],
    top: Number,
    titles: tuple[str, str],
    current: int,
) -> None:
    """Values from 0 to `top` against whole `steps`, with the `current` one marked."""
    left, right, roof, base = box.left + 22, box.right - 18, box.top + 52, box.bottom - 44

    def at(step: int, value: Number) -> Point:
        part = (step - steps[0]) / (steps[-1] - steps[0]) if len(steps) > 1 else 0.5
        return left + (right - left) * part, base - (base - roof) * float(value / (top or 1))

    picture.text((box.left + 2, box.top + 10), titles[0], "quiet", align="start")
    picture.text(((box.left + box.right) / 2, box.bottom - 12), titles[1], "quiet")
    picture.line([(left - 10, box.top + 24), (left - 10, base), (right + 10, base)], "faint")
    rows = ([step, num(value)] for step, value in values.items())
    picture.tabulate(f"A chart of {titles[0]}", titles[::-1], rows)
    points = {step: at(step, value) for step, value in values.items()}
    picture.line(points.values(), "quiet", 2)
    for step in dict.fromkeys([current, steps[0], steps[-1], *(steps if len(steps) < 9 else ())]):
        picture.text(
            (at(step, 0)[0], base + 14), str(step), "accent" if step == current else "quiet"
        )
    for step in sorted(points, key=lambda step: step != current):
        (x, y), now = points[step], step == current
        with picture.moving("now", shifted(0, base - y)) if now else nullcontext():
            picture.dot(
                (x, y), 6.5 if now else 3.5 if len(points) < 30 else 1, "accent" if now else "quiet"
            )
        new = values[step] not in (values.get(step - 1), values.get(current))
        if now or (new and (len(points) < 9 or step == min(points))):
            style = ("accent", LARGE) if now else ("quiet", SMALL)
            spots: list[Place] = [
                ((x, y - 19), "middle"),
                ((x + 14, y - 19), "end"),
                ((x - 8, y - 19), "start"),
            ]
            picture.place(spots, num(values[step]), *style)


def running_mean(
    picture: Picture,
    box: Box,
    title: str,
    means: Sequence[Number | float],
    value: Number,
    top: Number,
) -> None:
    """The attacker's mean gain after each day, against the value."""
    left, right, roof, base = box.left + 6, box.right - 10, box.top + 40, box.bottom - 44

    def at(day: int, mean: Number | float) -> Point:
        return left + (right - left) * day / max(10, len(means)), base - (base - roof) * float(
            mean / top
        )

    picture.text((left - 4, 10), title, "quiet", align="start")
    picture.text(((left + right) / 2, HEIGHT - 14), count(len(means), "day"), "quiet")
    picture.line([(left, roof - 10), (left, base), (right, base)], "faint")
    level = at(0, value)[1]
    picture.dashed((left, level), (right, level), "ink", 2)
    days = [*range(1, len(means), len(means) // 200 + 1), len(means)] if means else []
    points = [at(day, means[day - 1]) for day in days]
    picture.line(points, "accent", 2.5)
    below = bool(means) and means[-1] > value
    for x, y in points[-1:]:
        with picture.moving("mean"):
            picture.dot((x, y), 5, "accent")
        beyond = y + (-17 if (below and y > roof + 10) or y > base - 26 else 17)
        picture.place(
            [((x, beyond), side) for side in ("middle", "end", "start")],
            f"{float(means[-1]):.3g}",
            "accent",
            NORMAL,
        )
    picture.text(
        (right, level + (18 if below else -18)), f"value {num(value)}", "ink", NORMAL, "end"
    )


def paired_bars(picture: Picture, rows: Sequence[tuple[str, Bar, Bar]]) -> None:
    """A whole picture: for each named case, what a phase avoids against what it makes."""
    left, top = 150, max(bar.amount for _, *pair in rows for bar in pair)
    for row, (name, *pair) in enumerate(rows):
        picture.text((2, 66 + row * 128), fit(name, LARGE, left - 8), "ink", LARGE, "start")
        for n, bar in enumerate(pair):
            y, end = (
                22 + row * 128 + n * 46,
                left + max(2.0, (WIDTH - left - 4) * float(Fraction(bar.amount, top))),
            )
            with picture.moving((bar.name, row), squeezed(left)):
                picture.rect(Box(left, y, end, y + 40), "accent" if n else "faint")
            places: list[Place] = [((end + 10, y + 20), "start"), ((end - 10, y + 20), "end")]
            picture.place(places, f"{bar.text} {bar.name}", "accent" if n else "ink", LARGE)
