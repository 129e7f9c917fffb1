"""The design models of a start, and how far each is from the flight."""

import math
from typing import Any, NamedTuple

import numpy as np

from core.dynamics import cw_transition, ya_transition
from core.dynamics.relative.improved_cw import drift_correction, mu_excess, paper_drift_correction
from core.numerics import Array
from core.orbit import EARTH_MU, state_to_elements
from core.orbit.sky import rotation_gcrs_to_earth
from core.plan.charts import Chart, Curve
from core.planners.shared.closed_orbit import coast
from core.planners.shared.phase import Start

_COMPARED_REVS = 3.0
_OWN_MU = {"cw": "none", "icw-paper": "potential", "icw": "force"}


class DesignModel(NamedTuple):
    """The CW equations at this rate, from this state."""

    mean_motion: float
    state: Array


def design_model(start: Start, name: str, mu_correction: str | None = None) -> DesignModel:
    orbit, j2 = start.orbit.elements, start.dynamics.j2
    # The radius of the circle that a body with these mean elements really flies under J2.
    radius = orbit.a * (1.0 - 1.5 * mu_excess(orbit.a, j2, None) * (3.0 * math.cos(orbit.i) ** 2 - 1.0))
    x, y, _ = rotation_gcrs_to_earth(start.epoch, start.t_s) @ start.target[:3]
    excess = mu_excess(radius, j2, math.atan2(y, x) if start.dynamics.name == "full" else None)
    factor = {"none": 0.0, "potential": 1.0, "force": 3.0}[mu_correction or _OWN_MU[name]]
    rate = math.sqrt(EARTH_MU * (1.0 + factor * excess) / radius**3)
    state = start.relative.copy()
    if name != "cw":
        state[4] += (drift_correction if name == "icw" else paper_drift_correction)(state, rate, radius)
    return DesignModel(rate, state)


def compare_models(start: Start) -> tuple[list[dict[str, Any]], tuple[Chart, ...]]:
    """Each model's error, by axis, over three revolutions of coasting from the start."""
    elapsed = np.linspace(0.0, _COMPARED_REVS * start.orbit.period, 241)
    flown = coast(start, start.chaser, _COMPARED_REVS).relative_states(start.t_s + elapsed)
    models: dict[str, tuple[str, str | None]] = {
        "CW": ("cw", None),
        "ICW, paper": ("icw-paper", None),
        "ICW": ("icw", None),
    }
    if start.dynamics.j2:
        models["ICW, μ by the potential"] = ("icw", "potential")
    errors = {}
    for title, choice in models.items():
        rate, state = design_model(start, *choice)
        errors[title] = cw_transition(rate, elapsed) @ state - flown
    errors["Yamanaka-Ankersen"] = (
        ya_transition(state_to_elements(start.target), elapsed) @ start.relative - flown
    )
    rows = [
        {
            "model": title,
            **dict(
                zip(
                    ("max_radial_m", "max_along_track_m", "max_cross_track_m"),
                    abs(error[:, :3]).max(axis=0).tolist(),
                    strict=True,
                )
            ),
            "final_along_track_m": float(abs(error[-1, 1])),
        }
        for title, error in errors.items()
    ]
    errors.pop("ICW, μ by the potential", None)
    charts = tuple(
        Chart(
            group="Model errors",
            title=f"{axis} error when coasting (m)",
            curves=tuple(
                Curve(
                    title if k == 1 else "",
                    start.t_s + elapsed,
                    error[:, k],
                    "overlay" if number > 1 else "flown",
                )
                for number, (title, error) in enumerate(errors.items())  # the last two often lie on the first
            ),
        )
        for k, axis in enumerate(("Radial", "Along-track", "Cross-track"))
    )
    return rows, charts
