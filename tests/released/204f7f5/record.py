"""Wrote the files in this folder by working the window of release 204f7f5.

It runs only in a checkout of that release: `PYTHONPATH=. python /path/to/this/record.py`.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from gui.application import prepare
from gui.window import MainWindow
from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtWidgets import QApplication

import core
from tests.gui.driver import Driver, pump
from tests.support import EXAMPLES, ISS_TLE, ROOT, virtual_display

HERE = Path(__file__).resolve().parent
CATALOGUE_ROWS = 150
ARCS_KEPT = 3  # of a result's thrust arcs and laser pulses, which run to thousands

NEAR = """\
# A comment, which saving keeps.
format = 1
name = "Pinned"
epoch = "2026-03-20T12:00:00"
dynamics = "j2"

[target]
elements = "mean"
a_km = 6878.137
e = 0.001
i_deg = 51.6
raan_deg = 0
argp_deg = 0
mean_anomaly_deg = 0

[chaser]
relative_position_m = [0, -600, 0]
relative_velocity_m_s = [0, 0, 0]
mass_kg = 400
dry_mass_kg = 300
isp_s = 220
"""
FAR = NEAR.replace("[0, -600, 0]", "[-1500, -30000, 400]")
FROM_A_TLE = f"""\
format = 1
epoch = "2008-09-20T12:25:40"
dynamics = "full"

[target]
tle = {json.dumps(ISS_TLE)}
mass_kg = 300000
area_m2 = 1500
drag_coefficient = 2.1
reflectivity = 1.2

