"""Small scenarios, one for each way in which a verdict can come out."""

from core.formats.scenario.editing import with_values

_BODIES = """
format = 1
name = "A test"
epoch = "2026-03-20T12:00:00"
dynamics = "j2"

[target]
elements = "mean"
a_km = 6778.137
e = 0.0005
i_deg = 51.6
raan_deg = 0
argp_deg = 0
mean_anomaly_deg = 0

[chaser]
relative_position_m = [0, -1000, 0]
relative_velocity_m_s = [0, 0, 0]
"""
_HOP = """
[[phase]]
kind = "hop"
waypoints = [{ to_m = [0, -500, 0], time_s = 2000 }]
"""
_ZONE = """
[safety]
keep_out = { sphere_m = 20 }
"""


def changed(text, **tables):
    """The scenario with keys set in `chaser`, `dispersion` and so on; `phase` is the first."""
    paths = {name: ("phase", 0) if name == "phase" else (name,) for name in tables}
    changes = {(*paths[name], key): value for name, keys in tables.items() for key, value in keys.items()}
    return with_values(text, changes)


NO_PHASES = _BODIES
# Every check is made, and passes.
CLEAN = _BODIES + _ZONE + _HOP
# Passive safety, which nobody asked for, cannot be judged without a zone.
NO_ZONE = _BODIES + _HOP
# A limit that the user set cannot be judged without an Isp.
DRY_MASS_WITHOUT_ISP = changed(CLEAN, chaser={"mass_kg": 500, "dry_mass_kg": 499.9})
OUT_OF_PROPELLANT = changed(DRY_MASS_WITHOUT_ISP, chaser={"dry_mass_kg": 499.999, "isp_s": 220})
SMALL_ERRORS = CLEAN + "\n[dispersion]\nsamples = 200\n"
# The plan passes every check of its own, and a good share of its samples enter the zone.
SAMPLES_ENTER = changed(
    SMALL_ERRORS,
    safety={"keep_out": {"sphere_m": 400}, "max_entry_probability": 0.01},
    dispersion={"navigation_m": 200},
    phase={"waypoints": [{"to_m": [0, -600, 0], "time_s": 600}], "require_passive_safety": False},
)
# The second phase has no plan, or waits for Run.
NO_PLAN = (
    CLEAN
    + """
[[phase]]
kind = "transfer"
duration_days = 0.1
hold_m = [0, -5000, 0]
min_perigee_km = 900
"""
)
# It breaks five limits at once, and leaves a sixth unjudged.
MANY_FAULTS = (
    changed(_BODIES, chaser={"mass_kg": 500, "dry_mass_kg": 499.9, "isp_s": 220})
    + """
[[phase]]
kind = "vbar"
name = "Too <b>fast</b> & too near"
legs = [{ to_m = -10, speed_m_s = 2 }]
max_docking_speed_m_s = 0.05
max_accel_m_s2 = 0.001
keep_out = { sphere_m = 50 }
"""
)
# Its three points fail, warn and pass: they stop in the zone, too near it for the speed, and well short.
MIXED_STUDY = (
    _BODIES
    + """
[[phase]]
kind = "vbar"
legs = [{ to_m = -800, speed_m_s = 0.5 }]
keep_out = { sphere_m = 100 }
require_passive_safety = false

[study]
x = { key = "phase[1].legs[1].to_m", start = -10, stop = -250, steps = 3 }
metric = "phase[1].miss_m"
"""
)
