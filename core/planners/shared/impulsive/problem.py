"""A leg: where it starts, where it must end, and its limits."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.dynamics import ForceModel, propagate
from core.numerics import Array
from core.orbit import EARTH_MU, state_osculating_to_mean
from core.orbit.constants import TURN
from core.orbit.equinoctial import Six, mirror, six, state_to_equinoctial
from core.plan.measures import lowest_perigee
from core.planners.shared.impulsive import model

REV_MARGIN = 1e-4  # keeps flown revolutions on the right side of their limits


@dataclass(frozen=True)
class Slot:
    """A scheduled burn: its revolution, which of R, T and N it may use, and where it may be."""

    rev: int
    axes: tuple[bool, bool, bool]
    anomaly: float = 0.0
    leeway: float = math.inf


@dataclass(frozen=True, kw_only=True)
class Limits:
    max_burns: int
    first_revs: float
    spacing_revs: float
    perigee_radius: float
    schedule: tuple[Slot, ...] = ()


@dataclass(frozen=True, eq=False)
class Solution:
    """Burns (n, 4) as the model takes them, the goal's free angles, and the whole turns added to its λ."""

    burns: Array
    angles: Array
    laps: int

    @property
    def cost(self) -> float:
        return float(np.linalg.norm(self.burns[:, 1:], axis=1).sum())


@dataclass(frozen=True, kw_only=True, eq=False)
class Leg:
    """`goal` gives the inertial state to be in at `end_s`, for each choice of `free_angles` angles."""

    start_s: float
    end_s: float
    chaser: Array
    goal: Callable[[Array], Array]
    dynamics: ForceModel
    limits: Limits
    free_angles: int = 0

    @cached_property
    def j2(self) -> float:
        return self.dynamics.j2

    @cached_property
    def first_goal(self) -> Array:
        return self.goal(np.zeros(self.free_angles))

    @cached_property
    def flip(self) -> Array:
        """The model works on the mirror image of a retrograde pair."""
        tilts = [np.cross(s[:3], s[3:]) for s in (self.chaser, self.first_goal)]
        steeper = np.argmax([abs(h[2]) / np.linalg.norm(h) for h in tilts])
        return mirror((self.chaser, self.first_goal)[steeper])

    def mean(self, state: Array) -> Six:
        return state_to_equinoctial(six(self.flip * state_osculating_to_mean(state, self.j2)))

    @cached_property
    def orbit(self) -> Six:
        return self.mean(self.chaser)

    @cached_property
    def anchor(self) -> Six:
        return self.mean(self.first_goal)

    @cached_property
    def arguments(self) -> tuple[Six, Six, float, float]:
        """What the model's kernels take before the burns."""
        return self.orbit, self.anchor, float(self.end_s - self.start_s), self.j2

    @cached_property
    def speed(self) -> float:
        return math.sqrt(EARTH_MU / self.anchor[0])

    @cached_property
    def weights(self) -> Array:
        """Factors that put all six gaps in m/s: a burn's effect on the phase grows with the time left."""
        angle = TURN * (self.end_s - self.start_s) / model.nodal_period(self.anchor, self.j2)
        return np.array([1.0, 1.0, 1.0, 1.0, 1.0, self.speed / (2.0 + 3.0 * angle)])

    @cached_property
    def mean_floor(self) -> float:
        """The mean perigee radius whose osculating one just clears the limit, on the chaser's orbit."""
        period = model.nodal_period(self.orbit, self.j2)
        flown = lowest_perigee(propagate(self.chaser, self.start_s, self.start_s + period, self.dynamics))
        return self.limits.perigee_radius + self.orbit[0] * (1.0 - math.hypot(*self.orbit[1:3])) - flown

    def goal_gaps(self, state: Array) -> Array:
        return np.array(model.gaps(model.unwrapped(self.mean(state), self.anchor[5]), self.anchor))

    @cached_property
    def harmonics(self) -> tuple[Array, Array]:
        """The goal's gaps as a constant, plus a matrix times each angle's cosine and sine."""
        constant, columns = np.zeros(6), np.zeros((6, 2 * self.free_angles))
        for k, axis in enumerate(np.eye(self.free_angles)):
            north, west, south = (self.goal_gaps(self.goal(axis * j * TURN / 4)) for j in (1, 2, 3))
            columns[:, 2 * k], columns[:, 2 * k + 1] = -0.5 * west, 0.5 * (north - south)
            constant += 0.5 * west
        return constant, columns

    def wanted(self, angles: Array, laps: int) -> Array:
        """The gaps that the model must end with."""
        constant, columns = self.harmonics
        return constant + columns @ circle(angles) + TURN * laps * np.eye(6)[model.PHASE]

    def outputs(self, burns: Array) -> Array:
        out = np.empty(model.PER_BURN + 3 * len(burns))
        model.run(*self.arguments, np.ascontiguousarray(burns), out)
        return out

    def errors(self, solution: Solution) -> Array:
        """What the model leaves to be closed, in m/s."""
        return self.weights * (self.outputs(solution.burns)[:6] - self.wanted(solution.angles, solution.laps))

    def nearest_laps(self, burns: Array) -> int:
        return round(float(np.nan_to_num(self.outputs(burns)[model.PHASE])) / TURN)


def circle(angles: Array) -> Array:
    """Cosine and sine of each angle in turn."""
    return np.column_stack([np.cos(angles), np.sin(angles)]).ravel()


def angles_of(pairs: Array) -> Array:
    return np.arctan2(pairs[1::2], pairs[::2])
