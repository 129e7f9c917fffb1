"""Firing pulse by pulse: both bodies move between pulses, and the window is tested again each time."""

import logging
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.dynamics import ForceModel, Trajectory, propagate
from core.dynamics.forces.model import Forces
from core.dynamics.propagation.integrator import STEP_COLUMNS, THRUST_COLUMNS, integrate, row_at, state_at
from core.numerics import Array, kernel
from core.orbit import EARTH_MU, EARTH_RADIUS
from core.planners.laser.parameters import LaserPhase
from core.planners.laser.vectors import Vector, dot, length, minus, plus, position_of, scaled, velocity_of
from core.planners.laser.windows import DEBRIS, PLATFORM, RANGE, Five, geometry, is_open, limits_of, next_edge
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

# The columns of a firing log, which has a row for each pulse.
PULSE_TIME = 0
PULSE_DV = 1  # and the next two: the inertial impulse
PERIGEE_BEFORE = 4  # as a radius
PERIGEE_AFTER = 5
_LOG_COLUMNS = 6

_PULSES_PER_CALL = 20_000  # of the kernel, which cannot be cancelled
_SCAN_S = 43200.0  # the debris coasts this long at a time in search of its next window
_INSIDE_EDGE_S = 1e-5  # firing resumes this long after a window opens, to be safely inside it

# The search for the best start.
_PULSES_PER_TRIAL = 600.0  # pulses are lumped so that a trial fires about this many
_DEORBIT_DV_M_S = 150.0  # about what brings debris down from low orbit
_SEARCHED_WINDOWS = 40
_STARTS_PER_WINDOW = 16
_REFINEMENTS = 3
_FINER_GRID = np.linspace(-0.75, 0.75, 7)  # about the best start, in steps of the grid before
_FINER_STEP = 0.25  # that grid's own step


class _Beam(NamedTuple):
    """What each pulse does. Its Δv is `near_dv` out to `whole_range`, and falls as 1/range² beyond."""

    interval_s: float
    near_dv: float
    whole_range: float
    burn_up_radius: float
    is_retrograde: bool  # whether it pushes against the debris's velocity, instead of along the beam


@kernel
def _perigee_radius(position: Vector, velocity: Vector) -> float:
    """The osculating perigee radius of an inertial state."""
    radius = length(position)
    r_dot_v = dot(position, velocity)
    semi_latus = (radius * radius * dot(velocity, velocity) - r_dot_v * r_dot_v) / EARTH_MU
    e_cos = semi_latus / radius - 1.0
    e_sin = math.sqrt(abs(semi_latus) / EARTH_MU) * r_dot_v / radius
    return semi_latus / (1.0 + math.hypot(e_cos, e_sin))


@kernel
def _fire(
    debris: Array,
    t: float,
    end: float,
    platform: Array,
    forces: Forces,
    limits: Five,
    beam: _Beam,
    log: Array,
) -> tuple[int, float, bool]:
    """Fire until the window closes, the debris is down, or the log is full.

    The state `debris` advances in place, and `platform` is a step table. A pulse that would not lower the
    perigee is withheld. Returns the log's rows used, the time reached, and whether the window is still open.
    """
    pair = np.empty((2, 6))
    steps = np.empty((4, STEP_COLUMNS))
    no_thrust = np.zeros(THRUST_COLUMNS)
    rows = 0
    for _ in range(_PULSES_PER_CALL):
        for component in range(6):
            pair[DEBRIS, component] = debris[component]
        state_at(platform, row_at(platform, t), t, pair, PLATFORM)
        values = geometry(pair)
        if not is_open(values, limits):
            return rows, t, False

        position = position_of(pair, DEBRIS)
        velocity = velocity_of(pair, DEBRIS)
        push = scaled(-1.0, velocity) if beam.is_retrograde else minus(position, position_of(pair, PLATFORM))
        size = beam.near_dv * min(1.0, (beam.whole_range / values[RANGE]) ** 2)
        dv = scaled(size / length(push), push)
        perigee_before = _perigee_radius(position, velocity)
        perigee_after = _perigee_radius(position, plus(velocity, dv))
        if perigee_after < perigee_before:
            for axis in range(3):
                debris[3 + axis] += dv[axis]
                log[rows, PULSE_DV + axis] = dv[axis]
            log[rows, PULSE_TIME] = t
            log[rows, PERIGEE_BEFORE] = perigee_before
            log[rows, PERIGEE_AFTER] = perigee_after
            rows += 1

        next_pulse = min(t + beam.interval_s, end)
        while t < next_pulse:
            _, t = integrate(debris, t, next_pulse, forces, no_thrust, steps)
        if rows == len(log) or t >= end or perigee_after <= beam.burn_up_radius:
            break
    return rows, t, True


class Merit(NamedTuple):
    """How good a firing is; the least is the best, so any that removes the debris beats all that do not.

    `cost` is the number of pulses to burn-up or, if the debris survives, minus the drop of its perigee.
    """

    survives: bool
    cost: float


