"""Exported orbit data messages, read back by other libraries and by Hillframe."""

import numpy as np
import pytest

from core.dynamics import Impulse, propagate
from core.formats import export_result
from core.formats.orbits import read_orbits
from core.orbit.time import instant
from tests.support import example, run


@pytest.mark.parametrize("name", ["five_burn_paper", "vbar", "laser"])
def test_the_oem_package_reads_back_both_bodies(tmp_path, name):
    reader = pytest.importorskip("oem")
    result = run(example(name))
    pulses = result.phases[0].plan.target_pulses
    burn_times = {
        "chaser": [impulse.t_s for impulse in result.flight.plan.impulses],
        "target": [] if pulses is None else pulses[:, 0],
    }
    for role, file in (("chaser", "plan.oem"), ("target", "plan.target.oem")):
        export_result(result, tmp_path / file)
        path = getattr(result.flight, role)
        segments = list(reader.OrbitEphemerisMessage.open(tmp_path / file))
        starts = np.array([(segment.useable_start_time - instant(result.epoch)).sec for segment in segments])
        assert all(abs(starts - t).min() < 1e-5 for t in burn_times[role] if t < result.duration_s - 1e-5)
        for segment in segments[:: 1 + len(segments) // 20]:
            moment = segment.useable_start_time + 0.37 * (
                segment.useable_stop_time - segment.useable_start_time
            )
            state = segment(moment)
            wanted = path.states((moment - instant(result.epoch)).sec)
            assert np.linalg.norm(1e3 * state.position - wanted[:3]) < 0.02
            assert np.linalg.norm(1e3 * state.velocity - wanted[3:]) < 1e-4


def test_brahe_reads_back_the_opm_and_its_maneuvers_fly_to_the_goal(tmp_path):
    ccsds = pytest.importorskip("brahe.ccsds")
    result = run(example("five_burn_paper"))
    export_result(result, tmp_path / "plan.opm")
    message = ccsds.OPM.from_file(str(tmp_path / "plan.opm"))
    burns = [Impulse(burn.epoch_ignition - message.epoch, burn.dv) for burn in message.maneuvers]
    flown = propagate(
        [*message.position, *message.velocity], 0, result.duration_s, impulses=burns
    ).final_state
    assert len(burns) == 5
    assert np.linalg.norm((flown - result.flight.chaser.final_state)[:3]) < 0.1
    assert message.mass + sum(burn.delta_mass for burn in message.maneuvers) == pytest.approx(
        result.flight.mass_kg(result.duration_s)
    )


def test_an_oem_shows_the_state_after_a_last_impulse(tmp_path):
    result = run(example("close_range_tour").partition('[[phase]]\nkind = "circle"')[0])
    export_result(result, tmp_path / "a.oem")
    last = read_orbits(tmp_path / "a.oem").items[0].segments[-1]
    assert result.flight.plan.impulses[-1].t_s == result.duration_s
    np.testing.assert_allclose(1e3 * last.states[0], result.flight.chaser.final_state, atol=1e-5, rtol=0)
