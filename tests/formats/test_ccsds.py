import json
import random
import re
from types import SimpleNamespace

import numpy as np
import pytest
from astropy import coordinates, units
from astropy.utils import iers

from core.dynamics import ForceModel, Impulse, propagate
from core.errors import InputError
from core.formats import export_result, load_scenario, parse_scenario
from core.formats.catalogue.reader import read_catalogue
from core.formats.orbits import parse_orbits, read_orbits
from core.formats.orbits.tle import parse_tle
from core.formats.scenario.body import FORMS
from core.orbit.time import instant, utc_texts
from tests.format_table import format_table
from tests.support import EXAMPLES, ISS_TLE, ROOT, check, example, run, shared

EPOCH, J2 = "2020-06-01T12:00:00", ForceModel()
STATE = np.array([-4706.6, -2918.6, 3932.9, 0.6077, -6.4702, -4.0598])
AXES = ("X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT")
OMM = {
    "OBJECT_NAME": "ISS [+]",
    "NORAD_CAT_ID": "270025544",
    "EPOCH": "2008-09-20T12:25:40.104192",
    "MEAN_MOTION": "15.72125391",
    "ECCENTRICITY": ".0006703",
    "INCLINATION": "51.6416",
    "RA_OF_ASC_NODE": "247.4627",
    "ARG_OF_PERICENTER": "130.536",
    "MEAN_ANOMALY": "325.0288",
    "BSTAR": "-.11606E-4",
}


def kvn(kind, values):
    return f"CCSDS_{kind}_VERS = 2.0\n" + "".join(f"{key} = {value}\n" for key, value in values.items())


def xml(kind, values):
    body = "".join(f"<{key}>{value}</{key}>\n" for key, value in values.items())
    return f'<?xml version="1.0"?>\n<ndm><{kind} version="2.0"><body>\n{body}</body></{kind}></ndm>'


def opm(**changes):
    keys = {
        "OBJECT_NAME": "A",
        "CENTER_NAME": "EARTH",
        "REF_FRAME": "GCRF",
        "TIME_SYSTEM": "UTC",
        "EPOCH": EPOCH,
    }
    return keys | dict(zip(AXES, STATE.tolist(), strict=True)) | changes


def oem(step, count):
    times = step * np.arange(count)
    states = propagate(1e3 * STATE, 0, times[-1], ForceModel("full", EPOCH)).states(times) / 1e3
    meta = "OBJECT_NAME = A\nCENTER_NAME = EARTH\nREF_FRAME = GCRF\nTIME_SYSTEM = UTC\n"
    rows = (
        " ".join([text, *map(repr, row)])
        for text, row in zip(utc_texts(EPOCH, times), states.tolist(), strict=True)
    )
    return f"CCSDS_OEM_VERS = 2.0\nMETA_START\n{meta}META_STOP\n" + "\n".join(rows) + "\n"


def state_of(text, epoch=EPOCH, dynamics=J2):
    return parse_orbits(text).items[0].state(epoch, dynamics)


OMM_TEXTS = [
    kvn("OMM", OMM),
    xml("omm", OMM),
    json.dumps([OMM], indent=1),
    f"{','.join(OMM)}\n{','.join(OMM.values())}\n",
]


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
    wanted, found = (
        place.transform_to(coordinates.GCRS(obstime=instant(EPOCH))),
        state_of(kvn("OPM", opm(REF_FRAME=name))),
    )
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
    assert np.linalg.norm(error[:3]) < 0.5 and np.linalg.norm(error[3:]) < 1e-3


@pytest.mark.parametrize(("step", "metres"), [(60.0, 0.001), (1800.0, 30)])
def test_between_the_states_of_an_oem(step, metres):
    full = ForceModel("full", EPOCH)
    wanted = propagate(1e3 * STATE, 0, 1.4 * step, full).final_state
    assert np.linalg.norm((state_of(oem(step, 4), utc_texts(EPOCH, 1.4 * step)[0]) - wanted)[:3]) < metres


@pytest.mark.parametrize("seconds", [-30000.0, 30000.0])
def test_a_state_is_carried_either_way_under_the_full_model(seconds):
    then = utc_texts(EPOCH, seconds)[0]
    states = [1e3 * STATE, state_of(kvn("OPM", opm()), then, ForceModel("full", then))][
        :: int(np.sign(seconds))
    ]
    flown = propagate(states[0], 0, abs(seconds), ForceModel("full", min(EPOCH, then))).final_state
    assert np.linalg.norm((flown - states[1])[:3]) < 0.02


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


def damaged(data, chance):
    for _ in range(chance.randint(1, 3)):
        at, lines = chance.randrange(len(data) + 1), data.split(b"\n")
        row, junk = (
            chance.randrange(len(lines)),
            chance.choice([b"", b"\0", b"\xff", b"9", b"-", b" ", b"e99", b'"', b"<", b"\n", b","]),
        )
        data = chance.choice(
            [
                data[:at],
                data[:at] + junk + data[at + 1 :],
                data[:at] + junk + data[at:],
                b"\n".join(lines[:row] + lines[row : row + 1] * chance.choice([0, 2]) + lines[row + 1 :]),
            ]
        )
    return data


