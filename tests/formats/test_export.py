import csv
import errno
import os

import openpyxl
import pypdf
import pytest

from core.errors import InputError
from core.formats import export_result
from core.formats.export import tables
from core.formats.export.registry import FORMATS, format_for
from core.formats.export.sheets import sheets_of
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
def test_every_table_exports_under_its_name_with_its_keys(tmp_path, name):
    result = run(example(name))
    sheets = {
        table: sheet
        for phase in result.phases
        for table, sheet in sheets_of(phase).items()
        if sheet.row_count
    }
    assert sheets
    for table, sheet in sheets.items():
        export_result(result, tmp_path / f"out.{table}.csv")
        header = (tmp_path / f"out.{table}.csv").read_text(encoding="utf-8-sig").splitlines()[0]
        assert set(header.split(",")) >= {"phase", *sheet}


def test_a_table_needs_no_reserved_name_to_be_exported(tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "RESERVED_NAMES", ())
    export_result(run(example("vbar")), tmp_path / "out.legs.csv")
    assert (tmp_path / "out.legs.csv").read_text().startswith("phase,leg,")


@pytest.mark.parametrize("name", ["legs.csv", "plan.v2.csv", "a.legs.final.csv"])
def test_a_name_that_asks_for_no_other_table_gets_the_maneuvers(tmp_path, name):
    export_result(run(example("vbar")), tmp_path / name)
    assert (tmp_path / name).read_text().startswith("number,utc,")


@pytest.mark.parametrize(
    ("name", "ending"),
    [
        ("a.oem", ".oem"),
        ("a.chaser.oem", ".oem"),
        ("on_target.oem", ".oem"),
        ("A.Target.OEM", ".target.oem"),
        ("target.oem", ".target.oem"),
        ("leg2.toml", ".legN.toml"),
        ("a.leg12.toml", ".legN.toml"),
        ("anything.txt", ".txt"),
    ],
)
def test_a_name_chooses_its_format(tmp_path, name, ending):
    assert format_for(tmp_path / name).ending == ending


@pytest.mark.parametrize("name", ["csv", ".csv", "a.toml", "bootleg2.toml", "a.csv.bak"])
def test_a_name_of_no_format_is_refused_with_every_ending(tmp_path, name):
    with pytest.raises(InputError) as caught:
        format_for(tmp_path / name)
    assert str(caught.value).endswith(" ".join(export_format.ending for export_format in FORMATS))


def test_a_sheets_headings_are_its_declared_labels_with_their_units():
    sheet = sheets_of(run(example("laser")).phases[0])["pulses"]
    headings = dict(zip(sheet, sheet.headings, strict=True))
    assert sheet.title == "Pulses"
    assert headings["angle_to_velocity_deg"] == "Angle to velocity (°)"
    assert headings["e"] == "e"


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
    wanted.append("Miss under J2 (m)")
    assert all(words in text for words in [*wanted, f"{result.initial_chaser[0] / 1e3:.9f}"])
    assert all(leg["name"] in text for leg in metrics["legs"])
