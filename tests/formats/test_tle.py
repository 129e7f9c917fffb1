import datetime

import numpy as np
import pytest

from core.errors import InputError
from core.formats import parse_scenario
from core.formats._tle import parse_tle
from core.orbit._sky import rotation_teme_to_gcrs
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
    assert result.ok and not check(result.phases[0], "age of the target's TLE").ok
    with pytest.raises(InputError, match=r"target\.tle: SGP4 cannot"):
        run(
            example(
                "tle_target", {"tle": [FIRST[:53] + " 50000-1 0  292", SECOND]}, epoch="2009-09-20T00:00:00"
            )
        )


def test_states_match_vallados_verification_run():
    lines = [
        line[:69] for line in shared("formats/sgp4/SGP4-VER.TLE").read_text().splitlines() if line[0] != "#"
    ]
    element_set = parse_tle(lines[:2])
    rows = [line.split() for line in shared("formats/sgp4/tcppver.out").read_text().splitlines()[1:8]]
    for minutes, *state in (map(float, row[:7]) for row in rows):
        epoch = (element_set.epoch + datetime.timedelta(minutes=minutes)).isoformat()
        teme = element_set.state(epoch).reshape(2, 3) @ rotation_teme_to_gcrs(epoch)
        np.testing.assert_allclose(teme.ravel(), 1e3 * np.array(state), atol=0.02, rtol=0)


def test_a_whole_public_catalogue_passes_the_column_checks():
    lines = shared("formats/tle/full_catalogue_2019-12-19.3le").read_text().splitlines()
    assert len([parse_tle(lines[k : k + 3]) for k in range(0, len(lines), 3)]) == 18470
