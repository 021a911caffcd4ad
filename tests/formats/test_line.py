"""The line follows from where stops are and from the order of calls. Here a unit is a metre."""

import warnings

import pytest

from stsg_widgets import GameError, load_gtfs
from tests.formats.feeds import OPTIONS, drawn_feed

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

STREET = {name: (0, 1000 * n) for n, name in enumerate("ABCD")}
FORK = STREET | {"E": (1500, 1500), "F": (3000, 1500)}
UP, DOWN = (0, 1000, 2000, 3000), (3000, 2000, 1000, 0)


@pytest.fixture
def load(tmp_path):
    def load(stops, *trips, **options):
        """Each trip's positions from its first to its last."""
        path = drawn_feed(tmp_path / "feed.zip", stops, trips)
        game = load_gtfs(path, **OPTIONS | {"end": "8:00", "length": None} | options)
        present = [[t for t, h in enumerate(a.positions) if h is not None] for a in game.targets]
        return [a.positions[t[0] : t[-1] + 1] for a, t in zip(game.targets, present, strict=True)]

    return load


@pytest.mark.parametrize("apart", [10, 120, 220])
@pytest.mark.parametrize(
    "trips",
    [
        [(0, "ABCD"), (5, "zyxw")],
        [(0, "ABCD"), (5, "Dyxw")],
        [(0, "ABCD"), (5, "DyxA")],
        [(0, "ABCDyxw")],
        [(0, "ABCDyxA")],
    ],
)
def test_the_way_back_is_the_same_line_whatever_its_stops_are_called(load, trips, apart):
    stops = STREET | {name: (apart, 1000 * n) for n, name in enumerate("wxyz")}
    with warnings.catch_warnings(record=True, action="always") as caught:
        tracks = load(stops, *trips)
    expected = [UP, DOWN] if trips[1:] else [UP + DOWN[1:]]
    assert tracks == [pytest.approx(track, abs=apart / 2 - 5) for track in expected]
    assert [" m away" in str(warning.message) for warning in caught] == [True] * (apart > 150)


def test_stops_need_not_face_each_other_and_a_trip_may_run_on_past_the_others(load):
    stops = STREET | {"x": (20, 2500), "y": (20, 400), "z": (0, 4000), "w": (20, 1500)}
    tracks = load(stops, (0, "ABCD"), (5, "zxw"), (10, "xwy"))
    expected = [UP, (4000, 2500, 1500), (2500, 1500, 400)]
    assert tracks == [pytest.approx(track, abs=2) for track in expected]


def test_a_hairpin_with_trips_both_ways_keeps_its_length(load):
    stops = {"A": (0, 0), "B": (0, 1000), "C": (150, 1000), "D": (150, 100)}
    with pytest.warns(UserWarning, match="nearly a loop"):
        assert load(stops, (0, "ABCD"), (5, "DCBA"))[0] == (0, 1000, 1150, 2050)


def test_an_express_round_a_bend_is_no_short_cut_unless_it_is_too_quick(load):
    bay = {"A": (0, 0), "B": (0, 2000), "C": (2000, 2000), "D": (2000, 0)}
    assert load(bay, (0, "ABCD"), (5, "D..A"))[1] == (6000, 4000, 2000, 0)
    for trips in ([(0, "ABCD"), (5, "DA")], [(0, "ABCDA")]):
        with pytest.raises(GameError, match=r"no single line.*between="):
            load(bay, *trips)


def test_a_fork_offers_its_ends_and_either_pair_gives_a_line(load):
    trips = (0, "ABCD"), (5, "FEBA")
    with pytest.raises(GameError, match=r"between=\('F', 'A'\) or between=\('A', 'D'\)"):
        load(FORK, *trips)
    assert load(FORK, *trips, between=("d", "A")) == [UP, (1000, 0)]
    assert load(FORK, *trips, between=("F", "A")) == [(0, 1000), (4081, 2581, 1000, 0)]
    assert load(FORK, *trips, between=("D", "F")) == [(2000, 1000, 0), (5081, 3581, 2000)]


def test_a_trip_is_a_target_while_it_is_between_the_ends_even_if_it_skips_them(load):
    for more in ([], [(20, "FEBA")]):
        tracks = load(FORK, (0, "ABCD"), (5, "D.....A"), *more, between=("B", "C"))
        assert tracks == [(0, 1000), (1000, 500, 0)]


def test_a_trip_that_leaves_the_trunk_is_absent_until_it_is_back(load):
    tracks = load(FORK, (0, "ABCD"), (5, "ABFCD"), between=("A", "D"))
    assert tracks == [UP, (0, 1000, None, 2000, 3000)]
