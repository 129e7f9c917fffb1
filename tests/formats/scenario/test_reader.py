import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.errors import InputError
from core.formats import parse_scenario
from tests.support import EXAMPLES, example, run

TEXT = example("five_burn_paper")
NO_ELEMENTS = dict.fromkeys(["elements", "a_km", "e", "i_deg", "raan_deg", "argp_deg", "mean_anomaly_deg"])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"target": {"a_km": 800}}, "target.a_km: the orbit goes inside the Earth"),
        ({"target": {"e": 0.5}}, "target.e: the orbit goes inside the Earth"),
        ({"chaser": {"e": 1}}, "chaser.e: must be less than 1"),
        ({"target": {"i_deg": float("nan")}}, "target.i_deg: must be a finite number"),
        ({"target": {"a_km": "7000"}}, "target.a_km: must be a number"),
        ({"target": {"e": True}}, "target.e: must be a number"),
        ({"target": {"raan_deg": None}}, "target.raan_deg: is missing"),
        ({"target": {"true_anomaly_deg": 3}}, "target.mean_anomaly_deg: give either"),
        ({"target": {"a_km": None, "a_kn": 7000}}, "target.a_kn: unknown key; did you mean “a_km”"),
        ({"target": {"position_km": [7000, 0, 0]}}, "target.position_km: does not go with elements"),
        (
            {"target": NO_ELEMENTS | {"position_km": [0, 0, 0], "velocity_km_s": [0, 7, 0]}},
            "target.position_km",
        ),
        (
            {"target": NO_ELEMENTS | {"position_km": [7000, 0, 0], "velocity_km_s": [0, 12, 0]}},
            "target.velocity_km_s: the orbit is not closed",
        ),
        (
            {"target": NO_ELEMENTS | {"relative_position_m": [0, 0, 0], "relative_velocity_m_s": [0, 0, 0]}},
            "only the chaser",
        ),
        (
            {
                "chaser": NO_ELEMENTS
                | {"relative_position_m": [0, 0, 0], "relative_velocity_m_s": [0, -900, 0]}
            },
            "chaser.relative_velocity_m_s: the orbit goes inside",
        ),
        ({"chaser": {"dry_mass_kg": 2000}}, "chaser.dry_mass_kg"),
        ({"format": 2, "novelty": 1}, "format: this file is format 2"),
        ({"epoch": "2015-13-01"}, "epoch: “2015-13-01” is not a UTC time"),
        ({"epoch": "2015-12-31T23:59:60"}, "epoch"),
        ({"phase": {"kind": "transfr"}}, "phase[1].kind: unknown kind; did you mean “transfer”"),
        (
            {"phase": {"ellipse": {"semi_major": 5}}},
            "phase[1].ellipse.semi_major: unknown key; did you mean “semi_major_m”",
        ),
        ({"phase": {"schedule": [{"rev": 1, "at": "noon"}]}}, "phase[1].schedule[1].at: must be"),
        ({"phase": {"max_duration_days": 401}}, "phase[1].max_duration_days: must be at most 400"),
        ({"phase": {"duration_days": 2}}, "phase[1].max_duration_days: give either"),
    ],
)
def test_bad_input_names_its_field(changes, message):
    with pytest.raises(InputError) as caught:
        parse_scenario(example("five_burn_paper", **changes)).initial_states()
    assert message in str(caught.value)


@pytest.mark.parametrize("line", ["a_km = = 1", "e = 0.002\ne = 1"])
def test_broken_toml_names_its_line(line):
    with pytest.raises(InputError, match=r"line (8|10): not valid TOML"):
        parse_scenario(TEXT.replace("a_km = 7178.137" if "a_km" in line else "e = 0.002", line))


@pytest.mark.parametrize("text", ["x = " + "[" * 5000, "x = " + "9" * 5000, "#" * 200_001])
def test_oversized_input_is_refused(text):
    with pytest.raises(InputError, match=r"too long|limit"):
        parse_scenario(text)


@given(st.integers(0, len(TEXT) - 1), st.integers(0, 6), st.text('0123456789.-e"[]{}=,\n ', max_size=4))
def test_a_damaged_file_is_read_or_gets_a_located_error(place, cut, insert):
    try:
        states = parse_scenario(TEXT[:place] + insert + TEXT[place + cut :]).initial_states()
    except InputError as error:
        assert error.field or error.line
    else:
        assert np.isfinite(states).all()


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("2015-06-01T00:00:00Z", "2015-06-01T00:00:00"),
        ('"2015-06-01 08:00:00+08:00"', "2015-06-01T00:00:00"),
        ("2015-06-01", "2015-06-01T00:00:00"),
        ('"2016-12-31T23:59:60.5"', "2016-12-31T23:59:60.5"),
    ],
)
def test_epochs_are_read_as_utc(written, meant):
    assert parse_scenario(TEXT.replace('"2015-06-01T00:00:00"', written)).epoch == meant


@pytest.mark.parametrize(
    "path",
    sorted(set(EXAMPLES.glob("*.toml")) - {EXAMPLES / "tour_synthetic.toml"}),
    ids=lambda path: path.stem,
)
def test_every_example_runs(path):
    """The tour takes a minute; its own tests run a shorter one."""
    assert run(example(path.stem)).ok
