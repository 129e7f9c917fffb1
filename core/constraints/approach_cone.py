"""The flight stays in a corridor that opens from the target."""

import math
from dataclasses import dataclass, replace

import numpy as np

from core.constraints.assessment import Finding
from core.constraints.cuts import Cuts, Side, on_the_flight, planes_round_or_within, planes_within
from core.messages import Message
from core.numerics import Array, norm
from core.numerics.search import greatest, least, spans_below_zero
from core.plan import Check, Flight
from core.plan.display import Display
from core.plan.measures import ANGLE_TOLERANCE, DISTANCE_TOLERANCE, ranges, sight_times
from core.plan.metrics import Metrics, metric
from core.plan.zone import Cone, Zone, axis_vector
from core.runtime.monitor import Monitor

# Nearer than this the chaser is at the apex, where it has no direction.
_APEX_M = 0.05
# A point must be this far from the target to give the axis its direction.
_AXIS_RANGE_M = 1.0
# A flight is cut at so many even times too, and the cuts that are kept are so many.
_EVEN_CUTS = 49
_MOST_CUTS = 120


class ConeMetrics(Metrics):
    """With an approach cone."""

    max_cone_angle_deg: float = metric(
        "Max cone angle", "Of the line of sight from the axis, within the length."
    )


@dataclass(frozen=True)
class ApproachCone:
    """The `axis` is a sign and a letter of RTN; without one it is the axis nearest to where the phase ends.

    Without a length, the cone binds for the whole phase.
    """

    half_angle_deg: float
    axis: str | None = None
    length_m: float | None = None

    def towards(self, end: Array, start: Array) -> "ApproachCone":
        """The cone of a phase between two RTN points, with its axis made definite."""
        return replace(self, axis=self.axis or _nearest_axis(end if norm(end) >= _AXIS_RANGE_M else start))

    def margin(self, states: Array) -> Array:
        """How far inside the cone, or beyond its length, RTN states or positions are. It needs an axis."""
        assert self.axis is not None
        positions = states[..., :3]
        cone = Cone(axis_vector(self.axis), math.radians(self.half_angle_deg), self.length_m or np.inf)
        distances = np.linalg.norm(positions, axis=-1)
        beyond = np.maximum(distances - cone.length_m, _APEX_M - distances)
        return np.maximum(cone.depths(positions), beyond)

    def cuts(self, flight: Flight, burn_times: Array, side: Side) -> Cuts:
        plan = flight.plan
        even_times = np.linspace(plan.start_s, plan.end_s, _EVEN_CUTS)
        times = np.unique([*sight_times(flight), *even_times, flight.closest_approach.at])
        worst = least(lambda t: self.margin(flight.relative_positions(t)), times, DISTANCE_TOLERANCE)
        times = np.unique([*times, worst.at])
        states = flight.relative_states(times, before=True)
        cone = self._cone(flight, states[:, :3])
        is_off_the_apex = np.linalg.norm(states[:, :3], axis=1) > _APEX_M
        times = times[is_off_the_apex]
        states = states[is_off_the_apex]
        if self.length_m is None:
            planes = planes_within(cone, flight, states[:, :3])
        else:
            planes = planes_round_or_within(
                Zone(np.full(3, self.length_m)), cone, flight, times, states, side
            )
        return on_the_flight(flight, times, planes).lowest(_MOST_CUTS)

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        times = sight_times(flight)
        cone = self._cone(flight, flight.relative_positions(times))

        def outside(t: Array) -> Array:
            distances = ranges(flight, t)
            return np.maximum(distances - (self.length_m or np.inf), _APEX_M - distances)

        def angles(t: Array) -> Array:
            return np.where(outside(t) < 0.0, cone.angles(flight.relative_positions(t)), 0.0)

        binding = spans_below_zero(outside, times)
        if not len(binding):
            detail = Message("the flight stays beyond its length, or at its apex")
            return Finding(
                checks=[Check("approach cone", True, detail)],
                metrics=[ConeMetrics(max_cone_angle_deg=0.0)],
                display=Display(cone=cone),
            )
        # A brief visit within the length may lie between two of the times, so its middle is added.
        times = np.unique([*times, *binding.ravel(), *binding.mean(axis=1)])
        angle, t_s = greatest(angles, times, ANGLE_TOLERANCE)
        degrees = math.degrees(angle)
        detail = Message(
            "up to {angle:.2f}° off its axis (limit {limit:g}°)", angle=degrees, limit=self.half_angle_deg
        )
        return Finding(
            checks=[Check("approach cone", degrees <= self.half_angle_deg, detail, at_s=t_s)],
            metrics=[ConeMetrics(max_cone_angle_deg=degrees)],
            display=Display(cone=cone),
        )

    def _cone(self, flight: Flight, path: Array) -> Cone:
        distances = np.linalg.norm(path, axis=1)
        axis = axis_vector(self.axis or _nearest_axis(_end_point(flight, path, distances)))
        return Cone(axis, math.radians(self.half_angle_deg), self.length_m or 1.01 * float(distances.max()))


def _nearest_axis(point: Array) -> str:
    index = abs(point).argmax()
    return ("-" if point[index] < 0.0 else "+") + "RTN"[index]


def _end_point(flight: Flight, path: Array, distances: Array) -> Array:
    """Where the phase aims to end; failing that, the flight's last point that is off the target."""
    aim = flight.plan.aim
    if aim is not None and aim.t_s == flight.plan.end_s and norm(aim.relative_state[:3]) >= _AXIS_RANGE_M:
        return aim.relative_state[:3]
    is_off_target = distances >= min(_AXIS_RANGE_M, distances.max())
    return np.array(path[np.flatnonzero(is_off_target)[-1]])
