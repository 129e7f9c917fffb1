"""A leg: where it starts, where it must end, and its limits. The low-thrust solver takes the same legs."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.dynamics import ForceModel, propagate
from core.numerics import Array
from core.orbit import EARTH_MU, state_osculating_to_mean
from core.orbit.constants import TURN
from core.orbit.equinoctial import Six, mirror, six, state_to_equinoctial
from core.plan.measures import lowest_perigee
from core.planners.shared.impulsive import model
from core.planners.shared.impulsive.columns import (
    BLOCK_SIZE,
    DV,
    FIRST_BLOCK,
    GAP_COUNT,
    GAP_PHASE,
    GAPS,
    LONGITUDE,
    A,
)
from core.planners.shared.impulsive.decay import Decay, measured_decay

# Burns keep this many revolutions inside a limit on their place, so that the flown count is inside it too.
REV_MARGIN = 1e-4
_REVS_ALLOWANCE = 1.01  # on a count of Keplerian revolutions, for J2
_PERIGEE_MARGIN = 20.0  # m


class Axes(NamedTuple):
    """Which components of its impulse a burn may use."""

    radial: bool
    along: bool
    normal: bool


ALL_AXES = Axes(radial=True, along=True, normal=True)


@dataclass(frozen=True)
class Slot:
    """A scheduled burn. It lies in revolution `rev`, within `leeway` radians of the mean `anomaly`."""

    rev: int
    axes: Axes
    anomaly: float = 0.0
    leeway: float = math.inf

    @property
    def fixes_anomaly(self) -> bool:
        return math.isfinite(self.leeway)


@dataclass(frozen=True, kw_only=True)
class Limits:
    """What a leg must keep to. Revolutions are the chaser's own, counted from the leg's start."""

    max_burns: int
    first_revs: float  # before the first burn, at least
    spacing_revs: float  # between two burns, at least
    perigee_radius: float  # the floor under the osculating perigee
    schedule: tuple[Slot, ...] = ()  # if given, there is exactly one burn for each slot


@dataclass(frozen=True, eq=False)
class Solution:
    """Burns on the quick model, which may or may not reach the goal yet."""

    burns: Array
    angles: Array  # the goal's free angles
    phasing_revs: int  # the whole turns between the chaser's unwrapped final longitude and the goal's

    @property
    def cost(self) -> float:
        """The total Δv."""
        return total_dv(self.burns[:, DV])


class Harmonics(NamedTuple):
    """The goal's gaps as `constant + matrix @ cos_sin(angles)`: each free angle moves it on a circle."""

    constant: Array
    matrix: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Leg:
    """From the inertial state `chaser` at `start_s` to a goal at `end_s`.

    `goal` gives the inertial state to arrive in, for each choice of `free_angles` angles, such as the phase
    on a fly-around ellipse. The solver chooses those.
    """

    start_s: float
    end_s: float
    chaser: Array
    goal: Callable[[Array], Array]
    dynamics: ForceModel
    limits: Limits
    free_angles: int = 0

    @cached_property
    def duration(self) -> float:
        return float(self.end_s - self.start_s)

    @cached_property
    def j2(self) -> float:
        return self.dynamics.j2

    @cached_property
    def decay(self) -> Decay:
        """The chaser's decay by drag, measured on the end orbit with the lower perigee."""
        is_goal_lower = model.perigee_radius(self.goal_orbit) < model.perigee_radius(self.start_orbit)
        state, t_s = (self._nominal_goal, self.end_s) if is_goal_lower else (self.chaser, self.start_s)
        return measured_decay(state, t_s, self.duration, self.dynamics)

    @property
    def has_drag(self) -> bool:
        return self.decay[0] > 0.0

    @cached_property
    def _nominal_goal(self) -> Array:
        """The goal's state with every free angle at zero."""
        return self.goal(np.zeros(self.free_angles))

    @cached_property
    def _mirror(self) -> Array:
        """Factors that turn a state into the model's, which works on the mirror image of a retrograde pair.

        The orbit that lies nearer the equator decides, as the elements are singular at i = 180°.
        """
        states = (self.chaser, self._nominal_goal)
        momenta = [np.cross(state[:3], state[3:]) for state in states]
        abs_cos_i = [abs(momentum[2]) / np.linalg.norm(momentum) for momentum in momenta]
        return mirror(states[np.argmax(abs_cos_i)])

    @cached_property
    def rtn_signs(self) -> Array:
        """Factors that turn the model's RTN impulses into the real ones: a mirror reverses the normal."""
        return np.array([1.0, 1.0, self._mirror.min()])

    def mean_elements(self, state: Array) -> Six:
        """The model's elements for an osculating inertial state."""
        return state_to_equinoctial(six(self._mirror * state_osculating_to_mean(state, self.j2)))

    @cached_property
    def start_orbit(self) -> Six:
        """The chaser's mean elements at the start."""
        return self.mean_elements(self.chaser)

    @cached_property
    def goal_orbit(self) -> Six:
        """The goal's mean elements at the end, with every free angle at zero. Gaps are measured from it."""
        return self.mean_elements(self._nominal_goal)

    @cached_property
    def speed(self) -> float:
        """The circular speed at the goal's semi-major axis."""
        return math.sqrt(EARTH_MU / self.goal_orbit[A])

    @cached_property
    def mean_motion(self) -> float:
        """The goal's Keplerian mean motion."""
        return self.speed / self.goal_orbit[A]

    @cached_property
    def weights(self) -> Array:
        """Factors that put all six gaps in m/s.

        An impulse Δv moves the phase by at most about (2 + 3θ) Δv / v, where θ is the angle still to fly.
        """
        angle = TURN * self.duration / model.nodal_period(self.goal_orbit, self.j2)
        weights = np.ones(GAP_COUNT)
        weights[GAP_PHASE] = self.speed / (2.0 + 3.0 * angle)
        return weights

    @cached_property
    def mean_floor(self) -> float:
        """The mean perigee radius whose osculating one just clears the limit, on the chaser's orbit."""
        period = model.nodal_period(self.start_orbit, self.j2)
        revolution = propagate(self.chaser, self.start_s, self.start_s + period, self.dynamics)
        mean_perigee = model.perigee_radius(self.start_orbit)
        return self.limits.perigee_radius + mean_perigee - lowest_perigee(revolution)

    @cached_property
    def perigee_margin(self) -> float:
        """How far above the floor a plan aims to ride. It is less if an end orbit leaves no room for it."""
        lowest_end = min(model.perigee_radius(self.start_orbit), model.perigee_radius(self.goal_orbit))
        return float(np.clip(0.5 * (lowest_end - self.mean_floor), 0.0, _PERIGEE_MARGIN))

    @cached_property
    def most_burns(self) -> int:
        """`max_burns`, or fewer if no more fit at their spacing even on the lowest orbit allowed."""
        limits = self.limits
        if not limits.spacing_revs:
            return limits.max_burns
        revs = _REVS_ALLOWANCE * self.duration * math.sqrt(EARTH_MU / limits.perigee_radius**3) / TURN
        return min(limits.max_burns, 1 + int(max(revs - limits.first_revs, 0.0) / limits.spacing_revs))

    def gaps_of(self, state: Array) -> Array:
        """The gaps of an inertial state at the leg's end, with the phase within half a turn."""
        orbit = model.unwrapped(self.mean_elements(state), self.goal_orbit[LONGITUDE])
        return np.array(model.gaps(orbit, self.goal_orbit))

    @cached_property
    def harmonics(self) -> Harmonics:
        """The goal's gaps as a function of its free angles, fitted at the quarter turns of each."""
        constant = np.zeros(GAP_COUNT)
        matrix = np.zeros((GAP_COUNT, 2 * self.free_angles))
        for k, axis in enumerate(np.eye(self.free_angles)):
            at_90, at_180, at_270 = (self.gaps_of(self.goal(axis * n * TURN / 4)) for n in (1, 2, 3))
            matrix[:, 2 * k] = -0.5 * at_180
            matrix[:, 2 * k + 1] = 0.5 * (at_90 - at_270)
            constant += 0.5 * at_180
        return Harmonics(constant, matrix)

    def wanted_gaps(self, angles: Array, phasing_revs: int) -> Array:
        """The gaps that the model must end with."""
        wanted = self.harmonics.constant.copy()
        if self.free_angles:
            wanted += self.harmonics.matrix @ cos_sin(angles)
        wanted[GAP_PHASE] += TURN * phasing_revs
        return wanted

    @cached_property
    def _kernel_arguments(self) -> tuple[Six, Six, float, float, Decay]:
        return self.start_orbit, self.goal_orbit, self.duration, self.j2, self.decay

    def outputs(self, burns: Array) -> Array:
        """The quick model's outputs for some burns. They are NaN if a burn opens the orbit."""
        outputs = np.empty(FIRST_BLOCK + BLOCK_SIZE * len(burns))
        model.evaluate(*self._kernel_arguments, np.ascontiguousarray(burns), outputs)
        return outputs

    def jacobian(self, burns: Array) -> Array:
        """The derivatives of the outputs by every entry of the burns."""
        return model.jacobian(*self._kernel_arguments, burns)

    def sensitivities(self, burns: Array, places: Array) -> Array:
        """For each place, in revolutions, the table of what a small impulse there would add to the burns."""
        return model.sensitivities(*self._kernel_arguments, burns, places)

    def orbit_at(self, burns: Array, revs: float) -> tuple[Six, float]:
        """The chaser's mean elements after so many revolutions, and the seconds that those take."""
        orbit, elapsed, _ = model.orbit_at(self.start_orbit, self.j2, self.decay, burns, float(revs))
        return orbit, elapsed

    def residuals(self, solution: Solution) -> Array:
        """The six gaps that a solution leaves open on the model, in m/s."""
        wanted = self.wanted_gaps(solution.angles, solution.phasing_revs)
        return self.weights * (self.outputs(solution.burns)[GAPS] - wanted)

    def nearest_phasing_revs(self, burns: Array) -> int:
        """The phasing revolutions that some burns come nearest to making."""
        return round(float(np.nan_to_num(self.outputs(burns)[GAP_PHASE])) / TURN)


def total_dv(impulses: Array) -> float:
    """The sum of the lengths of impulses (n, 3)."""
    return float(np.linalg.norm(impulses, axis=1).sum())


def with_rev_margin(least_revs: float) -> float:
    """A least number of revolutions with its margin added. Zero is no limit, and needs none."""
    return least_revs + REV_MARGIN if least_revs > 0 else least_revs


def cos_sin(angles: Array) -> Array:
    """The cosine and the sine of each angle in turn."""
    return np.exp(1j * angles).view(float)


def angles_of(pairs: Array) -> Array:
    """The inverse of `cos_sin`. The pairs need not have unit length."""
    return np.arctan2(pairs[1::2], pairs[::2])
