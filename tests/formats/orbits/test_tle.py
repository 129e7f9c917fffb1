import datetime
import re

import numpy as np
import pytest

from core.errors import InputError
from core.formats import parse_scenario
from core.formats.orbits import parse_orbits, read_orbits
from tests.support import ISS_TLE, check, example, run, shared

FIRST, SECOND = ISS_TLE


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([FIRST], "two lines"),
        ([SECOND, FIRST], "line 1 must start"),
        (
            [FIRST, SECOND.replace("51.6416", "51.6417")],
            "line 2: the checksum is 7 but the line adds up to 8",
        ),
        (
            [FIRST, SECOND.replace("0006703", "OOO6703")],
            "line 2: cannot read the eccentricity in columns 27 to 33",
        ),
        ([" ".join(FIRST.split()), SECOND], "line 1 has 65 characters"),
        ([FIRST, SECOND.replace("25544", "25553")], "different objects"),
    ],
)
def test_a_corrupt_tle_is_named(lines, message):
    with pytest.raises(InputError, match=f"target.tle: .*{message}"):
        parse_scenario(example("tle_target", target={"tle": lines}))


def test_an_old_tle_gets_a_warning_and_a_decayed_one_an_error():
    near = dict.fromkeys(["elements", "a_km", "e", "i_deg", "raan_deg", "argp_deg", "mean_anomaly_deg"])
    near |= {"relative_position_m": [0, -900, 0], "relative_velocity_m_s": [0, 0, 0]}
    phase = {"kind": "flyaround", "max_duration_days": None, "min_spacing_revs": None, "hold_m": None}
    result = run(example("tle_target", chaser=near, phase=phase, epoch="2008-11-20T00:00:00"))
    assert result.ok
    assert not check(result.phases[0], "age of the target's TLE").ok
    with pytest.raises(InputError, match=r"target\.tle: SGP4 cannot"):
        run(
            example(
                "tle_target", {"tle": [FIRST[:53] + " 50000-1 0  292", SECOND]}, epoch="2009-09-20T00:00:00"
            )
        )


def test_every_state_of_vallados_verification_run_is_matched():
    contents = read_orbits(shared("formats/sgp4/SGP4-VER.TLE"))
    runs = re.split(r"^ *\d+ xx\n", shared("formats/sgp4/tcppver.out").read_text(), flags=re.M)[1:]
    assert [item.number for item in contents.items if item.checksum_fault] == ["33333", "33334", "33335"]
    assert not contents.problems
    compared = 0
    for item, block in zip(contents.items, runs, strict=True):
        for minutes, *state in (map(float, row.split()[:7]) for row in block.splitlines()):
            epoch = (item.epoch + datetime.timedelta(minutes=minutes)).isoformat()
            if item.number == "33334":  # the run prints stale numbers for this set, which SGP4 refuses
                with pytest.raises(ValueError, match="SGP4 cannot"):
                    item.teme_state(epoch)
                continue
            np.testing.assert_allclose(
                item.teme_state(epoch).ravel(), 1e3 * np.array(state), atol=0.02, rtol=0
            )
            compared += 1
    assert compared > 650


@pytest.mark.parametrize(
    ("text", "name", "number"),
    [
        (f"{FIRST}\n{SECOND}", "", "25544"),
        (f"# a comment\n\n0 ISS (ZARYA)   \n{FIRST}  \n\n{SECOND}\n", "ISS (ZARYA)", "25544"),
        (f"1 KUNS\n{FIRST[:68]}\n{SECOND[:68]}", "1 KUNS", "25544"),
        (f"{FIRST[:68]}\n{SECOND[:68]}".replace("25544", "   44"), "", "44"),
        (f"{FIRST[:68]}\n{SECOND[:68]}".replace("25544", "J5544"), "", "185544"),
    ],
)
def test_spellings_of_one_element_set(text, name, number):
    (item,) = parse_orbits(text).items
    (plain,) = parse_orbits("\n".join(ISS_TLE)).items
    assert (item.name, item.number) == (name, number)
    assert (item.state("2008-09-21T00:00:00") == plain.state("2008-09-21T00:00:00")).all()


def test_a_wrong_checksum_can_be_accepted_and_stays_a_warning():
    target = {"tle": [FIRST, SECOND[:68] + "0"], "accept_checksum": True}
    result = run(example("tle_target", target))
    assert result.ok
    assert "checksum is 0" in check(result.phases[0], "the target's TLE").detail


def test_a_whole_public_catalogue_is_read():
    contents = read_orbits(shared("formats/tle/full_catalogue_2019-12-19.3le"))
    assert (len(contents.items), contents.problems) == (18470, [])
    assert contents.choose("iss  (zarya)", "2019-12-19T00:00:00") is contents.choose(
        "025544", "2019-12-19T00:00:00"
    )
    with pytest.raises(InputError, match="several objects are named"):
        contents.choose("SL-16 R/B", "2019-12-19T00:00:00")
