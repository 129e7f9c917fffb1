"""A constraint's face for the planners: linear bounds that push a flight towards the allowed side."""

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple, Protocol

import numpy as np

from core.numerics import Array, Flags
from core.orbit.constants import TURN
from core.orbit.rtn import rtn_axes
from core.plan import Flight
from core.plan.zone import Cone, Zone

# A planner aims to clear a zone by this share of its size and this distance, or half of what the ends do.
_SPARE_SHARE = 0.01
_SPARE_M = 0.03
# It aims to stay inside a cone's wall by this share of its half angle, or half of what the ends do.
_SPARE_ANGLE_SHARE = 0.03
# A drift is near the V-bar, or abreast of the zone, within this share of its size beyond it.
_TUBE_SHARE = 0.3
_PROBE_SHARE = 1e-6  # of the range, for a zone's normal by differences


class Side(Enum):
    """A zone can be passed on any side. This is the one to try, for a path that is inside it."""

    NEAREST = "nearest"
    OPPOSITE = "opposite"
    ACROSS_TRACK = "across track"
    # Under thrust the failure drifts sweep a surface, all of which must pass on one side. These two are for
    # that: every drift near the V-bar stops short of the zone, or every drift spirals round it.
    SHORT = "short"
    AROUND = "around"


class Cuts(NamedTuple):
    """Each margin, plus its gradient times a change of the chaser's state, must not be negative.

    The state is the inertial one at the cut's time, before any impulse then. Margins are in metres. A planner
    aims for the `spares`, so that the flight between the cuts is clear too.
    """

    times: Array
    gradients: Array
    margins: Array
    spares: Array

    def lowest(self, count: int) -> "Cuts":
        """So many of the cuts, those with the least margins."""
        chosen = np.argsort(self.margins - self.spares)[:count]
        return Cuts(*(column[chosen] for column in self))

    @property
    def depth_m(self) -> float:
        """By how much the worst of them is broken; zero if none is."""
        return abs(float(self.margins.min(initial=0.0)))


NO_CUTS = Cuts(np.zeros(0), np.zeros((0, 6)), np.zeros(0), np.zeros(0))


def all_of(parts: Sequence[Cuts]) -> Cuts:
    """Several sets of cuts as one."""
    return Cuts(*(np.concatenate(columns) for columns in zip(NO_CUTS, *parts, strict=True)))


class Plannable(Protocol):
    """A constraint that a planner can steer by."""

    def cuts(self, flight: Flight, burn_times: Array, side: Side) -> Cuts:
        """The bounds about a flight. `burn_times` are those at which the planner might burn."""


class Planes(NamedTuple):
    """For RTN positions: the normals of planes that part them from what is forbidden, and their heights."""

    normals: Array
    margins: Array
    spares: Array


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-30))


def planes_round(zone: Zone, flight: Flight, times: Array, states: Array, side: Side) -> Planes:
    """The planes that touch a zone's solid and face RTN states (n, 6) of the flight or of its drifts.

    A state that is inside is pushed out sideways, as a push along its path would only change the time.
    """
    solid = zone.solid
    positions = states[:, :3]
    clearances = solid.clearance(positions)
    probes = _PROBE_SHARE * (1.0 + np.linalg.norm(positions, axis=1))[:, None, None] * np.eye(3)
    normals = _unit(solid.clearance(positions[:, None] + probes) - clearances[:, None])
    is_inside = clearances < 0.0
    if is_inside.any():
        outwards = positions / zone.half_m**2 * zone.half_m.min()
        if side is Side.OPPOSITE:
            outwards = -outwards
        # Motion across track reverses every half revolution. A trace of it also decides a central hit.
        turns = (times - times[clearances.argmin()]) / flight.target_period_s
        across = np.sign(np.cos(TURN * turns)) * (10.0 if side is Side.ACROSS_TRACK else 1e-9)
        outwards[:, 2] += across
        headings = _unit(states[:, 3:])
        sideways = outwards - headings * np.einsum("ni,ni->n", outwards, headings)[:, None]
        normals[is_inside] = _unit(sideways + 1e-6 * outwards)[is_inside]
    margins = np.einsum("ni,ni->n", normals, positions) - solid.reach(normals)
    end_clearances = solid.clearance(_ends(flight))
    room = end_clearances[end_clearances > 0.0].min(initial=np.inf)
    spare = min(_SPARE_SHARE * float(zone.half_m.min()) + _SPARE_M, 0.5 * room)
    return Planes(normals, np.where(is_inside, margins, clearances), np.full(len(times), spare))


