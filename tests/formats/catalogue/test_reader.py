import numpy as np
import openpyxl
import pytest

from core.errors import InputError
from core.formats.catalogue.columns import guess_columns
from core.formats.catalogue.grid import split_rows
from core.formats.catalogue.reader import read_catalogue
from core.formats.orbits.tle import parse_tle
from core.planners.shared.catalogue_parameters import CatalogueOptions
from tests.support import ISS_TLE, shared

CLEAN = """\
id,name,epoch_mjd,a_km,e,i_deg,raan_deg,argp_deg,true_anomaly_deg,rcs_m2
7,A B,58849,7000.5,0.0,90,0,0,90,1
"""


def read(tmp_path, text, encoding="utf-8", **options):
    (tmp_path / "c.csv").write_bytes(text.encode(encoding))
    return read_catalogue(tmp_path / "c.csv", CatalogueOptions(**options), tmp_path)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN, "utf-8"),
        (CLEAN.replace("\n", "\r\n\r\n"), "utf-8-sig"),
        (CLEAN.replace(",", "\t"), "utf-16"),
        (CLEAN.replace(",", ";").replace(".", ","), "utf-8"),
        ("My debris, by hand\n\n" + CLEAN.upper().replace(",", ", "), "utf-8"),
        (CLEAN, "utf-16-le"),
        (CLEAN.replace("\n7,", "\n7.0,"), "utf-8"),
        ("sep=;\n" + CLEAN.replace(",", ";") + ";;;\n", "cp1252"),
        ("# " + CLEAN.replace("A B", '"A B"').replace(",", "   "), "utf-8"),
        (CLEAN.replace("A B", '"A B"').replace(",", " ").replace(".", ","), "utf-8"),
        (
            "Name,Mean anomaly (rad),SMA [m],Ecc,Inc (°),RAAN (deg),argp_rad,UTC,NORAD\nA "
            "B,1.5707963268,7000500,0,90,0,0,2020-001 00:00,7",
            "cp1252",
        ),
    ],
)
def test_spreadsheet_spellings_give_the_same_object(tmp_path, text, encoding):
    catalogue = read(tmp_path, text, encoding)
    assert (catalogue.ids, catalogue.names) == (["7"], ["A B"])
    np.testing.assert_allclose(catalogue.states, [[0, 0, 7000.5e3, -7545.784, 0, 0]], atol=1e-3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "must hold a header"),
        (CLEAN.replace(",e,", ",shape,"), "line 1: the header must have one e column"),
        (CLEAN + CLEAN.split("\n")[1], "line 3: id 7 is on line 2 too"),
        (CLEAN.replace("7000.5", "nan"), "line 2: a_km: “nan” is not a number"),
        (CLEAN.replace("7000.5", "7000,5"), "line 2: 11 fields under 10 headings"),
        (CLEAN.replace("0.0", "0.5"), "line 2: e: the orbit goes inside the Earth"),
    ],
)
def test_a_bad_catalogue_names_its_line(tmp_path, text, message):
    with pytest.raises(InputError, match=f"catalogue: c.csv: .*{message}"):
        read(tmp_path, text)


def test_the_real_catalogue_loads():
    assert len(read_catalogue(shared("tour/sso_debris_2020.csv")).ids) == 3668


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("风云一号碎片", "gbk"),
        ("Ariane débris", "cp1252"),
        ("Müll", "cp1252"),
        ("Космос ракета корпус", "cp1251"),
        ("Космос обломок спутника", "cp1251"),
        ("デブリの破片です", "cp932"),
    ],
)
def test_a_code_page_is_detected_and_named(tmp_path, name, encoding):
    catalogue = read(tmp_path, CLEAN.replace("A B", name), encoding)
    assert catalogue.names == [name]
    assert "was read as" in catalogue.notes[0]


def test_a_stated_encoding_is_not_guessed(tmp_path):
    (tmp_path / "d.csv").write_bytes(CLEAN.replace("A B", "Łódź").encode("cp1250"))
    catalogue = read_catalogue(tmp_path / "d.csv", CatalogueOptions(encoding="cp1250"))
    assert (catalogue.names, catalogue.notes) == (["Łódź"], ())


def test_a_workbook_gives_the_same_as_the_text(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    sheet = book.create_sheet()
    for row in (
        ["Title"],
        [],
        CLEAN.split("\n")[0].split(","),
        [7, "A B", 58849, 7000.5, 0, 90, 0, 0, 90, 1],
    ):
        sheet.append(row)
    book.save(tmp_path / "c.bin")
    catalogue = read_catalogue(tmp_path / "c.bin")
    assert catalogue.ids == ["7"]
    assert (catalogue.states == read(tmp_path, CLEAN).states).all()
    (tmp_path / "c.bin").write_bytes((tmp_path / "c.bin").read_bytes()[:900])
    with pytest.raises(InputError, match="not a readable xlsx"):
        read_catalogue(tmp_path / "c.bin")


def test_a_file_without_a_header_is_mapped_and_never_guessed(tmp_path):
    text = "7 58849 7000500.0 0.0 1.5707963268 0 0 1.5707963268 1\n"
    with pytest.raises(InputError, match=r"catalogue_options\.columns"):
        read(tmp_path, text)
    columns = " ".join(guess_columns(split_rows(text)))
    assert columns == "id epoch_mjd a_m e i_rad raan_rad argp_rad true_anomaly_rad rcs_m2"
    np.testing.assert_allclose(
        read(tmp_path, text, columns=columns).states, read(tmp_path, CLEAN).states, atol=1e-3
    )


def test_every_bad_row_is_listed_whether_or_not_it_is_skipped(tmp_path):
    text = CLEAN + "8,x,58849,70,0,90,0,0,0,1\n\n9,y,58849,7000,0,90,0,0\n"
    with pytest.raises(InputError, match=r"2 bad rows: line 3: a_km.*line 5: true_anomaly_deg has no value"):
        read(tmp_path, text)
    catalogue = read(tmp_path, text, skip_bad_rows=True)
    assert catalogue.ids == ["7"]
    assert "line 3" in catalogue.notes[0]
    assert "line 5" in catalogue.notes[0]


def test_element_sets_become_a_catalogue_with_rewards_from_a_satcat(tmp_path):
    other = [line[:68].replace("25544", "A0001") for line in ISS_TLE]
    (tmp_path / "s.csv").write_text(
        "OBJECT_NAME,OBJECT_ID,NORAD_CAT_ID,RCS\nISS,1998-067A,25544,399.05\nX,,100001,\n"
    )
    catalogue = read(tmp_path, "\n".join(["ISS", *ISS_TLE, *other]), satcat="s.csv")
    assert (catalogue.ids, catalogue.rewards.tolist()) == (["25544", "100001"], [399.05, 0.0])
    assert "1 objects have no cross-section" in catalogue.notes[0]
    assert catalogue.epochs_mjd[0] == 54729
    np.testing.assert_allclose(
        catalogue.states[0], parse_tle(ISS_TLE).state("2008-09-20T00:00:00"), atol=1e-6
    )


def test_a_stray_byte_in_utf_8_is_named(tmp_path):
    (tmp_path / "c.csv").write_bytes(CLEAN.replace("A B", "éééééééé?").encode().replace(b"?", b"\xe9"))
    with pytest.raises(InputError, match=r"line 2: .*not UTF-8"):
        read_catalogue(tmp_path / "c.csv")
