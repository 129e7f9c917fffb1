"""Times of the close-range, inspection and laser phases, and the full force model against brahe."""

import resource
import time

import numpy as np

from core.formats import parse_scenario
from core.formats.scenario.editing import with_values
from core.mission import run_mission
from core.plan.tracks import make_tracks
from tests.dynamics.test_full_model import ORBITS, differences
from tests.support import ROOT, example


def timed(title, text, repeats=5, keep=0, views=False):
    """The median, after a run that loads the kernels. The first `keep` phases are not planned again."""
    scenario, seconds = parse_scenario(text), []
    earlier = run_mission(scenario.model_copy(update={"phase": scenario.phase[:keep]}))
    for _ in range(repeats + 1):
        began = time.perf_counter()
        result = run_mission(scenario, previous=earlier)
        if views:
            make_tracks(result)
        seconds.append(time.perf_counter() - began)
    assert result.ok
    print(f"{title}: {1e3 * np.median(seconds[1:] or seconds):,.0f} ms", flush=True)
    return result.phases[-1].metrics


if __name__ == "__main__":
    drifts = with_values(example("vbar"), {("phase", 1, "failure_drifts"): 500})
    timed("V-bar phase with 500 failure drifts, ready to draw", drifts, 15, keep=1, views=True)
    fuel = {"objective": "fuel", "max_accel_m_s2": 1e-4}
    for dynamics in ("two-body", "full"):
        timed(f"inspection, least energy, {dynamics}", example("geo_inspection", dynamics=dynamics))
        timed(f"inspection, least fuel, {dynamics}", example("geo_inspection", phase=fuel, dynamics=dynamics))
    timed("laser example", example("laser"))
    timed("laser example, start left free", example("laser", phase={"fire_at_s": None}))
    train = {"dv_per_pulse_m_s": 1e-3, "pulse_rate_hz": 5000, "fire_at_s": 13860, "max_pulses": 100_000}
    assert timed("100,000 pulses", example("laser", phase=train))["pulses"] == 100_000
    if (catalogue := ROOT.parent / "shared/tour/sso_debris_2020.csv").exists():
        platform, week = {"a_km": 7178, "i_deg": 98.6}, {"search_s": 7 * 86400, "catalogue": str(catalogue)}
        text = example("laser", chaser=platform, phase=week, epoch="2020-01-01", dynamics="j2")
        found = timed("3,668 objects over 7 days", text, 0)
        print(f"  {len(found['catalogue_windows']):,} windows of {found['objects_with_windows']:,} objects")
        print(f"  peak memory {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")
    for name in ORBITS:
        print("{}, one day: {:.2f} m from brahe, {:,.0f} m from J2 alone".format(name, *differences(name)))
