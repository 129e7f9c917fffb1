"""Flying a plan: the only source of the figures that the user sees."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from core.dynamics import ForceModel, ThrustArc, Trajectory, propagate
from core.dynamics.forces.model import force_model
from core.dynamics.secular import mean_orbit
from core.numerics import Array, norm, vector
from core.orbit import state_eci_to_rtn
from core.orbit.constants import STANDARD_GRAVITY, TURN
from core.orbit.rtn import rtn_axes
from core.plan.plan import Plan, Spacecraft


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
    controls: tuple[Any, ...] = field(default=(), repr=False)  # its impulse, or its arcs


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
        return self._mass_after(self._burnt(t_s, True), t_s)

    @cached_property
    def _controls(self) -> Array:
        """Rows of starts, spans, Δv and mass losses, for the arcs and then the impulses."""
        arcs = [(a.start_s, a.end_s - a.start_s, a.dv_m_s, a.mass_loss_per_s) for a in self.plan.arcs]
        impulses = [(i.t_s, 0.0, norm(i.dv_m_s), 0.0) for i in self.plan.impulses]
        return np.array(arcs + impulses).reshape(-1, 4).T.copy()

    @cached_property
    def thrust_spans(self) -> Array:
        """The times (n, 2) at which the engine goes on and off."""
        spans = np.reshape(sorted((arc.start_s, arc.end_s) for arc in self.plan.arcs), (-1, 2))
        breaks = spans[1:, 0] > spans[:-1, 1]
        return (
            np.column_stack([spans[np.append(True, breaks), 0], spans[np.append(breaks, True), 1]])
            if len(spans)
            else spans
        )

    def _burnt_in(self, seconds: Array, share: Array | float) -> Array:
        """The logarithm of the mass ratio of each control, after so much of it."""
        _, _, dv, loss = self._controls
        exhaust = (self.spacecraft.isp_s or math.inf) * STANDARD_GRAVITY
        return np.where(loss > 0.0, -np.log1p(-loss * seconds), share * dv / exhaust)

    def _burnt(self, t_s: float, with_impulse: bool) -> float:
        start, span = self._controls[:2]
        seconds, begun = np.clip(t_s - start, 0.0, span), start <= t_s if with_impulse else start < t_s
        return float(
            self._burnt_in(seconds, np.divide(seconds, span, out=1.0 * begun, where=span > 0.0)).sum()
        )

    @cached_property
    def _released(self) -> list[tuple[float, float]]:
        """When, and the mass at the start that would have shrunk to what is released."""
        return [(t, kg * math.exp(self._burnt(t, False))) for t, kg in self.plan.releases]

    @cached_property
    def masses_before(self) -> Array:
        """The mass at the start of each of `_controls`, which must not overlap."""
        start, span = self._controls[:2]
        order, each, before = np.lexsort([span, start]), self._burnt_in(span, 1.0), np.zeros(len(start))
        before[order] = np.cumsum(each[order]) - each[order]
        gone = sum((kg * (start >= t) for t, kg in self._released), np.zeros(len(start)))
        return ((self.spacecraft.mass_kg or math.nan) - gone) * np.exp(-before)

    def _mass_after(self, burnt: float, t_s: float) -> float | None:
        craft = self.spacecraft
        if craft.mass_kg is None or craft.isp_s is None:
            return None
        return (craft.mass_kg - sum(kg for t, kg in self._released if t <= t_s)) * math.exp(-burnt)

    @cached_property
    def _rev_knots(self) -> tuple[Array, Array]:
        plan = self.plan
        ends = [
            t
            for arc in plan.arcs[:: 1 + len(plan.arcs) // (32 + 16 * len(plan.releases))]
            for t in (arc.start_s, arc.end_s)
        ]
        times = np.unique([plan.start_s, plan.end_s, *(i.t_s for i in plan.impulses), *ends])
        rates = [mean_orbit(state, self.dynamics).nodal_rate for state in self.chaser.states(times[:-1])]
        return times, self.start_rev + np.cumsum([0.0, *(np.diff(times) * rates)]) / TURN

    @cached_property
    def maneuvers(self) -> tuple[Maneuver, ...]:
        """Every control in order of time.

        Arcs that share a label make one row, if they touch or lose mass.
        """
        arcs, each = self.plan.arcs, self._burnt_in(self._controls[1], 1.0)
        rows = [
            (self._row((i,), i.t_s, 0.0, self._to_rtn(i.t_s, i.dv_m_s), norm(i.dv_m_s)), each[k])
            for k, i in enumerate(self.plan.impulses, start=len(arcs))
        ]
        for group in _stretches(arcs):
            first, last = arcs[group[0]], arcs[group[-1]]
            spans, dv = self._controls[1:3, group]
            change = spans @ self.arc_accels_rtn[group]
            row = self._row(
                tuple(arcs[k] for k in group),
                first.start_s,
                last.end_s - first.start_s,
                change,
                float(dv.sum()),
            )
            rows.append((row, each[group].sum()))
        burnt, table = 0.0, []
        for row, more in sorted(rows, key=lambda pair: (pair[0].t_s, pair[0].duration_s)):
            old, new = self._mass_after(burnt, row.t_s), self._mass_after(burnt := burnt + more, row.t_s)
            table.append(
                row
                if old is None or new is None
                else replace(row, propellant_kg=old - new, mass_after_kg=new)
            )
        return tuple(table)

    def _row(
        self, controls: tuple[Any, ...], t: float, duration: float, dv_rtn: Array, dv: float
    ) -> Maneuver:
        rev = float(self.revs(t))
        return Maneuver(
            label=controls[0].label,
            controls=controls,
            t_s=t,
            duration_s=duration,
            rev=rev,
            dv_rtn_m_s=dv_rtn,
            dv_m_s=dv,
        )

    def _to_rtn(self, t: float, inertial: Array) -> Array:
        return rtn_axes(self.chaser.states(t, before=True)) @ inertial

    @cached_property
    def arc_accels_rtn(self) -> Array:
        """Each arc's mean acceleration in the chaser's RTN frame."""
        arcs = self.plan.arcs
        accels = np.array([arc.accel_m_s2 for arc in arcs]).reshape(-1, 3)
        inertial = [k for k, arc in enumerate(arcs) if arc.frame == "inertial"]
        spans = np.array([(arcs[k].start_s, arcs[k].end_s) for k in inertial]).reshape(-1, 2)
        nodes, weights = np.polynomial.legendre.leggauss(6 if len(inertial) < 5000 else 2)
        axes = rtn_axes(self.chaser.states(spans[:, :1] + np.diff(spans) * (nodes + 1.0) / 2.0))
        gain = 1.0 / (1.0 - 0.5 * self._controls[3, inertial] * self._controls[1, inertial])
        accels[inertial] = np.einsum("k,nkij,nj->ni", weights / 2.0, axes, gain[:, None] * accels[inertial])
        return accels


def _stretches(arcs: tuple[ThrustArc, ...]) -> list[list[int]]:
    groups: list[list[int]] = []
    for k in sorted(range(len(arcs)), key=lambda k: arcs[k].start_s):
        before = arcs[groups[-1][-1]] if groups else None
        if (
            before
            and before.label == arcs[k].label
            and (before.end_s == arcs[k].start_s or before.mass_loss_per_s)
        ):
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
