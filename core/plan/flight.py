"""Flying a plan: the only source of the figures that the user sees."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from core.dynamics import ForceModel, Trajectory, propagate
from core.dynamics.forces.model import force_model
from core.dynamics.propagation.batch import coast_one
from core.dynamics.propagation.trajectory import join
from core.dynamics.secular import mean_orbit
from core.numerics import Array, norm, vector
from core.numerics.search import Extreme
from core.orbit import state_eci_to_rtn
from core.orbit.constants import TURN
from core.plan.approach import closest_approach, pulse_totals
from core.plan.maneuvers import Maneuver, maneuver_table, mean_accelerations_rtn
from core.plan.mass import MassHistory
from core.plan.plan import Plan, Spacecraft
from core.plan.zone import POINT, Zone

# The period changes slowly under thrust, so it is taken anew at only about this many arcs for each leg.
_PERIODS_UNDER_THRUST = 16


@dataclass(frozen=True, kw_only=True, eq=False)
class Flight:
    """Both bodies' numerically integrated paths under a plan, and the chaser's mass. `fly` makes it.

    `stop_misses` holds the distance and speed (n, 2) by which each leg of a tour misses its object.
    """

    plan: Plan
    dynamics: ForceModel
    target_dynamics: ForceModel
    target: Trajectory
    chaser: Trajectory
    spacecraft: Spacecraft
    mass: MassHistory
    start_rev: float
    stop_misses: Array

    def relative_states(self, t_s: ArrayLike, *, before: bool = False) -> Array:
        """The chaser's states in the target's RTN frame; after an impulse at that time, unless `before`."""
        target = self.target.states(t_s)
        chaser = self.chaser.states(t_s, before=before)
        return state_eci_to_rtn(target, chaser, self.target_dynamics.acceleration(t_s, target))

    def relative_positions(self, t_s: ArrayLike) -> Array:
        """The chaser's positions (..., 3) in the target's RTN frame."""
        return state_eci_to_rtn(self.target.states(t_s), self.chaser.states(t_s))[..., :3]

    @cached_property
    def miss(self) -> tuple[float, float] | None:
        """Distance and speed by which the flight misses the plan's aim, if it has one; a tour's largest."""
        if self.plan.stops:
            distance, speed = self.stop_misses.max(axis=0).tolist()
            return distance, speed
        if self.plan.aim is None:
            return None
        error = self.relative_states(self.plan.aim.t_s) - self.plan.aim.relative_state
        return norm(error[:3]), norm(error[3:])

    @cached_property
    def closest_approach(self) -> Extreme:
        """The least range over the whole flight, and when."""
        return self.least_clearance(POINT)

    def least_clearance(
        self, zone: Zone, start_s: float | None = None, end_s: float | None = None
    ) -> Extreme:
        """The least distance from a zone about the target, negative inside it, and when."""
        start_s = self.plan.start_s if start_s is None else start_s
        end_s = self.plan.end_s if end_s is None else end_s
        return closest_approach(self.target, self.chaser, start_s, end_s, zone, self.target_pulse_totals)

    @cached_property
    def target_pulse_totals(self) -> Array:
        """The pushes on the target, as the search for a closest approach takes them."""
        return pulse_totals(self.plan.target_pulses)

    @cached_property
    def target_period_s(self) -> float:
        """The target's mean anomalistic period at the start, which is the period of relative motion."""
        return mean_orbit(self.target.states(self.plan.start_s, before=True), self.dynamics).period

    def revs(self, t_s: ArrayLike) -> Array:
        """Revolutions that the chaser has made: time counted in its mean nodal periods."""
        return np.interp(vector(t_s), *self._rev_knots)

    def mass_kg(self, t_s: float) -> float | None:
        """The chaser's mass, after any impulse or release at that time."""
        return self.mass.at(t_s)

    @cached_property
    def maneuvers(self) -> tuple[Maneuver, ...]:
        """Every control in order of time."""
        return maneuver_table(self.plan, self.chaser, self.mass, self.arc_accels_rtn, self.revs)

    @cached_property
    def arc_accels_rtn(self) -> Array:
        """Each arc's mean acceleration in the chaser's RTN frame."""
        return mean_accelerations_rtn(self.plan, self.chaser, self.mass)

    @cached_property
    def thrust_spans(self) -> Array:
        """The times (n, 2) at which the engine goes on and off."""
        if not self.plan.arcs:
            return np.zeros((0, 2))
        starts, ends = np.transpose(sorted((arc.start_s, arc.end_s) for arc in self.plan.arcs))
        pauses = starts[1:] > ends[:-1]
        return np.column_stack([starts[np.append(True, pauses)], ends[np.append(pauses, True)]])

    def coast_after(self, duration_s: float) -> "Flight":
        """The free flight of both bodies that follows this one."""
        return fly(
            Plan(start_s=self.plan.end_s, end_s=self.plan.end_s + duration_s),
            self.target.final_state,
            self.chaser.final_state,
            self.dynamics,
            target_dynamics=self.target_dynamics,
        )

    def extended(self, end_s: float) -> "Flight":
        """This flight, with a coast added if it ends before that time."""
        if end_s <= self.plan.end_s:
            return self
        coast = self.coast_after(end_s - self.plan.end_s)
        return replace(
            self,
            plan=replace(self.plan, end_s=coast.plan.end_s),
            target=join([self.target, coast.target]),
            chaser=join([self.chaser, coast.chaser]),
        )

    @cached_property
    def _rev_knots(self) -> tuple[Array, Array]:
        """Times between which the chaser's period is taken as constant, and the revolutions made by then."""
        plan = self.plan
        stride = 1 + len(plan.arcs) // (_PERIODS_UNDER_THRUST * (2 + len(plan.releases)))
        arc_ends = [t_s for arc in plan.arcs[::stride] for t_s in (arc.start_s, arc.end_s)]
        times = np.unique([plan.start_s, plan.end_s, *(impulse.t_s for impulse in plan.impulses), *arc_ends])
        rates = [mean_orbit(state, self.dynamics).nodal_rate for state in self.chaser.states(times[:-1])]
        return times, self.start_rev + np.cumsum([0.0, *(np.diff(times) * rates)]) / TURN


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

    The target has the chaser's force model unless it is given its own. A plan with stops brings its own
    targets, and is flown under J2.
    """
    chaser_model = force_model(dynamics)
    target_model = force_model(target_dynamics or dynamics)
    spacecraft = spacecraft or Spacecraft()
    stop_misses: Array = np.zeros((0, 2))
    if plan.stops:
        if chaser_model.name != "j2":
            raise ValueError('a plan with stops is flown under "j2"')
        target_path, chaser_path, stop_misses = _fly_tour(plan, vector(chaser))
    else:
        span = (plan.start_s, plan.end_s)
        target_path = propagate(target, *span, target_model, pulses=plan.target_pulses)
        chaser_path = propagate(chaser, *span, chaser_model, impulses=plan.impulses, arcs=plan.arcs)
    return Flight(
        plan=plan,
        dynamics=chaser_model,
        target_dynamics=target_model,
        target=target_path,
        chaser=chaser_path,
        spacecraft=spacecraft,
        mass=MassHistory(plan, spacecraft),
        start_rev=start_rev,
        stop_misses=stop_misses,
    )


def _fly_tour(plan: Plan, chaser: Array) -> tuple[Trajectory, Trajectory, Array]:
    """The path of each object in turn, the chaser's, and the distance and speed of each leg's miss.

    Each leg is flown in one piece. The chaser then takes on the object's own state until the release, so
    that a miss of a millimetre does not grow for a year.
    """
    target_parts = []
    chaser_parts = []
    misses = []
    for stop in plan.stops:
        impulses = plan.impulses[stop.impulses]
        leg = propagate(chaser, stop.leave_s, stop.arrive_s, impulses=impulses, arcs=plan.arcs[stop.arcs])
        met = coast_one(stop.object_state, stop.arrive_s)
        dwell = propagate(met, stop.arrive_s, stop.release_s)
        awaited = propagate(coast_one(stop.object_state, stop.leave_s), stop.leave_s, stop.arrive_s)
        target_parts += [awaited, dwell]
        chaser_parts += [leg, dwell]
        misses.append(np.linalg.norm((leg.final_state - met).reshape(2, 3), axis=1))
        chaser = dwell.final_state
    return join(target_parts), join(chaser_parts), np.array(misses)
