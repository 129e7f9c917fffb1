"""Hops as free legs, and the choice among many on the linear model."""

import math
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from core.dynamics import Impulse
from core.errors import InfeasibleError
from core.messages import Message
from core.numerics import Array, Flags, norm
from core.planners.shared.close_range.tracking import finite_burns
from core.planners.shared.phase import Start
from core.planners.shared.safe.guard import Guard
from core.planners.shared.safe.leg import FreeLeg, Impulses, Thrust
from core.planners.shared.targeting import NEGLIGIBLE_DV, Hop, linear_burns, transitions

# The times tried for a hop, in revolutions. They miss the singular half and whole revolution.
TRIAL_REVS = (np.arange(4, 96) + 0.5) / 96.0
_SAMPLES_PER_REV = 96
_MOST_SAMPLES = 600
# So many hops that are clear on the linear model are flown. If none is, these times are steered instead.
CLEAR_TRIALS = 2
_STEERED_REVS = (0.45, 0.9)


def hop_leg(start: Start, hop: Hop, velocity: Array | None, label: str, last_label: str = "") -> FreeLeg:
    """A hop, and a last burn to an RTN velocity. With None it keeps the velocity with which it arrives."""
    impulses, arrival = hop.fly(label)
    goal = np.concatenate([hop.point, arrival.relative[3:] if velocity is None else velocity])
    last_burn = (arrival.to_inertial(goal) - arrival.chaser)[3:]
    if norm(last_burn) > NEGLIGIBLE_DV:
        impulses.append(Impulse(arrival.t_s, last_burn, last_label))
    return FreeLeg(start=start, end_s=arrival.t_s, goal=goal, engine=Impulses(), impulses=impulses)


def finite_hop_leg(start: Start, hop: Hop, velocity: Array | None, accel: float, label: str) -> FreeLeg:
    """A hop by two finite burns, which ends at an RTN velocity; with None, at the design's own."""
    end_s = start.t_s + hop.duration
    goal = np.concatenate([hop.point, hop.arrival_velocity if velocity is None else velocity])
    burns = np.array([hop.first_burn, goal[3:] - hop.arrival_velocity])
    labels = (Message("{move}, leave", move=label), Message("{move}, arrive", move=label))
    arcs = finite_burns(start, end_s, start.later(end_s).to_inertial(goal), burns, accel, labels)
    return FreeLeg(start=start, end_s=end_s, goal=goal, engine=Thrust(accel), arcs=arcs)


def are_clear(start: Start, guard: Guard, first_burns: Array, durations: Array) -> Flags:
    """Which hops, given by their RTN first burns and their durations, keep the limits on the linear model."""
    period = start.orbit.period
    drift_s = guard.passive_safety.duration_s(period) if guard.passive_safety else 0.0
    horizon = durations.max() + drift_s
    times = np.linspace(0.0, horizon, min(math.ceil(_SAMPLES_PER_REV * horizon / period) + 2, _MOST_SAMPLES))
    matrices = transitions(start, "elements", times)[:, :3]
    paths = matrices @ start.relative + np.einsum("tij,nj->nti", matrices[:, :, 3:], first_burns)
    is_flown = times <= durations[:, None]
    is_breached = is_flown & (guard.margins(paths) < 0.0)
    if guard.passive_safety and guard.passive_safety.zone:
        is_drifted = times <= durations[:, None] + drift_s
        is_breached |= is_drifted & (guard.passive_safety.zone.solid.clearance(paths) < 0.0)
    return np.asarray(~is_breached.any(axis=1))


def stopping_costs(start: Start, point: Array) -> tuple[Array, Array]:
    """For each of the trial times: the RTN first burn of the hop that stops at a point, and its whole Δv."""
    matrices = transitions(start, "elements", start.orbit.period * TRIAL_REVS)
    first, last = linear_burns(matrices, start.relative, np.concatenate([point, np.zeros(3)]))
    return first, np.linalg.norm(first, axis=1) + np.linalg.norm(last, axis=1)


def other_durations(start: Start, point: Array, guard: Guard) -> list[float]:
    """The times of the cheapest hops that are clear on the linear model, and then two more to steer."""
    first_burns, costs = stopping_costs(start, point)
    usable = np.flatnonzero(np.isfinite(costs))
    durations = start.orbit.period * TRIAL_REVS[usable]
    is_clear = are_clear(start, guard, first_burns[usable], durations)
    clear = durations[is_clear][np.argsort(costs[usable][is_clear])[:CLEAR_TRIALS]]
    return [*clear.tolist(), *(revs * start.orbit.period for revs in _STEERED_REVS)]


def hops_at_other_times(
    start: Start, point: Array, velocity: Array | None, label: str, guard: Guard
) -> Iterator[FreeLeg]:
    """A `hop_leg` for each of the `other_durations`."""
    for duration in other_durations(start, point, guard):
        with suppress(InfeasibleError):
            yield hop_leg(start, Hop(start, "elements", duration, point), velocity, label)
