import csv
from fractions import Fraction

import openpyxl
import pytest

from stsg_widgets import TooLargeError, examples, export
from stsg_widgets.export import strategy


@pytest.mark.parametrize("game", [examples.staten_island(), examples.open_water()])
def test_the_workbook_has_real_numbers_beside_the_text_of_the_csv(game, tmp_path):
    for name in ("plan.csv", "plan.xlsx"):
        export(game, tmp_path / name)
    columns, *exact = csv.reader((tmp_path / "plan.csv").read_text().splitlines())
    header, *rows = openpyxl.load_workbook(tmp_path / "plan.xlsx").active.values
    assert list(header[:4]) == columns
    assert [[row[4], str(row[1]), str(row[2]), row[5]] for row in rows] == exact
    for row in rows:
        assert (row[0], row[3]) == pytest.approx((Fraction(row[4]), Fraction(row[5])))
    assert sum({row[6]: Fraction(row[4]) for row in rows}.values()) == 1


def test_a_strategy_that_no_sheet_holds_is_refused_and_leaves_no_file(tmp_path, monkeypatch):
    monkeypatch.setattr(strategy, "SHEET_ROWS", 20)
    with pytest.raises(TooLargeError, match="Export to CSV"):
        export(examples.staten_island(), tmp_path / "plan.xlsx")
    assert not list(tmp_path.iterdir())
