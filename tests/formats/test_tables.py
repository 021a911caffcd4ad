import datetime
import random

import openpyxl
import pandas as pd
import pytest

from stsg_widgets import Game, GameError, Target, examples, load_game
from stsg_widgets.formats.load import game_from_upload
from tests.support import CASES_FOLDER

RULES = {"length": 12, "speed": 1, "radius": 1, "patrols": 2}
GAME = Game(
    **RULES, targets=[Target("B", [9, 5, 1], [6, 6, 2]), Target("Fähre", [0, 2.5, None], 3)]
)
CLEAN = """target,time,position,weight
B,7:05,9,6
B,7:10,5,6
B,7:15,1,2
Fähre,7:05,0,3
Fähre,7:10,2.5,3
"""
HEADER, *ROWS = [line.split(",") for line in CLEAN.splitlines()]


@pytest.fixture
def load(tmp_path):
    def load(content, name="game.csv", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return load_game(tmp_path / name, **RULES | options)

    return load


SAVED = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal comma": CLEAN.replace("2.5", '"2,5"'),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "letter case and units": CLEAN.replace("target,time,position", "TARGET,Time,Position (km)"),
    "stray spaces": CLEAN.replace(",", " \xa0, "),
    "empty rows": CLEAN.replace("\n", "\n\n,,,\n"),
    "title": 'Ferries; "morning"\n\n' + CLEAN,
    "extra columns": "".join(f"note,{line},\n" for line in CLEAN.splitlines()),
    "seconds": CLEAN.replace("7:05", "07:05:00"),
    "afternoon": CLEAN.replace("7:05", "12:55 PM")
    .replace("7:10", "1 p.m.")
    .replace("7:15", "13:05"),
    "past midnight": CLEAN.replace("7:05", "23:55")
    .replace("7:10", "24:00")
    .replace("7:15", "24:05"),
    "dates": CLEAN.replace("7:", "2025-06-03 07:"),
    "rounds": CLEAN.replace("7:05", "1").replace("7:10", "2.0").replace("7:15", "3"),
    "blank position": CLEAN + "Fähre,7:15,,\n",
    "two files joined": CLEAN + CLEAN,
    "any order": "\n".join(map(",".join, [HEADER, *random.Random(1).sample(ROWS, len(ROWS))])),
}


@pytest.mark.parametrize("how", SAVED)
def test_a_table_gives_the_same_game_however_it_was_saved(load, how):
    assert load(SAVED[how]) == GAME


def test_a_code_page_is_guessed_aloud_or_asked_for(load):
    with pytest.warns(UserWarning, match="Windows-1252"):
        assert load(CLEAN.encode("cp1252")) == GAME
    for name, encoding in (("Паром", "cp1251"), ("Łódź", "cp1250"), ("渡轮", "gbk")):
        data = CLEAN.replace("Fähre", name).encode(encoding)
        with pytest.raises(GameError, match=r"Row 5.*encoding="):
            load(data)
        assert load(data, encoding=encoding).targets[1].name == name


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN + "B,7:05,8,6\n", "Rows 2 and 7 contradict"),
        (CLEAN.replace("2.5", "2,5"), "Row 6 has 5 cells"),
        (CLEAN.replace("2.5", '"2,500"'), r"Row 6.*2\.500 or 2500"),
        (CLEAN.replace(",", ";").replace("2.5", "2.500"), r"Row 6.*2\.500 or 2500"),
        (CLEAN.replace("2.5", "far"), "Row 6: the position of 'Fähre' is 'far'"),
        (CLEAN.replace("2.5,3", "2.5,"), "Row 6: the weight of 'Fähre' is blank"),
        (CLEAN.replace("2.5,3", "2.5,-3"), "Row 6: the weight"),
        (CLEAN.replace("7:15", "7:17"), "Rows 3 and 4.*evenly spaced.*speed_per="),
        (CLEAN + "B,7:16,1,2\n", "Rows 4 and 7.*evenly spaced"),
        ("target,time,position\nA,0:00,1\nA,0:05,2\nB,14:00,3", "24:05"),
        (CLEAN.replace("7:15", "3"), "row 4 has round 3"),
        (CLEAN.replace("7:", "7"), "clock time with a colon"),
        ("target,time,position\nA,7.00,1\nA,8.00,2", "Row 2: the time is '7.00'"),
        (CLEAN.replace("7:05", "-1"), "Row 2.*counted from 1"),
        (CLEAN.replace("B,7:15", "b,7:15"), "Row 2 has 'B' and row 4 has 'b'"),
        (CLEAN.replace("B,7:15", "Ｂ.,7:15"), "Spell them alike"),
        (CLEAN.replace("B,7:15", ",7:15"), "Row 4 has no target"),
        (CLEAN.replace("B,7:15", '"B,7:15'), "Row 4.*never closes"),
        (CLEAN.replace("weight", "wieght"), "Did you mean 'weight'"),
        (CLEAN.replace("weight", "Time"), "2 columns named 'time'"),
        (CLEAN.replace("position", "place"), "lacks position"),
        (CLEAN.splitlines()[0], "no rows"),
    ],
)
def test_what_is_ambiguous_or_contradictory_is_named_with_its_row(load, content, message):
    with pytest.raises(GameError, match=message):
        load(content)


