"""Runs scenarios, and reads every public attribute of the results."""

import json
import threading
from pathlib import Path

import numpy as np

from core.errors import CancelledError, HillframeError, InfeasibleError, InputError
from core.formats import Scenario, export_result, load_scenario, parse_scenario, result_to_json
from core.mission import run_mission
from core.plan import Check, Flight, Maneuver, MissionResult, PhaseResult


def rounded(values, digits=2):
    return (np.round(values, digits) + 0.0).tolist()


scenario = load_scenario(path="vbar.toml")
print(isinstance(scenario, Scenario), scenario.format, scenario.name, scenario.epoch, scenario.dynamics)
print(scenario.target.a_km, scenario.chaser.relative_position_m, scenario.dispersion, scenario.study)
print(scenario.phase[0].kind, scenario.phase[0].legs[0].to_m, scenario.phase[0].keep_out.box_half_m)
print(rounded(scenario.initial_states(), 0))

reports = []
result = run_mission(
    scenario=scenario,
    progress=lambda fraction, text: reports.append((fraction, text)),
    cancel=threading.Event(),
    workers=1,
    scheduler=None,
    tour_file=None,
)
print(reports[-1][0], all(isinstance(text, str) for _, text in reports))
print(isinstance(result, MissionResult), result.ok, result.complete, result.failure, result.notes)
print(result.name, result.epoch, result.dynamics, result.dispersion, result.study)
print(rounded(result.total_dv_m_s), rounded(result.duration_s))
print(rounded(result.initial_target, 0), rounded(result.initial_chaser, 0))
print(json.loads(result_to_json(result=result))["ok"])

phase = result.phases[0]
print(isinstance(phase, PhaseResult), phase.kind, phase.name, phase.ok, rounded(phase.plan.end_s))
print(isinstance(phase.metrics, dict), rounded(phase.metrics["clearance_m"], 1))
print(rounded(phase.metrics["legs"][0]["dv_m_s"]), json.loads(json.dumps(phase.metrics)).keys() > {"legs"})
check = next(check for check in phase.checks if check.name == "passive safety")
print(isinstance(check, Check), check.ok, check.required, isinstance(check.detail, str))
print(Check("mine", True, "fine").required, Check(name="mine", ok=False, detail="no", required=False).detail)
print([(rounded(event.t_s), event.name) for event in phase.plan.events])

print(isinstance(result.flight, Flight), rounded(phase.flight.relative_states(450.0), 1))
for burn in phase.flight.maneuvers:
    print(isinstance(burn, Maneuver), burn.label, rounded([burn.t_s, burn.duration_s, burn.rev, burn.dv_m_s]))
    print(rounded(burn.dv_rtn_m_s), rounded([burn.propellant_kg, burn.mass_after_kg]))

again = run_mission(scenario, previous=result)
print(again.total_dv_m_s == result.total_dv_m_s)
print(run_mission(load_scenario(Path("transfer.toml")), quick_only=True).complete)
export_result(result=result, path="maneuvers.csv")
print(Path("maneuvers.csv").read_text(encoding="utf-8-sig").splitlines()[0])

text = Path("full_dynamics.toml").read_text(encoding="utf-8")
dispersed = run_mission(parse_scenario(text=text + "\n[dispersion]\nsamples = 20", folder="."))
print(dispersed.dispersion["samples"], rounded(dispersed.dispersion["mean_dv_m_s"], 1))
print([rounded(row["total_dv_m_s"]) for row in run_mission(load_scenario("study.toml")).study])

failed = run_mission(load_scenario("no_plan.toml"))
print(failed.ok, failed.complete, failed.phases, isinstance(failed.failure, str))
print("max_dv_m_s" in failed.failure)

try:
    parse_scenario(text.replace("reflectivity", "reflectivty"))
except InputError as error:
    print(error.field, error.line, isinstance(error.message, str), "reflectivity" in str(error))
print(InputError("wrong", field="name", line=3))
cancel = threading.Event()
cancel.set()
try:
    run_mission(scenario, cancel=cancel)
except CancelledError:
    print("cancelled")
print([issubclass(kind, HillframeError) for kind in (InputError, InfeasibleError, CancelledError)])
