"""The JSON result."""

import json
from dataclasses import asdict, fields
from typing import Any

from core.dynamics import ThrustArc
from core.formats.export.export_format import ExportFormat
from core.messages import Message
from core.orbit.rtn import rtn_axes
from core.plan import Flight, MissionResult, PhaseResult

_ARC_KEYS = [field.name for field in fields(ThrustArc)]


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
        "impulses": [impulse for flight in flights for impulse in _impulses(flight)],
        "thrust_arcs": [arc for flight in flights for arc in _thrust_arcs(flight)],
        "target_impulses": [pulse for flight in flights for pulse in _target_impulses(flight)],
        "phases": [_phase(phase) for phase in result.phases],
    }
    if result.dispersion is not None:
        document["dispersion"] = result.dispersion
    if result.study is not None:
        document["study"] = result.study
    if flights and result.dynamics == "full":
        first = flights[0]
        document["forces"] = {"target": asdict(first.target_dynamics), "chaser": asdict(first.dynamics)}
    return json.dumps(document, indent=2, allow_nan=False, default=lambda array: array.tolist()) + "\n"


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


def _impulses(flight: Flight) -> list[dict[str, Any]]:
    """Each in the inertial frame, and in the RTN frame that the chaser has just before it."""
    return [
        {
            "t_s": impulse.t_s,
            "dv_m_s": impulse.dv_m_s,
            "dv_rtn_m_s": rtn_axes(flight.chaser.states(impulse.t_s, before=True)) @ impulse.dv_m_s,
            "label": impulse.label,
        }
        for impulse in flight.plan.impulses
    ]


def _thrust_arcs(flight: Flight) -> list[dict[str, Any]]:
    return [{key: getattr(arc, key) for key in _ARC_KEYS} for arc in flight.plan.arcs]


def _target_impulses(flight: Flight) -> list[dict[str, Any]]:
    """A laser's pushes on the target."""
    pulses = flight.plan.target_pulses
    if pulses is None:
        return []
    return [{"t_s": t_s, "dv_m_s": dv} for t_s, *dv in pulses.tolist()]


FORMATS = (ExportFormat(title=Message("Whole result"), ending=".json", content=result_to_json),)
