"""Flying a plan: the only source of the figures that the user sees."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from core._numeric import Array, norm, vector
from core.dynamics import ForceModel, ThrustArc, Trajectory, propagate
from core.dynamics._forces import force_model
from core.dynamics._secular import mean_orbit
from core.orbit import state_eci_to_rtn
from core.orbit._constants import STANDARD_GRAVITY, TURN
from core.orbit._rtn import rtn_axes
from core.plan._plan import Plan, Spacecraft


@dataclass(frozen=True, kw_only=True, eq=False)
class Maneuver:
    """A row of the maneuver table: an impulse, or a stretch of thrust. RTN is the chaser's own frame."""

    label: str
    t_s: float
    duration_s: float
    rev: float
    dv_rtn_m_s: Array
    dv_m_s: float
    propellant_kg: float | None = None
    mass_after_kg: float | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Flight:
    """Both bodies' numerically integrated paths under a plan. `fly` makes it."""

    plan: Plan
    dynamics: ForceModel
    target_dynamics: ForceModel
    target: Trajectory
    chaser: Trajectory
    spacecraft: Spacecraft
    start_rev: float

    def relative_states(self, t_s: ArrayLike, *, before: bool = False) -> Array:
        """The chaser's states in the target's RTN frame; after an impulse at that time, unless `before`."""
        target = self.target.states(t_s)
        chaser = self.chaser.states(t_s, before=before)
        return state_eci_to_rtn(target, chaser, self.target_dynamics.acceleration(t_s, target))

    @cached_property
    def miss(self) -> tuple[float, float] | None:
        """Distance and speed by which the flight misses the plan's aim, if it has one."""
        if self.plan.aim is None:
            return None
        error = self.relative_states(self.plan.aim.t_s) - self.plan.aim.relative_state
        return norm(error[:3]), norm(error[3:])

    def revs(self, t_s: ArrayLike) -> Array:
        """Revolutions that the chaser has made: time counted in its mean nodal periods."""
        return np.interp(vector(t_s), *self._rev_knots)

    def mass_kg(self, t_s: float) -> float | None:
        """The chaser's mass, after any impulse or release at that time."""
        times, totals = self._dv_so_far
        spent = totals[np.searchsorted(times, t_s, "right")]
        for arc in self.plan.arcs:
            spent += norm(arc.accel_m_s2) * (min(max(t_s, arc.start_s), arc.end_s) - arc.start_s)
        return self._mass_after(spent, t_s)

    @cached_property
    def _dv_so_far(self) -> tuple[Array, Array]:
        """The impulses' times in order, and the Δv before each and after the last."""
        pairs = sorted((impulse.t_s, norm(impulse.dv_m_s)) for impulse in self.plan.impulses)
        return np.array([t for t, _ in pairs]), np.cumsum([0.0, *(dv for _, dv in pairs)])

    def _mass_after(self, dv: float, t_s: float) -> float | None:
        craft, (times, totals) = self.spacecraft, self._dv_so_far
        if craft.mass_kg is None or craft.isp_s is None:
            return None
        # What is released would have shrunk with the rest under the burns since.
        exhaust = craft.isp_s * STANDARD_GRAVITY
        gone = [(totals[np.searchsorted(times, t)], kg) for t, kg in self.plan.releases if t <= t_s]
        return craft.mass_kg * math.exp(-dv / exhaust) - sum(
            kg * math.exp((then - dv) / exhaust) for then, kg in gone
        )

    @cached_property
    def _rev_knots(self) -> tuple[Array, Array]:
        plan = self.plan
        ends = [t for arc in plan.arcs[:: 1 + len(plan.arcs) // 32] for t in (arc.start_s, arc.end_s)]
        times = np.unique([plan.start_s, plan.end_s, *(i.t_s for i in plan.impulses), *ends])
        rates = [mean_orbit(state, self.dynamics).nodal_rate for state in self.chaser.states(times[:-1])]
        return times, self.start_rev + np.cumsum([0.0, *(np.diff(times) * rates)]) / TURN

    @cached_property
    def maneuvers(self) -> tuple[Maneuver, ...]:
        """Every control in order of time. Arcs that touch and share a label make one row."""
        rows = [
            self._row(i.label, i.t_s, 0.0, self._to_rtn(i.t_s, i.dv_m_s), norm(i.dv_m_s))
            for i in self.plan.impulses
        ]
        arcs = self.plan.arcs
        for group in _stretches(arcs):
            first, last = arcs[group[0]], arcs[group[-1]]
            change = np.array([arcs[k].end_s - arcs[k].start_s for k in group]) @ self._arc_accels_rtn[group]
            dv = sum(arcs[k].dv_m_s for k in group)
            rows.append(self._row(first.label, first.start_s, last.end_s - first.start_s, change, dv))
        rows.sort(key=lambda row: (row.t_s, row.duration_s))
        spent = 0.0
        for k, row in enumerate(rows):
            old, new = (
                self._mass_after(spent, row.t_s),
                self._mass_after(spent := spent + row.dv_m_s, row.t_s),
            )
            if old is not None and new is not None:
                rows[k] = replace(row, propellant_kg=old - new, mass_after_kg=new)
        return tuple(rows)

    def _row(self, label: str, t: float, duration: float, dv_rtn: Array, dv: float) -> Maneuver:
        rev = float(self.revs(t))
        return Maneuver(label=label, t_s=t, duration_s=duration, rev=rev, dv_rtn_m_s=dv_rtn, dv_m_s=dv)

    def _to_rtn(self, t: float, inertial: Array) -> Array:
        return rtn_axes(self.chaser.states(t, before=True)) @ inertial

    @cached_property
    def _arc_accels_rtn(self) -> Array:
        """Each arc's mean acceleration in the chaser's RTN frame."""
        arcs = self.plan.arcs
        accels = np.array([arc.accel_m_s2 for arc in arcs]).reshape(-1, 3)
        inertial = [k for k, arc in enumerate(arcs) if arc.frame == "inertial"]
        spans = np.array([(arcs[k].start_s, arcs[k].end_s) for k in inertial]).reshape(-1, 2)
        nodes, weights = np.polynomial.legendre.leggauss(6)
        axes = rtn_axes(self.chaser.states(spans[:, :1] + np.diff(spans) * (nodes + 1.0) / 2.0))
        accels[inertial] = np.einsum("k,nkij,nj->ni", weights / 2.0, axes, accels[inertial])
        return accels


def _stretches(arcs: tuple[ThrustArc, ...]) -> list[list[int]]:
    groups: list[list[int]] = []
    for k in sorted(range(len(arcs)), key=lambda k: arcs[k].start_s):
        before = arcs[groups[-1][-1]] if groups else None
        if before and (before.end_s, before.label) == (arcs[k].start_s, arcs[k].label):
            groups[-1].append(k)
        else:
            groups.append([k])
    return groups


def fly(
    plan: Plan,
    target: ArrayLike,
    chaser: ArrayLike,
    dynamics: str | ForceModel = "j2",
    *,
    target_dynamics: str | ForceModel | None = None,
    spacecraft: Spacecraft | None = None,
    start_rev: float = 0.0,
) -> Flight:
    """Integrate both bodies from their inertial states at the plan's start, under the plan's controls.

    The target has the chaser's force model unless it is given its own.
    """
    own = force_model(target_dynamics or dynamics)
    return Flight(
        plan=plan,
        dynamics=force_model(dynamics),
        target_dynamics=own,
        target=propagate(target, plan.start_s, plan.end_s, own, pulses=plan.target_pulses),
        chaser=propagate(chaser, plan.start_s, plan.end_s, dynamics, impulses=plan.impulses, arcs=plan.arcs),
        spacecraft=spacecraft or Spacecraft(),
        start_rev=start_rev,
    )
