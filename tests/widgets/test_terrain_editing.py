import pytest

from stsg_widgets import GameEditor, PlayGame, examples, solve
from tests.support import can_walk, send


@pytest.fixture
def editor():
    editor = GameEditor(examples.no_wake_zone())
    send(editor, "terrain", True)
    return editor


def nudge(editor, feature, end, by):
    send(editor, "ground", {"of": [feature, end], "by": by, "done": True})


def test_each_kind_is_added_typed_and_removed(editor):
    send(editor, "Add zone")
    send(editor, "number 2", "1/3")
    assert [str(zone.speed) for zone in editor.game.zones] == ["1", "1/3"]
    send(editor, "Remove")
    assert editor.game == examples.no_wake_zone()
    send(editor, "Add post")
    send(editor, "Add post")
    send(editor, "number 0", "2")
    assert editor.game.posts == (0, 2, 3, 6, 9, 12)
    assert editor.solution.value == solve(editor.game).value


def test_a_dragged_zone_stops_at_the_next_and_never_turns_over(editor):
    editor.game = editor.game.replace(zones=[(0, 3, 1), (4, 5, 2)])
    for by in (1, 1):
        nudge(editor, 1, 1, by)
    nudge(editor, 2, 0, 1)
    assert editor.game.zones == ((0, 4, 1), (4, 5, 2))
    assert not editor.error


def test_a_bad_number_is_named_and_nothing_is_lost(editor):
    for action, text, words in (
        ("number 1", "2", "must end above"),
        ("time", "5", "must increase"),
    ):
        send(editor, action, text)
        assert words in editor.error
        assert editor.game == examples.no_wake_zone()
    send(editor, "number 1", "10")
    assert editor.game.obstacles == ((7, 10),)


def test_times_follow_the_rounds(editor):
    send(editor, "time", "-1")
    send(editor, "Remove round")
    send(editor, "Add round")
    assert editor.game.times == (2, 3, 4, 5)


def test_a_dragged_patrol_keeps_to_the_terrain():
    play, seen = PlayGame(game := examples.no_wake_zone()), set()
    for by in [1] * 8 + [-1] * 11:
        send(play, "drag", {"of": [0, 2], "by": by, "done": True})
        path = play.strategy[0].paths[0]
        assert can_walk(game, path)
        seen.add(path[1])
    assert seen == set(range(13)) - {8}
