from types import SimpleNamespace

import numpy as np
import pytest
from astropy import coordinates, units
from astropy.utils import iers

from core.dynamics import ForceModel, propagate
from core.errors import InputError
from core.formats.orbits import parse_orbits, read_orbits
from core.formats.orbits.tle import parse_tle
from core.orbit.time import instant, utc_texts
from tests.format_table import format_table
from tests.formats.samples import EPOCH, OMM, OMM_TEXTS, STATE, kvn, oem, opm, xml
from tests.support import ISS_TLE, ROOT, shared

J2 = ForceModel()


def state_of(text, epoch=EPOCH, dynamics=J2):
    return parse_orbits(text).items[0].state(epoch, dynamics)


@pytest.mark.parametrize("text", OMM_TEXTS, ids=["KVN", "XML", "JSON", "CSV"])
def test_an_omm_with_nine_digits_is_the_same_orbit_as_its_tle(text):
    (item,) = parse_orbits(text).items
    assert (item.name, item.number) == ("ISS [+]", "270025544")
    wanted = parse_tle(ISS_TLE).state("2008-09-22T00:00:00")
    np.testing.assert_allclose(item.state("2008-09-22T00:00:00"), wanted, atol=0.01, rtol=0)
    np.testing.assert_allclose(
        parse_tle(item.as_tle()).state("2008-09-22T00:00:00"), wanted, atol=0.01, rtol=0
    )


@pytest.mark.parametrize(
    ("system", "epoch"),
    [
        ("UTC", "2020-06-01 12:00:00Z"),
        ("UTC", "2020-153T12:00:00.000000000"),
        ("TAI", "2020-06-01T12:00:37"),
        ("GPS", "2020-06-01T12:00:18"),
        ("TT", "2020-06-01T12:01:09.184"),
        ("TDB", instant(EPOCH).tdb.strftime("%Y-%m-%dT%H:%M:%S.%f")),
    ],
)
def test_time_systems_and_spellings_name_one_moment(system, epoch):
    np.testing.assert_allclose(
        state_of(xml("opm", opm(TIME_SYSTEM=system, EPOCH=epoch))),
        1e3 * STATE,
        atol=4 if system == "TDB" else 1e-3,
        rtol=0,
    )


@pytest.mark.parametrize(
    ("name", "frame", "metres"),
    [
        ("TEME", coordinates.TEME, 0.01),
        ("TOD", coordinates.TETE, 0.01),
        ("ITRF-93", coordinates.ITRS, 0.05),
        ("ICRF", coordinates.GCRS, 0),
    ],
)
def test_frames_agree_with_astropy(name, frame, metres):
    velocity = coordinates.CartesianDifferential(STATE[3:] * units.km / units.s)
    place = frame(
        coordinates.CartesianRepresentation(STATE[:3] * units.km, differentials=velocity),
        obstime=instant(EPOCH),
    )
    wanted = place.transform_to(coordinates.GCRS(obstime=instant(EPOCH)))
    found = state_of(kvn("OPM", opm(REF_FRAME=name)))
    np.testing.assert_allclose(found[:3], wanted.cartesian.xyz.to_value("m"), atol=metres + 1e-6, rtol=0)
    np.testing.assert_allclose(found[3:], wanted.velocity.d_xyz.to_value("m/s"), atol=1e-3, rtol=0)


def test_eme2000_differs_by_the_frame_bias():
    brahe = pytest.importorskip("brahe")
    wanted = brahe.state_eme2000_to_gcrf(1e3 * STATE)
    np.testing.assert_allclose(state_of(kvn("OPM", opm(REF_FRAME="EME2000"))), wanted, atol=2e-3, rtol=0)


def test_orekits_earth_fixed_ephemeris_is_its_inertial_one(monkeypatch):
    """The pair was made with UT1 = UTC and no polar motion; the real rotation puts them 212 m apart."""
    empty_table = SimpleNamespace(ut1_utc=lambda *_, **__: (0.0, iers.TIME_BEYOND_IERS_RANGE))
    monkeypatch.setattr(iers.earth_orientation_table, "get", lambda: empty_table)
    fixed, inertial = (
        read_orbits(shared(f"formats/oem/orekit_OEMExample5{end}.txt")).items[0] for end in ("ITRF", "")
    )
    error = fixed.state("2017-04-12T03:00:00", J2) - inertial.state("2017-04-12T03:00:00", J2)
    assert np.linalg.norm(error[:3]) < 0.5
    assert np.linalg.norm(error[3:]) < 1e-3


@pytest.mark.parametrize(("step", "metres"), [(60.0, 0.001), (1800.0, 30)])
def test_between_the_states_of_an_oem(step, metres):
    full = ForceModel("full", EPOCH)
    wanted = propagate(1e3 * STATE, 0, 1.4 * step, full).final_state
    assert np.linalg.norm((state_of(oem(step, 4), utc_texts(EPOCH, 1.4 * step)[0]) - wanted)[:3]) < metres


@pytest.mark.parametrize("seconds", [-30000.0, 30000.0])
def test_a_state_is_carried_either_way_under_the_full_model(seconds):
    then = utc_texts(EPOCH, seconds)[0]
    carried = state_of(kvn("OPM", opm()), then, ForceModel("full", then))
    earlier, later = (1e3 * STATE, carried) if seconds > 0 else (carried, 1e3 * STATE)
    flown = propagate(earlier, 0, abs(seconds), ForceModel("full", min(EPOCH, then))).final_state
    assert np.linalg.norm((flown - later)[:3]) < 0.02


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (kvn("OPM", opm(CENTER_NAME="MOON")), "line 3: CENTER_NAME: “MOON”"),
        (kvn("OPM", opm(REF_FRAME="B1950")), "line 4: REF_FRAME: “B1950”"),
        (kvn("OPM", opm(TIME_SYSTEM="MET")), "line 5: TIME_SYSTEM: “MET”"),
        (kvn("OPM", opm(EPOCH="2021-366T00:00:00")), "line 6: EPOCH"),
        (kvn("OPM", opm(X="7e6 [m]")), r"line 7: X: the unit is \[m\]"),
        (kvn("OMM", OMM | {"MEAN_ELEMENT_THEORY": "DSST"}), "“DSST”"),
        (kvn("CDM", {}), "“CDM” does not start"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><opm>&b;</opm>', "line 1: XML with a DOCTYPE"),
        ("<opm>" + "<a>" * 100_000, "nested deeper than the limit of 20"),
        ("[" * 100_000, "nothing nested"),
    ],
    ids=range(10),
)
def test_what_would_be_misread_is_refused_by_name(text, message):
    with pytest.raises(InputError, match=message):
        parse_orbits(text)


def test_a_maneuver_before_the_epoch_is_not_passed_over():
    text = kvn("OPM", opm(MAN_EPOCH_IGNITION="2020-06-01T13:00:00"))
    assert np.isfinite(state_of(text, "2020-06-01T12:30:00")).all()
    with pytest.raises(ValueError, match="line 13: a maneuver lies between"):
        state_of(text, "2020-06-01T14:00:00")


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "big").open("wb") as file:
        file.truncate(100_000_001)
    with pytest.raises(InputError, match="limit of 100,000,000 bytes"):
        read_orbits(tmp_path / "big")


def test_the_table_of_public_files_is_current():
    assert format_table(shared("formats")) in (ROOT / "docs/files.md").read_text(encoding="utf-8")
