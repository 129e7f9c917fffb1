"""Real errors and notes, shown in a made-up language that has no Latin letters.

Whatever words are left after that are not translatable, so they must be the user's own or the names of keys.
"""

import json
import random
import re
import string

import pytest

from core.errors import InputError
from core.formats import load_scenario, parse_scenario
from core.formats.catalogue.reader import read_catalogue
from core.formats.ctoc8.verify import verdict_text, verify
from core.formats.files import write_atomically
from core.formats.orbits import parse_orbits
from core.formats.orbits.celestrak import fetch
from core.formats.scenario.body import FORMS
from core.messages import Message
from core.planners.shared.catalogue_parameters import COLUMNS, CatalogueOptions
from core.runtime.monitor import Monitor
from tests.celestrak_server import celestrak
from tests.formats.samples import OMM, OMM_TEXTS, damaged, kvn, oem, opm, xml
from tests.support import ISS_TLE, example

NO_ORBIT = dict.fromkeys(key for keys in FORMS.values() for key in keys)
FIRST, SECOND = ISS_TLE
HEADER = "id,epoch_mjd,a_km,e,i_deg,raan_deg,argp_deg,true_anomaly_deg,rcs_m2\n"
GOOD_ROW = "7,58849,7000,0,90,0,0,0,1\n"


def translate(pattern):
    """The pattern's fields in brackets, without any of its words."""
    fields = [f"{{{name}:{spec}}}" for _, name, spec, _ in string.Formatter().parse(pattern) if name]
    return f"【{' '.join(fields)}】"


def words_in(text):
    return set(re.findall(r"[A-Za-z][A-Za-z_]+", text))


def untranslated(message, own=""):
    """The words that are outside every pattern, apart from those in `own`.

    A fixed text counts as its own pattern, so one that was made from an f-string would hide here. Its numbers
    or quotation marks give it away.
    """
    assert isinstance(message, Message)

    def checked(pattern):
        assert not re.search(r"“[^{]|\d\.\d{2}|line \d+:", pattern)
        return translate(pattern)

    return words_in(message.render(checked)) - words_in(own)


def error_of(function, *arguments):
    with pytest.raises(InputError) as caught:
        function(*arguments)
    return caught.value


@pytest.mark.parametrize(
    ("changes", "own"),
    [
        ({"format": 99}, ""),
        ({"format": None}, ""),
        ({"format": 1.5}, ""),
        ({"phase": {"name": 5}}, ""),
        ({"epoch": "noon"}, "noon"),
        ({"epoch": "1900-01-01"}, ""),
        ({"dynamics": "moon"}, "two-body full"),
        ({"dispersion": 5}, ""),
        ({"target": {"a_km": 800}}, ""),
        ({"target": {"a_km": 900_000, "e": 0.5}}, ""),
        ({"target": {"a_km": "7000"}}, ""),
        ({"target": {"a_km": 0}}, ""),
        ({"target": {"a_km": float("inf")}}, ""),
        ({"target": {"e": 1}}, ""),
        ({"target": {"i_deg": -1}}, ""),
        ({"target": {"i_deg": 181}}, ""),
        ({"target": {"a_kn": 1}}, "a_km"),
        ({"target": {"accept_checksum": 1}}, ""),
        ({"target": {"position_km": 1}}, ""),
        ({"target": {"position_km": [1]}}, ""),
        ({"target": {"position_km": [1, 2, 3, 4]}}, ""),
        ({"target": {"position_km": [1, 2, 3]}}, "elements"),
        ({"target": {"mass_kg": 1, "area_m2": 1000}}, ""),
        ({"target": NO_ORBIT | {"position_km": [1, 0, 0], "velocity_km_s": [0, 7, 0]}}, ""),
        ({"target": NO_ORBIT | {"position_km": [7000, 0, 0], "velocity_km_s": [0, 12, 0]}}, ""),
        ({"target": NO_ORBIT | {"file": ""}}, ""),
        ({"target": NO_ORBIT | {"file": "\0"}}, ""),
        ({"target": NO_ORBIT | {"file": "x" * 1001}}, ""),
        ({"target": NO_ORBIT | {"file": "absent.tle"}}, "absent.tle"),
        ({"target": NO_ORBIT | {"tle": [FIRST]}}, ""),
        ({"target": NO_ORBIT | {"tle": [FIRST, SECOND[:68] + "0"]}}, ""),
        ({"target": NO_ORBIT | {"tle": [FIRST, SECOND.replace("0006703", "OOO6703")]}}, ""),
        ({"target": NO_ORBIT | {"tle": [FIRST[:53] + " 50000-1 0  292", SECOND]}}, ""),
        ({"phase": {"kind": None}}, ""),
        ({"phase": {"kind": "transfr"}}, "transfer"),
        ({"phase": {"ellipse": 5}}, ""),
    ],
)
def test_a_bad_value_in_a_scenario(tmp_path, changes, own):
    text = example("five_burn_paper", **changes)
    error = error_of(lambda: parse_scenario(text, tmp_path).initial_states())
    assert not untranslated(str(error), f"{error.field} {own} {tmp_path}")