def planes_short_of(zone: Zone, flight: Flight, positions: Array, planes: Planes) -> Planes:
    """Some planes, changed so that RTN positions near the V-bar stay on the side where the flight ends."""
    normal = np.array([0.0, np.copysign(1.0, _ends(flight)[1, 1]), 0.0])
    is_near_the_vbar = zone.solid.clearance(positions * [1.0, 0.0, 1.0]) < _TUBE_SHARE * zone.half_m.min()
    margins = positions @ normal - zone.solid.reach(normal)
    short = Planes(np.tile(normal, (len(positions), 1)), margins, planes.spares)
    return _chosen(is_near_the_vbar, short, planes)


def planes_about_vbar(zone: Zone, flight: Flight, times: Array, positions: Array, planes: Planes) -> Planes:
    """Some planes, changed so that RTN positions abreast of the zone circle the V-bar once a revolution."""
    is_abreast = abs(positions[:, 1]) < (1.0 + _TUBE_SHARE) * zone.half_m[1]
    angles = TURN * times / flight.target_period_s
    # The circling keeps in step with the radial motion that there is.
    angles -= np.angle(np.sum(np.exp(1j * angles) * positions[:, 0], where=is_abreast))
    normals = np.column_stack([np.cos(angles), np.zeros(len(times)), np.sin(angles)])
    margins = np.einsum("ni,ni->n", normals, positions) - zone.solid.reach(normals)
    is_near = planes.margins < zone.half_m.min()
    return _chosen(is_abreast & is_near, Planes(normals, margins, planes.spares), planes)


def planes_within(cone: Cone, flight: Flight, positions: Array) -> Planes:
    """The planes that touch a cone's wall from the outside, each at the azimuth of an RTN position."""
    aside = positions - np.outer(positions @ cone.axis, cone.axis)
    normals = np.sin(cone.half_angle) * cone.axis - np.cos(cone.half_angle) * _unit(aside)
    ends = _ends(flight)
    end_shares = cone.depths(ends) / np.maximum(np.linalg.norm(ends, axis=1), 1e-9)
    share = min(_SPARE_ANGLE_SHARE * cone.half_angle, 0.5 * end_shares[end_shares > 0.0].min(initial=np.inf))
    return Planes(normals, cone.depths(positions), share * np.linalg.norm(positions, axis=1))


def planes_round_or_within(
    zone: Zone, cone: Cone, flight: Flight, times: Array, states: Array, side: Side
) -> Planes:
    """For a zone that may be entered only within a cone.

    The cone is the way for a path that starts or ends in the zone, for as long as it is on the cone's side of
    the target. Any other part of it goes round.
    """
    positions = states[:, :3]
    outside = planes_round(zone, flight, times, states, side)
    within = planes_within(cone, flight, positions)
    is_in_front = cone.depths(positions) + 0.5 * np.linalg.norm(positions, axis=1) >= 0.0
    starts_inside, ends_inside = zone.solid.clearance(_ends(flight)) < 0.0
    is_leaving = starts_inside & np.logical_and.accumulate(is_in_front)
    is_arriving = ends_inside & np.logical_and.accumulate(is_in_front[::-1])[::-1]
    is_better = within.margins > zone.solid.clearance(positions)
    return _chosen(is_better & (is_leaving | is_arriving | (within.margins >= 0.0)), within, outside)


def _chosen(takes_first: Flags, first: Planes, second: Planes) -> Planes:
    return Planes(
        *(np.where(takes_first, one.T, other.T).T for one, other in zip(first, second, strict=True))
    )


def _ends(flight: Flight) -> Array:
    """The RTN positions at which a flight starts and is to end, which no planner can change."""
    plan = flight.plan
    start, end = flight.relative_positions([plan.start_s, plan.end_s])
    return np.array([start, end if plan.aim is None else plan.aim.relative_state[:3]])


def on_the_flight(flight: Flight, times: Array, planes: Planes) -> Cuts:
    """Planes in RTN as cuts on the chaser's inertial position at the same times."""
    gradients = np.zeros((len(times), 6))
    gradients[:, :3] = np.einsum("ni,nij->nj", planes.normals, rtn_axes(flight.target.states(times)))
    return Cuts(times, gradients, planes.margins, planes.spares)
