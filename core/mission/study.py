"""Trade studies: the mission planned, flown and assessed for each value of one or two inputs."""

import difflib
import itertools
from dataclasses import replace
from typing import Any

import numpy as np

from core.errors import ClusterError, InputError
from core.formats import Scenario
from core.formats.files import file_signature
from core.formats.scenario.conversions import files_of
from core.formats.scenario.inputs import Input, inputs_of, varied
from core.messages import Message, as_message, joined
from core.mission.chain import fly_phases
from core.mission.dispersion import with_dispersion
from core.mission.resolve import resolve
from core.plan import MissionResult
from core.plan.analyses import Trade
from core.runtime.monitor import Monitor


def axes_of(scenario: Scenario, inputs: dict[str, Input]) -> dict[str, list[float]]:
    """Each varied input's values, by its dotted name. Raises InputError."""
    axes: dict[str, list[Any]] = {}
    for name in ("x", "y"):
        axis = getattr(scenario.study, name, None)
        if axis is None:
            continue
        if axis.key not in inputs:
            (nearest,) = difflib.get_close_matches(axis.key, inputs, 1, 0.0)
            message = Message("is no number in this scenario; did you mean “{key}”?", key=nearest)
            raise InputError(message, field=f"study.{name}.key")
        values = [float(f"{value:.12g}") for value in np.linspace(axis.start, axis.stop, axis.steps)]
        is_integer = inputs[axis.key].key.kind == "integer"
        axes[axis.key] = list(dict.fromkeys(map(round, values))) if is_integer else values
    return axes


def study_inputs(scenario: Scenario) -> str:
    """All that a study depends on. The present values of what it varies are not among that."""
    inputs = inputs_of(scenario)
    axes = axes_of(scenario, inputs)
    data = scenario.model_dump(exclude={"name", "study", "dispersion"})
    for key in axes:
        table: Any = data
        for step in inputs[key].path[:-1]:
            table = table[step]
        table[inputs[key].path[-1]] = None
    tables = [table for table in (scenario.safety, *scenario.phase) if table is not None]
    overrides = [("require_passive_safety" in table.given_safety_keys()) for table in tables]
    dispersion_zone = scenario.dispersion.keep_out if scenario.dispersion else None
    files = [file_signature(scenario.folder / name) for _, name in files_of(scenario)]
    return f"{data} {overrides} {dispersion_zone!r} {axes} {files}"


def run_study(scenario: Scenario, known: MissionResult, monitor: Monitor) -> Trade:
    """Phases before the varied ones are taken from `known`. No point has a Monte Carlo."""
    inputs = inputs_of(scenario)
    axes = axes_of(scenario, inputs)
    points = list(itertools.product(*axes.values()))
    quiet = replace(monitor, progress=None)
    rows = []
    for number, point in enumerate(points):
        monitor.report(
            number / len(points),
            Message("Trade study: point {number} of {count}", number=number + 1, count=len(points)),
        )
        values = dict(zip(axes, point, strict=True))
        try:
            mission = resolve(
                varied(scenario, {inputs[key].path: value for key, value in values.items()}), quiet.warn
            )
            nominal = fly_phases(mission, quiet, known.phases)
            result = with_dispersion(replace(mission, dispersion=None), nominal, None, quiet)
        except ClusterError:
            raise
        except InputError as error:
            rows.append(values | {"ok": False, "verdict": "fail", "error": str(error)})
            continue
        figures = {key: value for key, value in _figures(result).items() if key not in axes}
        rows.append(values | {"ok": result.ok, "verdict": result.verdict, "error": _reason(result)} | figures)
    return Trade(study_inputs(scenario), axes, rows)


def _reason(result: MissionResult) -> str | None:
    """Why a point has failed, if it has."""
    names = [check.name for phase in result.phases for check in phase.checks if check.level == "fail"]
    if result.failure or not names:
        return result.failure
    return Message("fails: {checks}", checks=joined(", ", map(as_message, dict.fromkeys(names))))


def _figures(result: MissionResult) -> dict[str, Any]:
    """Every metric that is a number, by its dotted name; none without a whole plan."""
    if not result.complete:
        return {}
    figures: dict[str, Any] = {"total_dv_m_s": result.total_dv_m_s, "duration_s": result.duration_s}
    final_mass = result.phases[-1].flight.mass_kg(result.duration_s) if result.phases else None
    if final_mass is not None:
        figures["final_mass_kg"] = final_mass
    for number, phase in enumerate(result.phases, start=1):
        for key, value in phase.metrics.items():
            if isinstance(value, int | float):
                figures[f"phase[{number}].{key}"] = value
    return figures