@dataclass(frozen=True, eq=False)
class Firing:
    """One log for each window in which pulses were fired. `floor` is the perigee radius of burn-up."""

    logs: list[Array]
    floor: float

    @cached_property
    def log(self) -> Array:
        """The rows of every window together."""
        return np.concatenate([np.zeros((0, _LOG_COLUMNS)), *self.logs])

    @property
    def removed(self) -> bool:
        """Whether the last pulse brought the perigee down to burn-up."""
        return bool(len(self.log) and self.log[-1, PERIGEE_AFTER] <= self.floor)

    @property
    def drop_m(self) -> float:
        """How far the pulses themselves have lowered the perigee."""
        return float((self.log[:, PERIGEE_BEFORE] - self.log[:, PERIGEE_AFTER]).sum())

    @property
    def merit(self) -> Merit:
        """Its merit. Only the needed part of the last pulse counts, so that close starts do not tie."""
        if not self.removed:
            return Merit(survives=True, cost=-self.drop_m)
        before = self.log[-1, PERIGEE_BEFORE]
        after = self.log[-1, PERIGEE_AFTER]
        unneeded_share = (self.floor - after) / (before - after)
        return Merit(survives=False, cost=len(self.log) - unneeded_share)


class _Trial(NamedTuple):
    """A start that was tried, the step of the grid that it lay on, and the opening of its window."""

    merit: Merit
    t_s: float
    step_s: float
    opening_s: float


@dataclass(frozen=True, eq=False)
class Gun:
    """A laser on a platform, and the forces on what it fires at."""

    phase: LaserPhase
    platform: Trajectory
    dynamics: ForceModel
    monitor: Monitor

    @cached_property
    def limits(self) -> Five:
        """The limits of a window."""
        return limits_of(self.phase)

    @property
    def floor(self) -> float:
        """The perigee radius at which debris burns up."""
        return EARTH_RADIUS + 1e3 * self.phase.burn_up_perigee_km

    def fire(self, debris: Trajectory, t: float, lump: int = 1) -> Firing:
        """The firing from a time on, through later windows on the changed orbit, `lump` pulses as one."""
        end = debris.end_s
        state = debris.states(t)
        beam = self._beam(lump)
        forces = self.dynamics.kernel_forces(end)
        pulses_left = max(self.phase.max_pulses // lump, 1)
        is_down = _perigee_radius(tuple(state[:3].tolist()), tuple(state[3:].tolist())) <= self.floor
        blocks_by_window: list[list[Array]] = [[]]
        while t < end and pulses_left and not is_down:
            self.monitor.check()
            log = np.empty((min(pulses_left, _PULSES_PER_CALL), _LOG_COLUMNS))
            rows, t, still_open = _fire(state, t, end, self.platform.steps, forces, self.limits, beam, log)
            if rows:
                blocks_by_window[-1].append(log[:rows].copy())
                pulses_left -= rows
                is_down = log[rows - 1, PERIGEE_AFTER] <= self.floor
            if not still_open:
                blocks_by_window.append([])
                t, state = self._next_opening(state, t, end)
        return Firing([np.concatenate(blocks) for blocks in blocks_by_window if blocks], self.floor)

    def lump_for(self, windows: Array) -> int:
        """How many pulses to fire as one in a search, so that a trial takes some hundreds."""
        pulses_to_deorbit = _DEORBIT_DV_M_S / self.phase.near_dv
        pulses_in_a_window = float(np.diff(windows).max()) * self.phase.pulse_rate_hz
        pulses = min(pulses_to_deorbit, pulses_in_a_window, self.phase.max_pulses)
        return max(1, int(pulses / _PULSES_PER_TRIAL))

    def best_start(self, debris: Trajectory, windows: Array) -> float:
        """The start that needs the fewest pulses or, if none brings the debris down, lowers it most.

        The merit jumps where a firing spills into another window, so the search is on ever finer grids.
        """
        lump = self.lump_for(windows)
        trials: dict[float, _Trial] = {}
        for number, (opening_s, closing_s) in enumerate(windows[:_SEARCHED_WINDOWS]):
            self.monitor.report(0.2 + 0.4 * number / len(windows), "Choosing when to fire")
            step_s = (closing_s - opening_s) / _STARTS_PER_WINDOW
            for t in np.linspace(opening_s, closing_s, _STARTS_PER_WINDOW, endpoint=False).tolist():
                trials[t] = _Trial(self.fire(debris, t, lump).merit, t, step_s, opening_s)
                if trials[t].merit.survives:  # a later start in this window cannot do more
                    break

        best = min(trials.values())
        for refinement in range(1, _REFINEMENTS + 1):
            step_s = _FINER_STEP * best.step_s
            for t in np.maximum(best.t_s + best.step_s * _FINER_GRID, best.opening_s).tolist():
                trials[t] = _Trial(self.fire(debris, t, lump).merit, t, step_s, best.opening_s)
            best = min(trials.values())
            _log.debug("firing time: refinement %d starts at %.3f s, %s", refinement, best.t_s, best.merit)
        return float(best.t_s)

    def _beam(self, lump: int) -> _Beam:
        phase = self.phase
        return _Beam(
            interval_s=lump / phase.pulse_rate_hz,
            near_dv=lump * phase.near_dv,
            whole_range=phase.optics.fragment_size_m / phase.optics.spread if phase.optics else math.inf,
            burn_up_radius=self.floor,
            is_retrograde=phase.push == "retrograde",
        )

    def _next_opening(self, state: Array, t: float, end: float) -> tuple[float, Array]:
        """The time just inside the coasting debris's next window, or `end`, and its state then."""
        while t < end:
            coast = propagate(state, t, min(t + _SCAN_S, end), self.dynamics)
            was_open, edge = next_edge(coast.steps, self.platform.steps, t, coast.end_s, self.limits)
            if was_open or edge < coast.end_s:
                opening = t if was_open else edge
                t = min(opening + _INSIDE_EDGE_S, coast.end_s)
                return t, coast.states(t)
            t = coast.end_s
            state = coast.final_state
        return end, state
