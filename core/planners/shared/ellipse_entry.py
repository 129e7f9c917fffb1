"""Getting onto a given ellipse by two impulses, or by more where the safety limits ask for them."""

import logging
import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from core.errors import InfeasibleError
from core.messages import Message
from core.numerics import Array, norm
from core.orbit import EARTH_RADIUS
from core.orbit.constants import TURN
from core.plan import Aim, Ellipse, Plan
from core.plan.plan import Stage
from core.planners.shared import closed_orbit as closed
from core.planners.shared.clear_ellipse import is_usable, usable_cross_track_phases
from core.planners.shared.ellipse_parameters import EllipseSpec
from core.planners.shared.phase import Start
from core.planners.shared.safe.guard import Guard, guard_of
from core.planners.shared.safe.hops import are_clear, hop_leg
from core.planners.shared.safe.leg import FreeLeg
from core.planners.shared.safe.search import safe_leg
from core.planners.shared.targeting import Hop, linear_burns, transitions
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

# The first grid. Its durations, up to 1.42 revolutions, straddle the singular ones.
_DURATIONS_REVS = (np.arange(45) + 1.5) / 32.0
_PHASES = np.arange(24) * TURN / 24
_CROSS_TRACK_PHASES = np.arange(12) * TURN / 12
_GRID_ROUNDS = 3
_FINER_GRID = np.linspace(-0.75, 0.75, 7)  # about the best point, in steps of the grid before
# With no Δi, the chaser is furthest out of the plane at the nodes: θ + ψ is one of these there.
_UNSHEARED_ANGLES = np.array([0.0, math.pi])
# So many entries at a time are tried against the limits, the cheapest first.
_BATCH = 256

_IS_CROSS_TRACK = np.array([0, 0, 1, 0, 0, 1])  # of an RTN state's components


@dataclass(frozen=True, kw_only=True, eq=False)
class EntryRequest:
    """An ellipse to enter, in `duration` if that is given.

    An `unsheared` one has no Δi for J2 to act on. One that `is_kept` is entered as station keeping would have
    it, which is by mean elements whatever the method of the hop.
    """

    spec: EllipseSpec
    start: Start
    method: str
    duration: float | None = None
    match_drift: bool = True
    unsheared: bool = False
    is_kept: bool = False

    @property
    def can_avoid_shear(self) -> bool:
        """Whether the ellipse is of the passively safe preset, with its phase angle left open."""
        return self.spec.preset == "passively-safe" and self.spec.phase_deg is None


class _Entry(NamedTuple):
    """The time that an entry takes, the angles θ and ψ at which it joins the ellipse, and its linear Δv."""

    duration: float
    phase: float
    cross_track_phase: float
    dv_m_s: float


class _FlownEntry(NamedTuple):
    hop: Hop
    ellipse: Ellipse
    leg: FreeLeg


def two_impulse_entry(request: EntryRequest, monitor: Monitor) -> Plan:
    """The plan up to the moment of entry. A time or an angle that is left out is chosen for least Δv.

    It has a detour if the safety limits made it differ from that.
    """
    start = request.start
    unguarded = _flown(request, _cheapest_entries(request, Guard(), Guard())[0])
    guard = guard_of(start, unguarded.leg.goal[:3])
    tried = [unguarded]
    if not is_usable(unguarded.ellipse, request.spec, start, guard):
        tried = [_flown(request, _cheapest_entries(request, guard, Guard())[0])]

    def clear_entries(hop_guard: Guard) -> Iterator[FreeLeg]:
        for entry in _cheapest_entries(request, guard, hop_guard):
            with suppress(InfeasibleError):
                tried.append(_flown(request, entry))
                yield tried[-1].leg

    leg = safe_leg(tried[0].leg, guard, monitor, clear_entries)
    chosen = next(entry for entry in tried if np.array_equal(entry.leg.goal, leg.goal))
    plan = Plan(
        start_s=start.t_s,
        end_s=leg.end_s,
        impulses=tuple(leg.impulses),
        stages=() if leg is unguarded.leg else (Stage("detour", start.t_s, leg.end_s),),
        aim=Aim(leg.end_s, leg.goal),
        ellipse=chosen.ellipse,
    )
    if leg is not chosen.leg:
        return plan
    last_burn = chosen.ellipse.state(start.orbit.anomaly_rate)[3:] - chosen.hop.arrival_velocity
    design_dv = norm(chosen.hop.first_burn) + norm(last_burn)
    return replace(plan, design_path=chosen.hop.path(), design_dv_m_s=design_dv)


