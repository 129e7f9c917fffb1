"""Calls `main` with every command and flag that needs neither a display nor a network."""

import contextlib
import io
import json
from pathlib import Path

from main import main


def call(line):
    """Print the exit status of a command line, and return what it wrote to stdout."""
    written = io.StringIO()
    with contextlib.redirect_stdout(written):
        try:
            status = main(arguments=line.split())
        except SystemExit as stop:
            status = stop.code
    print(line, "->", status)
    return written.getvalue()


def heading(name):
    return Path(name).read_text(encoding="utf-8-sig").splitlines()[0]


call("--version")
call("run too_fast.toml")
call("run no_plan.toml")
call("run absent.toml")
call("run vbar.toml --workers 0")
print(json.loads(call("run vbar.toml --json --workers 1"))["ok"])

exports = ["a.csv", "a.xlsx", "a.thrust.csv", "a.legs.xlsx", "a.json", "a.pdf", "a.opm", "a.oem"]
exports.append("a.target.oem")
call("run vbar.toml " + " ".join(f"--export {name}" for name in exports))
print([Path(name).read_bytes()[:2] for name in ("a.xlsx", "a.legs.xlsx", "a.pdf", "a.json")])
print([heading(name) for name in ("a.csv", "a.thrust.csv", "a.opm", "a.oem", "a.target.oem")])
call("run laser.toml --export b.pulses.csv")
print(heading("b.pulses.csv"))

call("run tour.toml --keep --export again.txt --export first.leg1.toml")
print(Path("first.leg1.toml").exists())
for name in ("sc.txt", "again.txt"):
    verdict = json.loads(call(f"verify {name} --catalogue debris.csv --json --scenario tour.toml"))
    print(verdict["valid"], verdict["objects"], round(verdict["j1_m2"], 4), round(verdict["j2_days"], 4))
call("verify sc.txt --catalogue debris.csv")

call("propagate debris.csv --days 0.5 --out states.csv --workers 1")
first_state = Path("states.csv").read_text(encoding="utf-8-sig").splitlines()[1]
print(heading("states.csv"), [round(float(value), 2) for value in first_state.split(",")])

usage = call("fetch --help")
print([flag in usage for flag in ("--number", "--name", "--group", "--out")])
print("--scheduler" in call("run --help"))
