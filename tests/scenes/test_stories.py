"""Every frame of every stage, on ordinary games and awkward ones."""

from fractions import Fraction

import pytest
from hypothesis import given, settings

from stsg_widgets import Game, Target, examples, trace
from stsg_widgets.core.game.numbers import short_text
from stsg_widgets.core.trace import Trace
from stsg_widgets.scenes.chain.story import ChainStory
from stsg_widgets.scenes.crosses.story import CrossStory
from stsg_widgets.scenes.intervals.story import IntervalsStory
from stsg_widgets.scenes.kit.picture import HEIGHT, SMALL, WIDTH
from stsg_widgets.scenes.lp.story import LPStory
from stsg_widgets.scenes.stories import STORIES
from tests.support import CASES, case_game, small_games

NAMED = {name: case_game(name) for name in CASES if not name.startswith(("random", "thirteen"))}
NAMED |= examples.by_name()
NAMED["many patrols"] = examples.two_safes().replace(patrols=300)
NAMED["long day"] = Game(
    length=2, speed=1, radius=0, patrols=1, targets=[Target("A", [0, 2, None] * 12)]
)
NAMED["far away"] = Game(
    length=3, speed=1, radius=0, patrols=1, targets=[Target("A" * 300, [10**99])]
)


def scenes(story):
    return [story.scene(step, {}) for step in range(len(story.frames))]


def assert_legible(game):
    run = Trace(game)
    for make in (*STORIES.values(), ChainStory):
        story = make(run)
        for step in range(0, len(story.frames), len(story.frames) // 60 + 1):
            scene = story.scene(step, {})
            assert scene.narration.endswith((".", "?"))
            assert scene.line is None or scene.code[scene.line]
            assert all(label.size >= SMALL for label in scene.picture.labels)
            points = [
                p for shapes in scene.picture.shapes.values() for shape in shapes for p in shape
            ]
            assert 0 < len(points) < 20_000
            assert all(-8 <= x <= WIDTH + 8 and -8 <= y <= HEIGHT + 8 for x, y in points)
            assert not [check for check in scene.checks if check.witness]


@pytest.mark.parametrize("name", NAMED)
def test_every_frame_stays_inside_its_picture_and_its_checks_hold(name):
    assert_legible(NAMED[name])


@settings(max_examples=25)
@given(small_games() | small_games(continuous=True))
def test_random_games_can_be_walked_through(game):
    assert_legible(game)


def test_a_point_is_told_with_its_cause_and_its_fate():
    told = [scene.narration for scene in scenes(IntervalsStory(Trace(examples.three_ferries())))]
    assert (
        "A patrol protects B up to 5 + 1 = 6. At 7 it no longer does, so an interval starts at 7."
        in told
    )
    assert any("−1 is off the line" in sentence for sentence in told)
    assert any("is a point already" in sentence for sentence in told)


def test_a_continuous_game_is_told_in_its_own_units():
    told = [scene.narration for scene in scenes(IntervalsStory(Trace(examples.open_water())))]
    assert told[1].startswith("A patrol protects A from 2 − 1/4 = 7/4 upwards")


def test_u_rises_from_four_thirds_to_two():
    story = LPStory(Trace(examples.three_ferries()))
    shown = zip(story.frames, scenes(story), strict=True)
    told = [
        (f.kind, dict(s.facts)["u"], s.narration) for f, s in shown if f.kind in ("jump", "link")
    ]
    assert [u for _, u, _ in told] == ["4/3", "3/2", "2"]
    assert "would have to jump" in told[0][2]


def test_the_crosses_stage_opens_on_a_cross_wherever_one_is_possible():
    opened = set()
    for seed in range(25):
        run = trace(examples.random_game(seed))
        story = CrossStory(run)
        assert story.phase.steps
        said = "own solution has no cross" in story.scene(0, {}).narration
        assert said == (not run.crosses.steps)
        opened.add(said)
    assert True in opened


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Fraction(4, 3), "4/3"),
        (-2, "−2"),
        (Fraction(100000, 11), "≈9090.9"),
        (Fraction(1, 125), "0.008"),
        (Fraction(1234567, 10**7), "≈0.1235"),
        (10**18, "1e18"),
        (10**18 + 1, "≈1e18"),
        (Fraction(1, 3 * 10**9), "≈3.333e−10"),
    ],
)
def test_a_number_is_short_and_says_when_it_is_rounded(value, text):
    assert short_text(value) == text


def test_no_sentence_claims_protection_that_no_position_gives():
    told = [scene.narration for scene in scenes(IntervalsStory(Trace(examples.out_of_reach())))]
    assert told[1].startswith("No position protects A")
    assert not any("patrol protects A" in sentence for sentence in told)
