"""Small tables and feeds, each with one trouble that public files have, beside a clean twin."""

import warnings

import pytest

import stsg_widgets
from tests.support import CASES_FOLDER, read_lines


def read(case, name, options):
    """The game without its names, or None; and all that the reader said."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            game = getattr(stsg_widgets, case["reader"])(CASES_FOLDER / "files" / name, **options)
        except stsg_widgets.GameError as error:
            return None, str(error)
    targets = [
        stsg_widgets.Target(str(n), t.positions, t.weights) for n, t in enumerate(game.targets)
    ]
    return game.replace(targets=targets), " ".join(str(warning.message) for warning in caught)


@pytest.mark.parametrize("case", read_lines("files/index.jsonl"), ids=lambda case: case["name"])
def test_a_troubled_file_gives_its_twins_game_or_says_why_not(case):
    game, said = read(case, case["file"], case["args"] | case["extra"])
    if case["want"] == "told":
        assert any(word in said for word in case["words"])
    else:
        twin, about_twin = read(case, case["twin"], case["args"])
        assert (game, about_twin) == (twin, "")
