import csv
import errno
import os

import openpyxl
import pypdf
import pytest

from core.errors import InputError
from core.formats import export_result
from core.formats.export.sheets import SHEETS, sheets_of
from tests.planners.test_tour import tour_text
from tests.support import example, run


@pytest.mark.parametrize("name", ["=1+1", "+cmd", "-2", "@x", " =1"])
def test_the_table_is_exact_and_a_name_stays_text(tmp_path, name):
    result = run(example("flyaround_close", phase={"name": name + ', "绕飞"'}))
    export_result(result, tmp_path / "table.CSV")
    with (tmp_path / "table.CSV").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert sum(float(row["dv_m_s"]) for row in rows) == result.total_dv_m_s
    export_result(result, tmp_path / "table.xlsx")
    header, first = list(openpyxl.load_workbook(tmp_path / "table.xlsx").active.rows)[:2]
    cells = {title.value: cell for title, cell in zip(header, first, strict=True)}
    assert (cells["phase"].value, cells["phase"].data_type) == (name + ', "绕飞"', "s")
    assert cells["dv_m_s"].value == pytest.approx(float(rows[0]["dv_m_s"]), rel=1e-15)
    assert (rows[0]["utc"], rows[0]["phase"]) == ("2026-03-20T12:00:00.000", f'\'{name}, "绕飞"')


@pytest.mark.parametrize("suffix", ["json", "csv", "xlsx", "oem", "opm", "pdf"])
@pytest.mark.parametrize(("call", "code"), [("fsync", errno.ENOSPC), ("replace", errno.EROFS)])
def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch, suffix, call, code):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    result, path = run(example("flyaround_close")), tmp_path / f"plan.{suffix}"
    path.write_text("old")
    monkeypatch.setattr(os, call, fail)
    with pytest.raises(InputError, match=os.strerror(code)):
        export_result(result, path)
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


def report_text(result, tmp_path):
    export_result(result, tmp_path / "report.pdf")
    return " ".join(
        " ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "report.pdf").pages).split()
    )


@pytest.mark.parametrize("name", ["vbar", "geo_inspection", "laser", "electric_transfer"])
def test_the_report_holds_the_budget_and_the_checks_and_keeps_a_name_as_text(tmp_path, name):
    result = run(example(name, phase={"name": "<b>A & B</b> 绕飞"}))
    text = report_text(result, tmp_path)
    assert f"{result.total_dv_m_s:,.4f}" in text and "<b>A & B</b>" in text and result.epoch in text
    assert all(check.name in text for phase in result.phases for check in phase.checks)


def test_a_tours_report_holds_what_the_competition_asks_for(tmp_path):
    result = run(tour_text())
    text, metrics = report_text(result, tmp_path), result.phases[0].metrics
    wanted = ["Method", "J1, reward", "J2, time", "J3, fuel", "Propulsion impulsive", "Objects met", "orbits"]
    assert all(words in text for words in [*wanted, f"{result.initial_chaser[0] / 1e3:.9f}"])
    assert all(leg["name"] in text for leg in metrics["legs"])