def for_keeping(request: EntryRequest, duration_s: float) -> EntryRequest:
    """The request for an ellipse that is kept for a time: `unsheared`, if that costs less than the shear.

    A Δi makes the two nodes drift apart, and so changes the cross-track motion at 1.5 n J2 (R/p)² sin² i
    times the part of it that Δi gives.
    """
    request = replace(request, is_kept=True)
    if not request.can_avoid_shear:
        return request
    start = request.start
    orbit = start.orbit.elements
    unsheared = replace(request, unsheared=True)
    cheapest = _cheapest_entries(request, Guard(), Guard())[0]
    extra_dv = _cheapest_entries(unsheared, Guard(), Guard())[0].dv_m_s - cheapest.dv_m_s
    at_the_node = cheapest.phase + cheapest.cross_track_phase - _latitude_argument(start, cheapest.duration)
    from_delta_i_m = request.spec.cross_track()[0] * abs(math.sin(at_the_node))
    oblateness = start.dynamics.j2 * (EARTH_RADIUS / (orbit.a * (1.0 - orbit.e**2))) ** 2
    shear = 1.5 * orbit.mean_motion * oblateness * math.sin(orbit.i) ** 2 * duration_s
    # Keeping lets the shear turn the Δi away, which takes about a radian of it.
    shear_dv = orbit.mean_motion * from_delta_i_m * min(shear, 1.0)
    return unsheared if shear_dv > max(extra_dv, 0.0) else request


def _flown(request: EntryRequest, entry: _Entry) -> _FlownEntry:
    """The entry, corrected on the real dynamics."""
    start = request.start
    arrival = start.later(start.t_s + entry.duration)
    method = "elements" if request.is_kept else request.method
    ellipse = closed.make_ellipse(request.spec, arrival, method, entry.phase, entry.cross_track_phase)
    goal = closed.design_state(arrival, ellipse, method)
    if request.match_drift:
        goal = (
            closed.still_state(arrival, ellipse) if request.is_kept else closed.without_drift(arrival, goal)
        )
    aim = arrival.to_relative(goal)
    hop = Hop(start, request.method, entry.duration, aim[:3])
    leg = hop_leg(start, hop, aim[3:], Message("Leave for the ellipse"), Message("Enter the ellipse"))
    return _FlownEntry(hop, ellipse, leg)


def _cheapest_entries(request: EntryRequest, ellipse_guard: Guard, hop_guard: Guard) -> list[_Entry]:
    """The cheapest entry on the linear model in each of ever finer grids of what is open, finest first.

    The ellipse is clear of one guard's zone, and the hop keeps the other's limits. The list is empty if no
    hop does. The coarser grids' entries cost more, and are likely to have more room.
    """
    spec = request.spec
    start = request.start
    is_timed = request.duration is not None
    durations = np.array([request.duration]) if is_timed else start.orbit.period * _DURATIONS_REVS
    thetas = _PHASES if spec.phase_deg is None else np.array([math.radians(spec.phase_deg)])
    if request.unsheared:
        thetas = _UNSHEARED_ANGLES
    psis = usable_cross_track_phases(spec, start, ellipse_guard, _CROSS_TRACK_PHASES)
    if not psis.size:
        psis = usable_cross_track_phases(spec, start, ellipse_guard)
    psi_step = float(_CROSS_TRACK_PHASES[1])
    entries: list[_Entry] = []
    for _ in range(_GRID_ROUNDS):
        best = _cheapest_on_grid(request, hop_guard, durations, thetas, psis)
        if best is None:
            break
        _log.debug("entry to an ellipse: %s", best)
        entries.insert(0, best)
        durations = _finer_grid(durations, best.duration)
        if not request.unsheared:
            thetas = _finer_grid(thetas, best.phase)
        finer_psis = best.cross_track_phase + psi_step * _FINER_GRID
        psis = usable_cross_track_phases(spec, start, ellipse_guard, finer_psis)
        psi_step *= _FINER_GRID[1] - _FINER_GRID[0]
    return list(dict.fromkeys(entries))


