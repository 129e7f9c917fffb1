"""Trade studies: the mission planned and flown for each value of one or two inputs."""

import difflib
import itertools
from dataclasses import replace
from typing import Any

import numpy as np

from core.errors import ClusterError, InputError
from core.formats import Scenario
from core.formats.files import file_signature
from core.formats.scenario.conversions import files_of
from core.formats.scenario.inputs import inputs_of, varied
from core.mission.chain import fly_phases
from core.plan import MissionResult
from core.plan.analyses import Trade
from core.runtime.monitor import Monitor


def axes_of(scenario: Scenario) -> dict[str, list[float]]:
    """Each varied input's values. Raises InputError."""
    inputs, axes = inputs_of(scenario), dict[str, list[Any]]()
    for name in ("x", "y"):
        if axis := getattr(scenario.study, name, None):
            if axis.key not in inputs:
                close = difflib.get_close_matches(axis.key, inputs, 1, 0.0)
                raise InputError(
                    f"is no number in this scenario; did you mean “{close[0]}”?", field=f"study.{name}.key"
                )
            values = [float(f"{value:.12g}") for value in np.linspace(axis.start, axis.stop, axis.steps)]
            axes[axis.key] = (
                list(dict.fromkeys(map(round, values))) if inputs[axis.key].key.kind == "integer" else values
            )
    return axes


def study_inputs(scenario: Scenario) -> str:
    """All that a study depends on. The present values of what it varies are not among that."""
    inputs, axes = inputs_of(scenario), axes_of(scenario)
    data = scenario.model_dump(exclude={"name", "study", "dispersion"})
    for key in axes:
        table: Any = data
        for step in inputs[key].path[:-1]:
            table = table[step]
        table[inputs[key].path[-1]] = None
    return f"{data} {axes} {[file_signature(scenario.folder / name) for _, name in files_of(scenario)]}"


def _figures(result: MissionResult) -> dict[str, Any]:
    figures: dict[str, Any] = {"total_dv_m_s": result.total_dv_m_s, "duration_s": result.duration_s}
    last = result.phases[-1].flight if result.phases else None
    if last and (mass := last.mass_kg(result.duration_s)) is not None:
        figures["final_mass_kg"] = mass
    for number, phase in enumerate(result.phases, start=1):
        figures |= {
            f"phase[{number}].{key}": value
            for key, value in phase.metrics.items()
            if isinstance(value, int | float)
        }
    return figures


def run_study(scenario: Scenario, known: MissionResult, monitor: Monitor) -> Trade:
    """Phases before the varied ones are taken from `known`. A point that has no plan keeps the reason."""
    inputs, axes, rows = inputs_of(scenario), axes_of(scenario), []
    points, quiet = list(itertools.product(*axes.values())), replace(monitor, progress=None)
    for number, point in enumerate(points):
        monitor.report(number / len(points), f"Trade study: point {number + 1} of {len(points)}")
        row: dict[str, Any] = dict(zip(axes, point, strict=True))
        try:
            result = fly_phases(
                varied(scenario, {inputs[key].path: value for key, value in row.items()}), quiet, known
            )
        except ClusterError:
            raise
        except InputError as error:
            rows.append(row | {"ok": False, "error": str(error)})
            continue
        failed = [
            check.name for phase in result.phases for check in phase.checks if check.required and not check.ok
        ]
        reason = result.failure or (f"fails: {', '.join(dict.fromkeys(failed))}" if failed else None)
        figures = {
            key: value for key, value in _figures(result).items() if key not in axes and result.complete
        }
        rows.append(row | {"ok": result.ok, "error": reason} | figures)
    return Trade(study_inputs(scenario), axes, rows)
