"""The JSON result."""

import json
from dataclasses import asdict, fields
from typing import Any

from core.dynamics import ThrustArc
from core.orbit.rtn import rtn_axes
from core.plan import MissionResult, PhaseResult

_ARC_KEYS = [key.name for key in fields(ThrustArc)]


def _phase(phase: PhaseResult) -> dict[str, Any]:
    return {
        "kind": phase.kind,
        "name": phase.name,
        "start_s": phase.plan.start_s,
        "end_s": phase.plan.end_s,
        "metrics": phase.metrics,
        "checks": [asdict(check) for check in phase.checks],
        "verdict": phase.verdict,
        "not_checked": phase.not_checked,
    }


def result_to_json(result: MissionResult) -> str:
    """Everything needed to fly the plan again, at full precision, with its metrics and checks."""
    flights = [phase.flight for phase in result.phases]
    document: dict[str, Any] = {
        "ok": result.ok,
        "verdict": result.verdict,
        "error": result.failure,
        "not_checked": result.not_checked,
        "checks": [asdict(check) for check in result.checks],
        "name": result.name,
        "epoch": result.epoch,
        "dynamics": result.dynamics,
        "total_dv_m_s": result.total_dv_m_s,
        "duration_s": result.duration_s,
        "initial": {"target": result.initial_target / 1e3, "chaser": result.initial_chaser / 1e3},
        "final": {"target": result.final_target / 1e3, "chaser": result.final_chaser / 1e3},
        "impulses": [
            {
                "t_s": impulse.t_s,
                "dv_m_s": impulse.dv_m_s,
                "dv_rtn_m_s": rtn_axes(flight.chaser.states(impulse.t_s, before=True)) @ impulse.dv_m_s,
                "label": impulse.label,
            }
            for flight in flights
            for impulse in flight.plan.impulses
        ],
        "thrust_arcs": [
            {key: getattr(arc, key) for key in _ARC_KEYS} for flight in flights for arc in flight.plan.arcs
        ],
        "target_impulses": [
            {"t_s": t, "dv_m_s": dv}
            for flight in flights
            if flight.plan.target_pulses is not None
            for t, *dv in flight.plan.target_pulses.tolist()
        ],
        "phases": [_phase(phase) for phase in result.phases],
    }
    document |= {key: value for key in ("dispersion", "study") if (value := getattr(result, key)) is not None}
    if flights and result.dynamics == "full":
        document["forces"] = {
            "target": asdict(flights[0].target_dynamics),
            "chaser": asdict(flights[0].dynamics),
        }
    return json.dumps(document, indent=2, allow_nan=False, default=lambda value: value.tolist()) + "\n"