@pytest.mark.parametrize("seed", range(9))
def test_a_damaged_file_gives_a_located_error_or_an_orbit(tmp_path, seed):
    table = "\n".join((EXAMPLES / "synthetic_debris.csv").read_text().split("\n")[:4])
    text = [
        *OMM_TEXTS,
        kvn("OPM", opm()),
        xml("opm", opm()),
        oem(60.0, 3),
        "\n".join(["ISS", *ISS_TLE]),
        table,
    ][seed]
    chance, refusals = random.Random(seed), 0
    for number in range(250):
        (path := tmp_path / str(number)).write_bytes(damaged(text.encode(), chance))
        try:
            if text is table:
                assert np.isfinite(read_catalogue(path).states).all()
                continue
            item = read_orbits(path).items[0]
        except InputError as error:
            assert re.search(r"line \d|must hold a header", str(error))
            refusals += 1
            continue
        try:
            assert np.isfinite(item.state(item.starting_epoch(), J2)).all()
        except ValueError as error:
            assert re.search("SGP4 cannot|no closed orbit|30 days apart", str(error))
    assert refusals > 80


def test_a_scenario_takes_its_bodies_from_files_and_notices_a_change(tmp_path):
    (tmp_path / "both.txt").write_text(
        kvn("OPM", opm()) + kvn("OPM", opm(OBJECT_NAME="B", OBJECT_ID="12", X=-4706.5))
    )
    blank = dict.fromkeys(key for keys in FORMS.values() for key in keys) | {"file": "both.txt"}
    text = example("flyaround_close", blank | {"object": "a"}, blank | {"object": 12}, epoch=EPOCH)
    (tmp_path / "s.toml").write_text(text)
    target, chaser = load_scenario(tmp_path / "s.toml").initial_states()
    np.testing.assert_allclose([target, chaser - target], [1e3 * STATE, [100, 0, 0, 0, 0, 0]], atol=1e-6)
    with pytest.raises(InputError, match=r"target\.file: both\.txt: object: the file holds several"):
        parse_scenario(text.replace('object = "a"', ""), tmp_path).initial_states()
    late = run(
        text.replace("both.txt", (tmp_path / "both.txt").as_posix())
        .replace("object = 12", 'object = "A"')
        .replace("06-01", "06-21")
    )
    assert "20.0 days" in check(late.phases[0], "age of the target's orbit file").detail


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252", "gbk"])
def test_a_scenario_from_notepad_opens(tmp_path, encoding):
    name = "绕飞任务" if encoding == "gbk" else "Répétition à 30°"
    text = re.sub(r"#.*", "", example("rendezvous")).replace("Fixed-time", name)
    (tmp_path / "s.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert load_scenario(tmp_path / "s.toml").name.startswith(name)


def test_the_table_of_public_files_is_current():
    assert format_table(shared("formats")) in (ROOT / "docs/files.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["five_burn_paper", "vbar", "laser"])
def test_the_oem_package_reads_back_both_bodies(tmp_path, name):
    reader, result = pytest.importorskip("oem"), run(example(name))
    for role, file in (("chaser", "plan.oem"), ("target", "plan.target.oem")):
        export_result(result, tmp_path / file)
        path, segments = (
            getattr(result.flight, role),
            list(reader.OrbitEphemerisMessage.open(tmp_path / file)),
        )
        starts = np.array([(segment.useable_start_time - instant(result.epoch)).sec for segment in segments])
        pulses = result.phases[0].plan.target_pulses
        burns = (
            [i.t_s for i in result.flight.plan.impulses]
            if role == "chaser"
            else []
            if pulses is None
            else pulses[:, 0]
        )
        assert all(abs(starts - t).min() < 1e-5 for t in burns if t < result.duration_s - 1e-5)
        for segment in segments[:: 1 + len(segments) // 20]:
            moment = segment.useable_start_time + 0.37 * (
                segment.useable_stop_time - segment.useable_start_time
            )
            state, wanted = segment(moment), path.states((moment - instant(result.epoch)).sec)
            assert np.linalg.norm(1e3 * state.position - wanted[:3]) < 0.02
            assert np.linalg.norm(1e3 * state.velocity - wanted[3:]) < 1e-4


def test_brahe_reads_back_the_opm_and_its_maneuvers_fly_to_the_goal(tmp_path):
    ccsds, result = pytest.importorskip("brahe.ccsds"), run(example("five_burn_paper"))
    export_result(result, tmp_path / "plan.opm")
    message = ccsds.OPM.from_file(str(tmp_path / "plan.opm"))
    burns = [Impulse(burn.epoch_ignition - message.epoch, burn.dv) for burn in message.maneuvers]
    flown = propagate(
        [*message.position, *message.velocity], 0, result.duration_s, impulses=burns
    ).final_state
    assert len(burns) == 5 and np.linalg.norm((flown - result.flight.chaser.final_state)[:3]) < 0.1
    assert message.mass + sum(burn.delta_mass for burn in message.maneuvers) == pytest.approx(
        result.flight.mass_kg(result.duration_s)
    )


def test_an_oem_shows_the_state_after_a_last_impulse(tmp_path):
    result = run(example("close_range_tour").partition('[[phase]]\nkind = "circle"')[0])
    export_result(result, tmp_path / "a.oem")
    last = read_orbits(tmp_path / "a.oem").items[0].segments[-1]
    assert result.flight.plan.impulses[-1].t_s == result.duration_s
    np.testing.assert_allclose(1e3 * last.states[0], result.flight.chaser.final_state, atol=1e-5, rtol=0)
