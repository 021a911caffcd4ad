"""Each limit, just past its edge, in a process with little memory and little processor time."""

import os
import re
import struct
import subprocess
import sys
import zipfile

import pytest

from stsg_widgets import Game, Target, TooLargeError, build_day_graphs, get_intervals
from tests.formats.feeds import OPTIONS, write_feed
from tests.support import railway

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")

CAPPED = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from stsg_widgets import Game, GameError, Target, examples
from stsg_widgets import get_intervals, load_game, load_gtfs, load_trace, trace
RULES = dict(length=9, speed=1, radius=0, patrols=1)
try:
    {}
except GameError as error:
    print(type(error).__name__, error)
"""


def refusal(code, folder):
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", CAPPED.format(code)]
    return subprocess.check_output(command, cwd=folder, env=environment, text=True)


def claim_size(path, size):
    """Make the archive's first member say that it unpacks to `size`."""
    data = bytearray(path.read_bytes())
    struct.pack_into("<I", data, data.index(b"PK\1\2") + 24, size)
    path.write_bytes(data)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    game = '{"length": 9, "speed": %s, "radius": 0, "patrols": 1, "targets": []}'
    for name, speed in {"exponent": "1e999999999", "nan": "NaN", "digits": "9" * 10**6}.items():
        (folder / f"{name}.json").write_text(game % speed)
    (folder / "deep.json").write_text("[" * 100_000 + "]" * 100_000)
    (folder / "sparse.csv").write_text("target,time,position\nA,1,0\nA,2000001,0")
    with (folder / "large.csv").open("wb") as file:
        file.truncate(200_000_001)
    with zipfile.ZipFile(
        folder / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(200_000_001))
    claim_size(write_feed(folder / "bomb.zip"), 4_000_000_001)
    write_feed(folder / "feed.zip")
    return folder


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("Target('A', range(10**12))", "limit of 2,000,000"),
        ("Game(**RULES, targets=[Target(n, [0] * 666_667) for n in 'ABC'])", "limit of 2,000,000"),
        ("load_game('sparse.csv', **RULES)", "limit of 2,000,000"),
        (
            f"load_gtfs('feed.zip', **{OPTIONS | {'end': '999:00', 'every': '1/60'}})",
            "limit of 2,000,000",
        ),
        ("examples.two_safes().replace(patrols=10_001)", "limit is 10,000"),
        ("Target('A', [10**100])", "100 digits"),
        ("Target('A', ['1e-100'])", "100 digits"),
        ("load_game('exponent.json')", "speed is too long"),
        ("load_game('digits.json')", "speed is too long"),
        ("load_game('large.csv', **RULES)", "200 MB"),
        ("load_game('bomb.xlsx', **RULES)", "200 MB"),
        (f"load_gtfs('bomb.zip', **{OPTIONS})", "4 GB"),
        (
            "trace(Game(**RULES | dict(length=2, patrols=10_000), targets=[Target('A', [1])]), "
            "max_edges=59_999)",
            "60,000 edges",
        ),
        ("trace(examples.staten_island().replace(patrols=1000))", "limit of 60,000"),
        (
            "get_intervals(Game(**RULES | dict(length=10**18), targets=[Target('A', [t**5 for t "
            "in range(2000)])]))",
            "solve(game)",
        ),
    ],
)
def test_past_a_limit_is_too_large(code, message, folder):
    told = refusal(code, folder)
    assert told.startswith("TooLargeError")
    assert message in told


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("load_game('nan.json')", "speed is NaN"),
        ("load_game('deep.json')", "nested too deeply"),
        ("load_trace('deep.json')", "nested too deeply"),
    ],
)
def test_what_is_no_game_is_refused(code, message, folder):
    assert message in refusal(code, folder)


def test_the_edge_itself_is_accepted():
    targets = [Target("A", [10**100 - 1] * 10**6), Target("B", [0] * 10**6, "1e-99")]
    assert Game(length=1, speed=0, radius=0, patrols=10_000, targets=targets).rounds == 10**6


def test_ten_thousand_targets_in_one_round_fit(folder):
    targets = "[Target(str(n), [n], 1 + (n % 5 == 0)) for n in range(10_000)]"
    code = f"print(trace(Game(**RULES | dict(length=9999), targets={targets})).solution.value)"
    assert refusal(code, folder).strip() == "1999/1000"


def test_each_smaller_game_that_a_refusal_offers_fits():
    with pytest.raises(TooLargeError, match="250,000 intervals") as refused:
        get_intervals(railway("Caltrain", 8))
    told = str(refused.value)
    length, every, end = (
        re.search(rf"{key}='?([\d:]+)", told)[1] for key in ("length", "every", "end")
    )
    for changes in (
        {"length": length, "speed": int(length) // 48, "radius": int(length) // 240},
        {"every": every, "speed": 500 * int(every)},
        {"end": end},
    ):
        game = railway("Caltrain", 8, **changes)
        assert len(build_day_graphs(game, get_intervals(game).result).result) == game.rounds
