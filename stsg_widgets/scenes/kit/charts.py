"""Small charts: losses against u, and a value against a count."""

from collections.abc import Mapping, Sequence

from ...core.game.numbers import Number
from ...core.game.rules import Game
from .diagram import color_of, marker, number_of, page_of, tint_of
from .geometry import Box, Point
from .picture import HEIGHT, LARGE, NORMAL, SMALL, WIDTH, Picture, Place, Spot, fit
from .story import Picks
from .words import bare, clip, num, text_width

MOST_BARS = 8


def round_losses(
    picture: Picture,
    game: Game,
    box: Box,
    losses: Mapping[str, Number],
    bound: Number,
    before: Mapping[str, Number] | None = None,
) -> None:
    """One round's losses as bars, against the line of u. What changed since `before` stands out."""
    before = before or losses
    names = sorted(losses, key=lambda name: (before[name] == losses[name], -losses[name]))
    if len(names) > MOST_BARS:
        picture.notes.append(f"{MOST_BARS} of this round's {len(names)} losses are shown.")
    names = [name for name in losses if name in names[:MOST_BARS]]
    left, right = box.left + 20, box.right - 6
    scale = max(bound, *before.values(), 0) or 1
    pitch = min(64, (box.bottom - box.top - 36) / max(1, len(names)))

    def x(value: Number) -> float:
        return left + (right - left) * float(value / scale)

    picture.text((box.right - 1, box.top + 12), f"u = {num(bound)}", "ink", NORMAL, "end")
    picture.text((box.left + 2, box.top + 12), "loss", "quiet", align="start")
    for row, name in enumerate(names):
        number, y = number_of(game, name), box.top + 42 + row * pitch
        loss, was = losses[name], before[name]
        value = num(loss) if loss == was else f"{num(was)} → {num(loss)}"
        room = right - left - text_width(value, SMALL) - 10
        picture.text((right - 2, y), value, "ink" if loss == was else "accent", align="end")
        picture.text((left, y), fit(name, SMALL, room), color_of(number), align="start")
        marker(picture, number, (box.left + 9, y + 17), 6)
        picture.rect(Box(left, y + 11, right, y + 23), "wash")
        picture.rect(Box(left, y + 11, x(loss), y + 23), color_of(number))
        picture.line([(x(bound), y + 8), (x(bound), y + 27)], "ink", 2.5)
        if loss != was:
            picture.outline(Box(x(loss), y + 12, x(was), y + 22), "accent")


def all_losses(
    picture: Picture, game: Game, losses: Mapping[tuple[str, int], Number], bound: Number
) -> None:
    """Every attack's loss as a column, round by round. Those that reach `bound` are ringed."""
    worst = max(losses, key=losses.__getitem__, default=("", 1))
    rounds = page_of(game, worst[1], 20)
    groups = {t: [name for name, when in losses if when == t] for t in rounds}
    for t, names in groups.items():
        heaviest = set(sorted(names, key=lambda name: -losses[name, t])[: 120 // len(rounds)])
        groups[t] = [name for name in names if name in heaviest]
    if (drawn := sum(map(len, groups.values()))) < len(losses):
        picture.notes.append(f"{drawn} of {len(losses):,} attacks are drawn, the worst among them.")
    left, right, top, base = 56, WIDTH - 4, 58, HEIGHT - 52
    scale = max(bound, losses.get(worst, 0)) or 1
    level = base - (base - top) * float(bound / scale)
    picture.text((right, level - 32), f"u = {num(bound)}", "ink", LARGE, "end")
    picture.text((1, 12), "the attacker's expected gain", "quiet", align="start")
    picture.text((left - 8, base), "0", "quiet", align="end")
    picture.text((left - 8, level), "u", "ink", NORMAL, "end")
    picture.text((1, HEIGHT - 12), "round", "quiet", align="start")
    picture.dashed((left, level), (right, level), "quiet", 2)
    picture.line([(left, base), (right, base)], "faint")
    width = (right - left) / len(rounds)
    pitch = min(90, width / (max(map(len, groups.values())) + 0.8))
    for t, names in groups.items():
        middle = left + (t - rounds[0] + 0.5) * width
        picture.text((middle, HEIGHT - 12), str(t), "quiet")
        if t % 2 == 0:
            picture.rect(Box(middle - width / 2, top - 16, middle + width / 2, HEIGHT - 1), "wash")
        for place, name in enumerate(names):
            number, loss = number_of(game, name), losses[name, t]
            x = middle + (place - (len(names) - 1) / 2) * pitch
            y, half = base - (base - top) * float(loss / scale), pitch * 0.33
            tight = loss >= bound and loss > 0
            picture.rect(Box(x - half, y, x + half, base), (color_of if tight else tint_of)(number))
            marker(picture, number, (x, base + 14), min(6, pitch * 0.4))
            if pitch > 36 and len(name) <= 2:
                picture.text((x + 11, base + 14), name, color_of(number), align="start")
            if tight:
                picture.ring((x, y), min(9, pitch * 0.5), "accent", min(3, pitch / 4))
            if pitch > 36:
                picture.text(
                    (x, y - 22 if tight else y - 12), num(loss), "accent" if tight else "ink"
                )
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
    points = {step: at(step, value) for step, value in values.items()}
    picture.line(points.values(), "quiet", 2)
    for step in dict.fromkeys([current, steps[0], steps[-1], *(steps if len(steps) < 9 else ())]):
        picture.text(
            (at(step, 0)[0], base + 14), str(step), "accent" if step == current else "quiet"
        )
    for step in sorted(points, key=lambda step: step != current):
        (x, y), now = points[step], step == current
        picture.dot((x, y), 6.5 if now else 3.5, "accent" if now else "quiet")
        if now or values[step] not in (values.get(step - 1), values.get(current)):
            style = ("accent", LARGE) if now else ("quiet", SMALL)
            spots: list[Place] = [
                ((x, y - 19), "middle"),
                ((x + 14, y - 19), "end"),
                ((x - 8, y - 19), "start"),
            ]
            picture.place(spots, num(values[step]), *style)
