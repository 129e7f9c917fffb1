import csv
import os

import pytest

from core.errors import InputError
from core.formats import export_result
from core.formats._sheets import SHEETS, sheets_of
from tests.support import example, run


@pytest.mark.parametrize("name", ["=1+1", "+cmd", "-2", "@x", " =1"])
def test_the_table_is_exact_and_a_name_stays_text(tmp_path, name):
    result = run(example("flyaround_close", phase={"name": name + ', "绕飞"'}))
    export_result(result, tmp_path / "table.CSV")
    with (tmp_path / "table.CSV").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert sum(float(row["dv_m_s"]) for row in rows) == result.total_dv_m_s
    assert (rows[0]["utc"], rows[0]["phase"]) == ("2026-03-20T12:00:00.000", f'\'{name}, "绕飞"')


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "plan.json"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="No space left"):
        export_result(run(example("flyaround_close")), path)
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("name", "table", "rows"), [("laser", "pulses", 387), ("laser", "windows", 1), ("vbar", "legs", 3)]
)
def test_other_tables_are_chosen_by_the_files_name(tmp_path, name, table, rows):
    export_result(run(example(name)), tmp_path / f"out.{table}.csv")
    assert len((tmp_path / f"out.{table}.csv").read_text().splitlines()) == 1 + rows
    with pytest.raises(InputError, match="no ranking table"):
        export_result(run(example(name)), tmp_path / "out.ranking.csv")


@pytest.mark.parametrize("name", ["vbar", "close_range_tour", "geo_inspection", "laser", "laser_catalogue"])
def test_every_table_has_an_export_name(name):
    assert {table for phase in run(example(name)).phases for table in sheets_of(phase)} <= set(SHEETS)