def _cheapest_on_grid(
    request: EntryRequest, guard: Guard, durations: Array, thetas: Array, psis: Array
) -> _Entry | None:
    """For an `unsheared` request, `thetas` are values of θ + ψ at the ascending node."""
    start = request.start
    phases = np.tile(thetas, (len(durations), 1))
    if request.unsheared:
        phases += np.array([[_latitude_argument(start, wait) - psis[0]] for wait in durations.tolist()])
    goals = [
        _goal_states(request, wait, row, psis) for wait, row in zip(durations.tolist(), phases, strict=True)
    ]
    matrices = transitions(start, request.method, durations)[:, None, None]
    first, second = linear_burns(matrices, start.relative, np.array(goals))
    dvs = np.linalg.norm(first, axis=-1) + np.linalg.norm(second, axis=-1)
    best = _cheapest_clear(start, guard, first, durations, dvs) if guard.limits else int(dvs.argmin())
    if best is None:
        return None
    row, column, layer = np.unravel_index(best, dvs.shape)
    return _Entry(
        float(durations[row]), float(phases[row, column]), float(psis[layer]), float(dvs.flat[best])
    )


def _cheapest_clear(
    start: Start, guard: Guard, first_burns: Array, durations: Array, dvs: Array
) -> int | None:
    """The flat index in a grid (duration, θ, ψ) of the cheapest hop that keeps the limits, if any does."""
    order = np.argsort(dvs, axis=None)[: np.isfinite(dvs).sum()]
    for first in range(0, len(order), _BATCH):
        batch = order[first : first + _BATCH]
        places = np.unravel_index(batch, dvs.shape)
        is_clear = are_clear(start, guard, first_burns[places], durations[places[0]])
        if is_clear.any():
            return int(batch[is_clear.argmax()])
    return None


def _finer_grid(grid: Array, centre: float) -> Array:
    """The next grid about the best value of this one. A single, given value stays."""
    if len(grid) == 1:
        return grid
    return np.asarray(centre + (grid[1] - grid[0]) * _FINER_GRID)


def _true_anomaly(start: Start, wait: float) -> float:
    orbit = start.orbit.elements
    return orbit._replace(mean_anomaly=orbit.mean_anomaly + start.orbit.anomaly_rate * wait).true_anomaly


def _latitude_argument(start: Start, wait: float) -> float:
    """The target's angle from its ascending node after a wait."""
    perigee_rate = start.orbit.nodal_rate - start.orbit.anomaly_rate
    return start.orbit.elements.argp + perigee_rate * wait + _true_anomaly(start, wait)


def _goal_states(request: EntryRequest, wait: float, thetas: Array, psis: Array) -> Array:
    """RTN states (θ, ψ, 6) on the ellipse after a wait, from the first harmonic of the state in θ.

    That is exact for a circular target, and near enough to choose by for an eccentric one. The motion
    across track is independent, and ψ only shifts its angle.
    """
    start = request.start
    ellipse = closed.make_ellipse(request.spec, start, request.method, 0.0, 0.0)
    ellipse = replace(ellipse, true_anomaly=_true_anomaly(start, wait))
    top, back, bottom, front = (
        replace(ellipse, phase=quarter * TURN / 4).state(start.orbit.anomaly_rate) for quarter in range(4)
    )
    angles = thetas[:, None, None] + psis[None, :, None] * _IS_CROSS_TRACK
    return 0.5 * (top + bottom + (top - bottom) * np.cos(angles) + (back - front) * np.sin(angles))