[chaser]
relative_position_m = [0, -600, 0]
relative_velocity_m_s = [0, 0, 0]
"""


def bodies_of(example):
    return (EXAMPLES / f"{example}.toml").read_text(encoding="utf-8").partition("[[phase]]")[0]


SPHERE = {"sphere_m": 20}
OPTICS = {
    "pulse_energy_j": 400,
    "wavelength_nm": 355,
    "aperture_m": 1.5,
    "beam_quality": 1.5,
    "coupling_n_per_mw": 100,
    "threshold_j_cm2": 0.8,
    "fragment_size_m": 0.05,
    "fragment_mass_kg": 0.05,
}
VBAR = {
    "legs": [{"to_m": -150, "speed_m_s": 0.5, "hold_s": 30}, {"to_m": -40, "time_s": 900}],
    "keep_out": {"box_half_m": [10, 20, 10]},
    "require_passive_safety": False,
    "approach_cone": {"half_angle_deg": 10, "axis": "-T", "length_m": 300},
    "abort_at_s": 1200,
    "drift_s": 9000,
    "failure_drifts": 100,
    "max_docking_speed_m_s": 0.2,
    "max_accel_m_s2": 0.01,
    "holding": "exact",
}
EDITS = [
    {"burn": 1, "dv_rtn_m_s": [-0.1, 0.01, 0]},
    {"burn": 2, "remove": True},
    {"at_s": 400, "dv_rtn_m_s": [0, 0, 0.01]},
]
HOP = {"waypoints": [{"to_m": [0, -300, 0], "time_s": 2000}]}
STUDY = {
    "x": {"key": "phase[1].waypoints[1].time_s", "start": 1500, "stop": 2500, "steps": 2},
    "y": {"key": "chaser.relative_position_m[2]", "start": -700, "stop": -500, "steps": 2},
    "metric": "phase[1].dv_m_s",
}
DISPERSION = {
    "samples": 400,
    "seed": 3,
    "guidance": "retarget",
    "navigation_m": 0.5,
    "navigation_m_s": 0.002,
    "burn_size_percent": 1,
    "pointing_deg": 0.5,
    "keep_out": SPHERE,
}
ELLIPSE = {"semi_major_m": 400, "preset": "passively-safe", "phase_deg": 180}
ENVELOPE = {"in_plane_m": 700, "cross_track_m": 400, "min_range_m": 50, "search_days": 1}
SCHEDULE = [{"rev": rev, "at": "anywhere"} for rev in (0, 1, 2, 3)]
TOUR = {"catalogue": "debris.csv", "search_time_s": 0, "duration_days": 20, "dry_mass_kg": 850}

# For each file: its bodies; the menu command and the keys of each phase; and its other tables.
MISSIONS = {
    "vbar": (NEAR, [("V-bar approach", VBAR)], {}),
    "close_range": (
        NEAR,
        [
            ("Hops", HOP | {"name": "First hop", "keep_out": {"ellipsoid_half_m": [10, 30, 15]}}),
            ("Forced circle", {"radius_m": 150, "laps": 0.5, "tilt_deg": 20, "thrust": "impulsive"}),
            ("Teardrop", {"loops": 1, "burn_accel_m_s2": 0.01}),
            ("R-bar approach", {"legs": [{"to_m": -60, "speed_m_s": 0.2}], "keep_out": SPHERE}),
            ("Hold", {"duration_s": 300, "max_thrust_n": 5}),
        ],
        {},
    ),
    "too_fast": (NEAR, [("V-bar approach", {"max_docking_speed_m_s": 0.05})], {}),
    "no_plan": (FAR, [("Transfer", {"max_duration_days": 0.2, "max_dv_m_s": 0.01})], {}),
    "edits": (NEAR, [("Hops", HOP | {"edits": EDITS})], {}),
    "dispersion": (NEAR, [("Hops", HOP)], {("dispersion",): DISPERSION}),
    "study": (NEAR, [("Hops", HOP)], {("study",): STUDY}),
    "full_dynamics": (FROM_A_TLE, [("Hops", HOP)], {}),
    "flyaround": (NEAR, [("Fly-around", {"ellipse": ELLIPSE, "envelope": ENVELOPE})], {}),
    "transfer": (
        FAR,
        [
            (
                "Transfer",
                {"max_duration_days": 0.3, "first_burn_after_revs": 0.2, "min_spacing_revs": 0.3},
            ),
            ("Fly-around", {"revolutions": 1}),
        ],
        {},
    ),
    "scheduled": (FAR, [("Transfer", {"max_duration_days": 0.3, "schedule": SCHEDULE})], {}),
    "electric": (
        FAR,
        [("Transfer", {"max_duration_days": 0.4, "propulsion": "electric", "thrust_n": 0.3})],
        {},
    ),
    "inspection": (
        bodies_of("geo_inspection"),
        [("Sunlit inspection", {"approach_s": 129600, "max_accel_m_s2": 1e-3, "min_range_m": 2000})],
        {},
    ),
    "laser": (
        bodies_of("laser"),
        [("Laser cleaning", {"search_s": 20000, "sweep_phase_deg": [5], "sweep_inclination_deg": [55]})],
        {},
    ),
    "laser_catalogue": (
        bodies_of("laser_catalogue"),
        [
            (
                "Laser cleaning",
                {"search_s": 20000, "max_range_km": 250, "optics": OPTICS, "catalogue": "debris.csv"},
            )
        ],
        {},
    ),
}


def open_window():
    window = MainWindow()
    window.show()
    user = Driver(window)
    user.settle()
    return user


def record_mission(user, folder, name, bodies, phases, tables):
    user.document.load(bodies, None, folder)
    user.settle()
    for number, (command, keys) in enumerate(phases):
        user.menu(command)
        user.document.edit("Edit", {("phase", number, key): value for key, value in keys.items()})
        user.settle()
    user.document.edit("Edit", tables)
    user.settle()
    save_and_run(user, folder, name)


def save_and_run(user, folder, name):
    user.menu("Save as", folder / f"{name}.toml")
    user.menu("Run")
    path = folder / f"{name}.json"
    if user.workspace.exportable:
        user.menu("Whole result", path)
    else:
        path.write_text(core.formats.result_to_json(user.workspace.result), encoding="utf-8")
    result = json.loads(path.read_text(encoding="utf-8"))
    del result["thrust_arcs"][ARCS_KEPT:]
    del result["target_impulses"][ARCS_KEPT:]
    path.write_text(json.dumps(result, indent=1) + "\n", encoding="utf-8")
    print(name, result["ok"], result["error"], flush=True)


def record_tour(user, folder):
    text = (EXAMPLES / "tour_synthetic.toml").read_text(encoding="utf-8").partition("kind")[0]
    user.document.load(text + 'kind = "tour"\ncatalogue = "debris.csv"\n', None, folder)
    user.document.edit("Edit", {("phase", 0, key): value for key, value in TOUR.items()})
    user.settle()
    save_and_run(user, folder, "tour")
    user.menu("sc.txt", folder / "sc.txt")


def record_home(user, folder, home):
    """Keep the preferences and the recovery copy, with FOLDER in place of the scenarios' folder."""

    def use_one_core(dialog):
        dialog.workers.setValue(1)
        dialog.accept()

    user.menu("Settings", use_one_core)
    user.menu("Open…", folder / "vbar.toml")
    user.document.edit("Rename", {("name",): "Not saved"})
    pump(1.0)
    copy = next((home / "recovery").glob("*.json"))
    kept = {copy: copy.read_text(encoding="utf-8")}
    user.window.files.may_leave = lambda: True
    user.window.switch_language("zh_CN")
    pump(1.0)
    kept[home / "settings.ini"] = (home / "settings.ini").read_text(encoding="utf-8")
    for path, text in kept.items():
        destination = HERE / "home" / path.relative_to(home)
        destination.parent.mkdir(parents=True, exist_ok=True)
        destination.write_text(text.replace(str(folder), "FOLDER"), encoding="utf-8")


def record_programs():
    for program in sorted((HERE / "programs").glob("*.py")):
        with tempfile.TemporaryDirectory() as scratch:
            shutil.copytree(HERE / "scenarios", scratch, dirs_exist_ok=True)
            printed = subprocess.check_output([sys.executable, program], cwd=scratch)
        program.with_suffix(".txt").write_bytes(printed)


def record_window():
    with tempfile.TemporaryDirectory() as scratch, virtual_display():
        home = Path(scratch, "home")
        folder = Path(scratch, "scenarios")
        folder.mkdir()
        rows = (EXAMPLES / "synthetic_debris.csv").read_text(encoding="utf-8").splitlines(keepends=True)
        (folder / "debris.csv").write_text("".join(rows[: 1 + CATALOGUE_ROWS]), encoding="utf-8")
        os.environ.update(HILLFRAME_HOME=str(home), LANGUAGE="en")
        prepare()
        QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
        application = QApplication([])
        user = open_window()
        for name, mission in MISSIONS.items():
            record_mission(user, folder, name, *mission)
        record_tour(user, folder)
        shutil.copytree(folder, HERE / "scenarios", dirs_exist_ok=True)
        record_home(user, folder, home)
        application.shutdown()


if __name__ == "__main__":
    assert Path(core.__file__).is_relative_to(ROOT)
    record_window()
    record_programs()