def test_a_refusal_keeps_its_values_on_the_way_through_pydantic():
    error = error_of(parse_scenario, example("five_burn_paper", target={"a_km": 800, "e": 0}))
    assert error.message.values["perigee"] == 800


@pytest.mark.parametrize("options", [{"columns": "zz"}, {"columns": "id"}, {"encoding": "zz"}])
def test_bad_catalogue_options(options):
    error = error_of(parse_scenario, example("tour_synthetic", phase={"catalogue_options": options}))
    assert not untranslated(error.message, " ".join(["zz", *COLUMNS]))


@pytest.mark.parametrize(
    "text", ["x", "x = ", "x = [1", 'x = "1\n', "x = 1\nx = 2", "[x]\n[x]", "x = { y = 1, y = 2 }", "x = 1 2"]
)
def test_broken_toml(text):
    assert not untranslated(str(error_of(parse_scenario, text)))


@pytest.mark.parametrize(
    ("text", "own"),
    [
        (kvn("OPM", opm(CENTER_NAME="MOON")), "MOON EARTH"),
        (kvn("OPM", opm(EPOCH="2021-366")), ""),
        (kvn("OPM", opm(X="7e6 [m]")), "km"),
        (kvn("OPM", opm(X="")), ""),
        (kvn("OMM", OMM | {"INCLINATION": 200}), ""),
        (kvn("CDM", {}), "CDM"),
        (xml("opm", opm()).replace("</X>", "</Y>"), ""),
        (json.dumps([OMM]).replace(":", "", 1), ""),
        (OMM_TEXTS[-1] + '"', ""),
        (FIRST, FIRST),
    ],
    ids=range(10),
)
def test_a_bad_file_of_orbits(text, own):
    error = error_of(parse_orbits, text)
    assert not untranslated(str(error), f"{error.field} {own}")


def test_randomly_damaged_messages():
    chance = random.Random(0)
    errors = 0
    for text in [*OMM_TEXTS, kvn("OPM", opm()), xml("opm", opm()), oem(60.0, 3)] * 50:
        broken = damaged(text.encode(), chance).decode("latin-1")
        try:
            parse_orbits(broken)
        except InputError as error:
            errors += 1
            left = untranslated(str(error), f"{error.field} EARTH UTC TAI TT GPS TDB")
            assert all(word.isupper() or word in broken for word in left)
    assert errors > 100


@pytest.mark.parametrize("wanted", [None, "ISS", "ISSS"])
def test_an_object_that_cannot_be_chosen(wanted):
    other = [line[:68].replace("25544", "25545") for line in ISS_TLE]
    contents = parse_orbits("\n".join(["ISS", *ISS_TLE, "ISS", *other, FIRST]))
    error = error_of(contents.choose, wanted, "2008-09-20T00:00:00")
    assert not untranslated(error.message, "ISS ISSS")


def test_the_list_of_bad_rows(tmp_path):
    path = tmp_path / "c.csv"
    path.write_text(HEADER + GOOD_ROW * 2 + "8,58849,70,0,90,0,0,0\n" + "9,58849\n" * 300)
    own = "catalogue csv a_km"
    assert not untranslated(str(error_of(read_catalogue, path)), own)
    (note,) = read_catalogue(path, CatalogueOptions(skip_bad_rows=True)).notes
    assert not untranslated(note, own)


def test_the_notes_on_a_catalogue_of_element_sets(tmp_path):
    (tmp_path / "c.tle").write_bytes("\n".join(["Débris", *ISS_TLE, *ISS_TLE]).encode("cp1252"))
    (tmp_path / "s.csv").write_text("NORAD_CAT_ID,RCS\n1,1\n")
    notes = read_catalogue(tmp_path / "c.tle", CatalogueOptions(satcat="s.csv"), tmp_path).notes
    assert [untranslated(note, "tle csv cp") for note in notes] == [set(), set(), set()]


def test_files_that_cannot_be_read_or_written(tmp_path):
    path = tmp_path / "absent" / "a.toml"
    assert not untranslated(str(error_of(load_scenario, path)), str(path))
    assert not untranslated(str(error_of(write_atomically, path, b"")), str(path))


def test_a_broken_rule_of_a_tour(tmp_path):
    (tmp_path / "c.csv").write_text(HEADER + GOOD_ROW)
    (tmp_path / "sc.txt").write_text("0 7000 0 0 0 7.5 0 1000 0 0 0 0 0 0 0 0\n")
    verdict = verify(tmp_path / "sc.txt", tmp_path / "c.csv", Monitor())
    assert "circular orbit" in verdict["why"]
    assert not untranslated(verdict_text(verdict))


@pytest.mark.parametrize("reply", [(200, "No GP data found"), (403, "Blocked")])
def test_a_refusal_from_celestrak_fresh_and_from_the_cache(monkeypatch, tmp_path, reply):
    monkeypatch.setenv("HILLFRAME_HOME", str(tmp_path))
    with celestrak(monkeypatch) as server:
        server.reply = reply
        errors = [error_of(fetch, "group", "x", Monitor()) for _ in range(2)]
    assert len(server.asked) == 1
    assert [untranslated(str(error), "Blocked") for error in errors] == [set(), set()]