def test_rounds_that_look_like_minutes_get_a_warning(load):
    with pytest.warns(UserWarning, match="multiple of 5"):
        assert load(CLEAN.replace("7:", "")).rounds == 15


def test_other_cells_or_an_option_settle_the_decimal_mark(load):
    table = "target;time;position\nA;1;1.250\n"
    assert load(table + "A;2;2,5\n").targets[0].positions == (1250, 2.5)
    assert load(table + "A;2;2.5\n").targets[0].positions == (1.25, 2.5)
    assert load(table, decimal=",").targets[0].positions == (1250,)


def test_a_workbook_with_real_times_and_a_cover_sheet(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "game.xlsx"
    book.active.append(["Read me"])
    sheet = book.create_sheet("Ferries")
    for row in (["Timetable"], [], HEADER):
        sheet.append(row)
    for name, time, position, weight in ROWS:
        sheet.append([name, datetime.time(7, int(time[2:])), float(position), int(weight)])
    book.save(path)
    assert load_game(path, **RULES) == GAME
    book.copy_worksheet(sheet)["C4"] = "=1+1"
    book.save(path)
    with pytest.raises(GameError, match="Choose one with sheet="):
        load_game(path, **RULES)
    assert load_game(path, **RULES, sheet="Ferries") == GAME
    with pytest.raises(GameError, match=r"Row 4.*'=1\+1'"):
        load_game(path, **RULES, sheet="Ferries Copy")


def test_a_data_frame():
    frame = pd.DataFrame([*ROWS, ["Fähre", "7:15", None, None]], columns=HEADER)
    frame = frame.astype({"position": "float32", "weight": "Int64"})
    assert load_game(frame, **RULES) == GAME
    frame["time"] = pd.to_datetime(frame["time"], format="%H:%M")
    assert load_game(frame.set_index(["target", "time"]), **RULES) == GAME


def test_a_table_needs_rules_and_json_lets_them_override(load):
    with pytest.raises(GameError, match="speed, radius"):
        load(CLEAN, speed=None, radius=None)
    game = load_game(CASES_FOLDER / "staten-island-morning.json", patrols=3, radius=0)
    assert game == examples.staten_island().replace(patrols=3, radius=0)


def test_an_uploaded_table_keeps_the_editors_rules_and_says_so():
    game, notice = game_from_upload(CLEAN.encode("cp1252"), "game.csv", examples.three_ferries())
    assert game == GAME.replace(length=9)
    assert "ends at 9" in notice
    assert "Windows-1252" in notice
