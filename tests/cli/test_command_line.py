import json
import os
import subprocess
import sys

import pytest

from core import __version__
from main import main
from tests.support import EXAMPLES, ROOT, example, shared


def test_run_needs_no_display_and_loads_no_qt(tmp_path):
    environment = {key: value for key, value in os.environ.items() if key != "DISPLAY"}
    python = [sys.executable, "-X", "importtime"]
    command = [*python, ROOT / "main.py", "run", EXAMPLES / "flyaround_close.toml", "--json"]
    done = subprocess.run(
        [*command, "--export", "a.csv", "--export", "a.json"],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
    )
    document = json.loads(done.stdout)
    assert done.returncode == 0
    assert "PySide6" not in done.stderr
    assert document == json.loads((tmp_path / "a.json").read_text())
    assert len((tmp_path / "a.csv").read_text().splitlines()) == 1 + len(document["impulses"]) == 3
    metrics = document["phases"][0]["metrics"]
    assert {"min_range_m", "max_in_plane_m", "max_cross_track_m", "drift_m_per_rev"} <= metrics.keys()


def test_the_version_is_told_without_loading_the_engine():
    command = [sys.executable, "-X", "importtime", ROOT / "main.py", "--version"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert done.stdout == f"hillframe {__version__}\n"
    assert imported.isdisjoint({"numpy", "pydantic", "tqdm", "PySide6", "core.cli.commands"})


@pytest.mark.parametrize(
    ("text", "status", "message"),
    [
        (example("flyaround_close", chaser={"dry_mass_kg": 499.99}), 1, "propellant"),
        (example("rendezvous", phase={"min_perigee_km": 900}), 1, "min_perigee_km"),
        (example("rendezvous", target={"e": 1.5}), 2, "target.e"),
        ("format = \n", 2, "line 1"),
    ],
    ids=["failed-check", "infeasible", "bad-field", "bad-toml"],
)
def test_exit_status_and_message(tmp_path, capsys, text, status, message):
    (tmp_path / "a.toml").write_text(text)
    assert main(["run", str(tmp_path / "a.toml"), "--json"]) == status
    out, err = capsys.readouterr()
    assert message in err
    if status == 1:
        assert json.loads(out)["ok"] is False
    else:
        assert out == ""


@pytest.mark.parametrize("extra", [["--export", "a.doc"], ["--export", "nowhere/a.csv"]])
def test_a_hopeless_export_is_refused_before_planning(capsys, extra):
    assert main(["run", "absent.toml", *extra]) == 2
    assert "cannot export" in capsys.readouterr().err


@pytest.mark.parametrize(
    "name", ["five_burn_paper", "flyaround_800km", "rendezvous", "vbar", "geo_inspection", "laser"]
)
def test_the_reference_scenarios_run_as_they_are(capsys, name):
    assert main(["run", str(shared(f"scenarios/{name}.toml"))]) == 0
    assert "Δv" in capsys.readouterr().out
