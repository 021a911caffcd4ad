"""Damaged files: nothing but GameError comes out. benchmarks/stress.py runs many more."""

import io
import random
import warnings
import zipfile
from functools import cache

import openpyxl
import pytest

from stsg_widgets import GameError, load_game, load_gtfs, load_trace
from tests.formats.feeds import FILES, OPTIONS
from tests.formats.test_layouts import PRINTED
from tests.formats.test_tables import CLEAN, HEADER, ROWS, RULES
from tests.support import CASES_FOLDER

SPLINTERS = [
    *b', ; " [ ] { } : - . / 0 9 -1 1e99 1e999999999 NaN'.split(),
    *rb"null true [] {} [[]] 99:59 1/0 00010101 \ud800".split(),
    *(
        b"\n",
        b"\r",
        b"\0",
        b"\t",
        b"\xff",
        b"\xef\xbb\xbf",
        "²".encode(),
        "٣".encode(),
        b"9" * 5000,
    ),
]


def damage(data, draw):
    for _ in range(draw.randint(1, 3)):
        start = draw.randrange(len(data) + 1)
        copied = data[draw.randrange(len(data) + 1) :][: draw.randint(1, 30)]
        data = (
            data[:start]
            + draw.choice([b"", copied, *draw.sample(SPLINTERS, 3)])
            + data[start + draw.choice([0, 1, 1, 2, 8]) :]
        )
    return data


def damage_archive(files, draw):
    """Mostly one member, and sometimes the zip around them."""
    packed, victim = io.BytesIO(), draw.choice([*files, None])
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), damage(data, draw) if name == victim else data)
    return packed.getvalue() if victim else damage(packed.getvalue(), draw)


@cache
def workbook():
    book, packed = openpyxl.Workbook(), io.BytesIO()
    for row in (HEADER, *ROWS):
        book.active.append(row)
    book.save(packed)
    with zipfile.ZipFile(packed) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@cache
def fork():
    with zipfile.ZipFile(CASES_FOLDER / "files" / "fork.zip") as archive:
        return {name: archive.read(name) for name in archive.namelist()}


COLUMNS = "Target,Weight,23:55,0:00,0:05\nHeron,10,0,3,6\nTern,1,n/a,8,4\n"
FEED = {name: text.encode() for name, text in FILES.items()}
FEED["frequencies.txt"] = b"trip_id,start_time,end_time,headway_secs\nowl,6:50:00,7:20:00,900"
READERS = {
    "game.json": (load_game, damage, (CASES_FOLDER / "game-format-1.json").read_bytes),
    "run.json": (load_trace, damage, (CASES_FOLDER / "run-format-1.json").read_bytes),
    "table.csv": (lambda path: load_game(path, **RULES), damage, CLEAN.encode),
    "table.xlsx": (lambda path: load_game(path, **RULES), damage_archive, workbook),
    "columns.csv": (lambda path: load_game(path, **RULES), damage, COLUMNS.encode),
    "printed.csv": (lambda path: load_game(path, **RULES, every=5), damage, PRINTED.encode),
    "fork.zip": (
        lambda path: load_gtfs(path, **OPTIONS, between=("Mill", "Reef")),
        damage_archive,
        fork,
    ),
    "feed.zip": (lambda path: load_gtfs(path, **OPTIONS), damage_archive, FEED.copy),
}


def read_damaged(name, seed, folder):
    read, spoil, sample = READERS[name]
    (folder / name).write_bytes(spoil(sample(), random.Random(seed)))
    try:
        with warnings.catch_warnings(action="ignore"):
            read(folder / name)
    except GameError:
        return "refused"
    return "read"


@pytest.mark.parametrize("name", READERS)
def test_a_damaged_file_is_read_or_refused(name, tmp_path):
    assert {read_damaged(name, seed, tmp_path) for seed in range(300)} == {"read", "refused"}
