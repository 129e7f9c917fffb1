"""Two-impulse targeting at close range: a linear first guess, then shooting on the real dynamics."""

import numpy as np

from core._numeric import Array, norm
from core.dynamics import Impulse, cw_transition, propagate, ya_transition
from core.errors import InfeasibleError
from core.orbit._rtn import rtn_axes
from core.planners._phase import Start

NEGLIGIBLE_DV = 1e-7
_PROBE_SPEED = 1e-4
_REACHED_M = 1e-3


def transitions(start: Start, method: str, durations: Array | float) -> Array:
    if method == "cw":
        return cw_transition(start.orbit.anomaly_rate, durations)
    return ya_transition(start.orbit.elements, durations)


def linear_burns(matrices: Array, state: Array, goals: Array) -> tuple[Array, Array]:
    """The RTN impulses that take a relative state to goal states; matrices and goals broadcast.

    Where a time is singular but the goal can still be reached, the first burn is the least that does it.
    Where it cannot be reached, the burns are infinite.
    """
    drifted = matrices @ state
    gap = (goals[..., :3] - drifted[..., :3])[..., None]
    first = np.linalg.pinv(matrices[..., :3, 3:], rcond=1e-7) @ gap
    short = np.linalg.norm(matrices[..., :3, 3:] @ first - gap, axis=(-2, -1))
    second = goals[..., 3:] - drifted[..., 3:] - (matrices[..., 3:, 3:] @ first)[..., 0]
    missed = (short > 1e-3 + 1e-5 * np.linalg.norm(gap, axis=(-2, -1)))[..., None]
    return np.where(missed, np.inf, first[..., 0]), np.where(missed, np.inf, second)


def linear_path(start: Start, method: str, first_burn: Array, duration: float) -> Array:
    """The design model's RTN positions after the first burn."""
    state = start.relative + np.concatenate([np.zeros(3), first_burn])
    points = 60 + min(int(60 * duration / start.orbit.period), 2000)
    return (transitions(start, method, np.linspace(0.0, duration, points)) @ state)[:, :3]


def shoot(
    start: Start, end_s: float, goal: Array, guess_rtn: Array, labels: tuple[str, str]
) -> list[Impulse]:
    """The impulses now and at `end_s` that give the inertial goal state. Needless ones are left out."""

    def arrival(burn: Array) -> Array:
        state = start.chaser + np.concatenate([np.zeros(3), burn])
        return propagate(state, start.t_s, end_s, start.dynamics).final_state

    burn = guess_rtn @ rtn_axes(start.target)
    reached = arrival(burn)
    for _ in range(20):
        error = (reached - goal)[:3]
        if not norm(error) > 1e-2 * _REACHED_M:
            break
        slopes = np.array([arrival(burn + _PROBE_SPEED * axis)[:3] - reached[:3] for axis in np.eye(3)]).T
        step = np.linalg.lstsq(slopes / _PROBE_SPEED, -error, rcond=1e-7)[0]
        for share in (1.0, 0.5, 0.2, 0.05):
            trial = arrival(burn + share * step)
            if norm((trial - goal)[:3]) < norm(error):
                burn, reached = burn + share * step, trial
                break
        else:
            break
    if not norm((reached - goal)[:3]) <= _REACHED_M:
        raise singular_time(start, end_s - start.t_s)
    impulses = [Impulse(start.t_s, burn, labels[0]), Impulse(end_s, (goal - reached)[3:], labels[1])]
    return [impulse for impulse in impulses if norm(impulse.dv_m_s) > NEGLIGIBLE_DV]


def singular_time(start: Start, duration: float) -> InfeasibleError:
    return InfeasibleError(
        f"two impulses cannot reach that point in {duration:,.0f} s ({duration / start.orbit.period:.3f} "
        "revolutions): the problem is singular at whole revolutions, and across track at half ones; "
        "change the time"
    )
