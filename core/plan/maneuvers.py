"""A flight's controls as the rows of a maneuver table."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from core.dynamics import ThrustArc, Trajectory
from core.numerics import Array
from core.orbit.rtn import rtn_axes
from core.plan.mass import MassHistory
from core.plan.plan import Plan

# An inertial arc is averaged over this many points; a long electric transfer has short arcs, and takes two.
_AVERAGING_POINTS = 6
_MANY_ARCS = 5000


@dataclass(frozen=True, kw_only=True, eq=False)
class Maneuver:
    """A row of the maneuver table: an impulse, or a stretch of thrust. RTN is the chaser's own frame.

    `controls` holds its impulse, or its arcs.
    """

    label: str
    t_s: float
    duration_s: float
    rev: float
    dv_rtn_m_s: Array
    dv_m_s: float
    propellant_kg: float | None = None
    mass_after_kg: float | None = None
    controls: tuple[Any, ...] = field(default=(), repr=False)


def mean_accelerations_rtn(plan: Plan, chaser: Trajectory, mass: MassHistory) -> Array:
    """Each arc's mean acceleration (n, 3) in the chaser's RTN frame."""
    accelerations = np.array([arc.accel_m_s2 for arc in plan.arcs]).reshape(-1, 3)
    inertial = [index for index, arc in enumerate(plan.arcs) if arc.frame == "inertial"]
    starts = mass.starts_s[inertial]
    durations = mass.durations_s[inertial]
    nodes, weights = np.polynomial.legendre.leggauss(_AVERAGING_POINTS if len(inertial) < _MANY_ARCS else 2)
    axes = rtn_axes(chaser.states(starts[:, None] + durations[:, None] * (nodes + 1.0) / 2.0))
    growth = 1.0 / (1.0 - 0.5 * mass.loss_rates[inertial] * durations)  # as the mass falls
    middle = growth[:, None] * accelerations[inertial]
    accelerations[inertial] = np.einsum("k,nkij,nj->ni", weights / 2.0, axes, middle)
    return accelerations


def maneuver_table(
    plan: Plan, chaser: Trajectory, mass: MassHistory, arc_accels_rtn: Array, revs: Callable[[float], Array]
) -> tuple[Maneuver, ...]:
    """Every control in order of time. Arcs that share a label make one row, if they touch or lose mass."""
    controls: tuple[Any, ...] = (*plan.arcs, *plan.impulses)
    groups = [[index] for index in range(len(plan.arcs), len(controls))] + _stretches(plan.arcs)
    groups.sort(key=lambda group: (mass.starts_s[group[0]], mass.durations_s[group[0]]))
    rows = []
    depletion = 0.0
    for group in groups:
        first = controls[group[0]]
        t_s = float(mass.starts_s[group[0]])
        if isinstance(first, ThrustArc):
            duration_s = controls[group[-1]].end_s - t_s
            dv_rtn = mass.durations_s[group] @ arc_accels_rtn[group]
        else:
            duration_s = 0.0
            dv_rtn = rtn_axes(chaser.states(t_s, before=True)) @ first.dv_m_s
        mass_before = mass.after(depletion, t_s)
        depletion += float(mass.depletions[group].sum())
        mass_after = mass.after(depletion, t_s)
        rows.append(
            Maneuver(
                label=first.label,
                t_s=t_s,
                duration_s=duration_s,
                rev=float(revs(t_s)),
                dv_rtn_m_s=dv_rtn,
                dv_m_s=float(mass.dvs_m_s[group].sum()),
                propellant_kg=None if mass_before is None or mass_after is None else mass_before - mass_after,
                mass_after_kg=mass_after,
                controls=tuple(controls[index] for index in group),
            )
        )
    return tuple(rows)


def _stretches(arcs: tuple[ThrustArc, ...]) -> list[list[int]]:
    """The indices of the arcs, grouped by row."""
    groups: list[list[int]] = []
    for index in sorted(range(len(arcs)), key=lambda index: arcs[index].start_s):
        if groups and _continues(arcs[groups[-1][-1]], arcs[index]):
            groups[-1].append(index)
        else:
            groups.append([index])
    return groups


def _continues(earlier: ThrustArc, later: ThrustArc) -> bool:
    return earlier.label == later.label and (earlier.end_s == later.start_s or earlier.mass_loss_per_s > 0.0)
