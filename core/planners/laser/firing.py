"""Firing pulse by pulse: both bodies move between pulses, and the window is tested again each time."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.dynamics import ForceModel, Trajectory, propagate
from core.dynamics.forces.model import Forces
from core.dynamics.propagation.integrator import STEP_COLUMNS, integrate, row_at, state_at
from core.numerics import Array, kernel
from core.orbit import EARTH_MU, EARTH_RADIUS
from core.planners.laser.parameters import LaserPhase
from core.planners.laser.windows import Five, geometry, is_open, limits_of, next_edge
from core.runtime.monitor import Monitor

_BLOCK = 20_000
_SCAN_S = 43200.0
_SEARCH_PULSES = 600.0
_SEARCHED_WINDOWS = 40


@kernel
def _perigee(x: float, y: float, z: float, vx: float, vy: float, vz: float) -> float:
    r, climb = math.sqrt(x * x + y * y + z * z), x * vx + y * vy + z * vz
    p = (r * r * (vx * vx + vy * vy + vz * vz) - climb * climb) / EARTH_MU
    return p / (1.0 + math.hypot(p / r - 1.0, math.sqrt(abs(p) / EARTH_MU) * climb / r))


@kernel
def _fire(
    debris: Array, t: float, end: float, platform: Array, forces: Forces, limits: Five, beam: Five, log: Array
) -> tuple[int, float, bool]:
    """Fire until the window closes, the debris is down, or the log is full; `debris` advances in place.

    A row of the log is the time, the impulse, and the perigee radius before and after it. Returns the rows
    used, the time reached, and whether the window is still open.
    """
    interval, near_dv, whole_range, floor, retrograde = beam
    pair, table, coasting, rows = np.empty((2, 6)), np.empty((4, STEP_COLUMNS)), np.zeros(8), 0
    for _ in range(_BLOCK):
        x, y, z, vx, vy, vz = debris[0], debris[1], debris[2], debris[3], debris[4], debris[5]
        pair[0, 0], pair[0, 1], pair[0, 2], pair[0, 3], pair[0, 4], pair[0, 5] = x, y, z, vx, vy, vz
        state_at(platform, row_at(platform, t), t, pair, 1)
        values = geometry(pair)
        if not is_open(values, limits):
            return rows, t, False
        dx, dy, dz = (-vx, -vy, -vz) if retrograde else (x - pair[1, 0], y - pair[1, 1], z - pair[1, 2])
        size = near_dv * min(1.0, (whole_range / values[0]) ** 2) / math.sqrt(dx * dx + dy * dy + dz * dz)
        dx, dy, dz = size * dx, size * dy, size * dz
        before, after = _perigee(x, y, z, vx, vy, vz), _perigee(x, y, z, vx + dx, vy + dy, vz + dz)
        if after < before:
            debris[3], debris[4], debris[5] = vx + dx, vy + dy, vz + dz
            log[rows, 0], log[rows, 1], log[rows, 2], log[rows, 3], log[rows, 4], log[rows, 5] = (
                t,
                dx,
                dy,
                dz,
                before,
                after,
            )
            rows += 1
        following = min(t + interval, end)
        while t < following:
            t = integrate(debris, t, following, forces, coasting, table)[1]
        if rows == len(log) or t >= end or after <= floor:
            break
    return rows, t, True


@dataclass(frozen=True, eq=False)
class Firing:
    """One log, as `_fire` writes it, for each window in which pulses were fired."""

    logs: list[Array]
    floor: float

    @cached_property
    def log(self) -> Array:
        return np.concatenate([np.zeros((0, 6)), *self.logs])

    @property
    def removed(self) -> bool:
        return bool(len(self.log) and self.log[-1, 5] <= self.floor)

    @property
    def drop_m(self) -> float:
        """How far the pulses themselves have lowered the perigee."""
        return float((self.log[:, 4] - self.log[:, 5]).sum())

    @property
    def merit(self) -> tuple[int, float]:
        """Least is best: the pulses to burn-up, counting only the needed part of the last, else the drop."""
        if not self.removed:
            return 1, -self.drop_m
        before, after = self.log[-1, 4:]
        return 0, len(self.log) - (self.floor - after) / (before - after)


@dataclass(frozen=True, eq=False)
class Gun:
    """A laser on a platform, and the forces on what it fires at."""

    phase: LaserPhase
    platform: Trajectory
    dynamics: ForceModel
    monitor: Monitor

    @cached_property
    def limits(self) -> Five:
        return limits_of(self.phase)

    @property
    def floor(self) -> float:
        return EARTH_RADIUS + 1e3 * self.phase.burn_up_perigee_km

    def fire(self, debris: Trajectory, t: float, lump: int = 1) -> Firing:
        """From a time on, through later windows on the changed orbit. `lump` pulses may be fired as one."""
        phase, end, state = self.phase, debris.end_s, debris.states(t)
        whole_range = phase.optics.fragment_size_m / phase.optics.spread if phase.optics else math.inf
        beam = (
            lump / phase.pulse_rate_hz,
            lump * phase.near_dv,
            whole_range,
            self.floor,
            float(phase.push == "retrograde"),
        )
        left, forces, platform = (
            max(phase.max_pulses // lump, 1),
            self.dynamics.kernel_forces(end),
            self.platform.steps,
        )
        windows: list[list[Array]] = [[]]
        down = _perigee(*state) <= self.floor
        while t < end and left and not down:
            self.monitor.check()
            log = np.empty((min(left, _BLOCK), 6))
            rows, t, still_open = _fire(state, t, end, platform, forces, self.limits, beam, log)
            if rows:
                windows[-1].append(log[:rows].copy())
                left, down = left - rows, log[rows - 1, 5] <= self.floor
            if not still_open:
                windows.append([])
                t, state = self._next_opening(state, t, end)
        return Firing([np.concatenate(blocks) for blocks in windows if blocks], self.floor)

    def _next_opening(self, state: Array, t: float, end: float) -> tuple[float, Array]:
        while t < end:
            coast = propagate(state, t, min(t + _SCAN_S, end), self.dynamics)
            was_open, edge = next_edge(coast.steps, self.platform.steps, t, coast.end_s, self.limits)
            if was_open or edge < coast.end_s:
                t = min((t if was_open else edge) + 1e-5, coast.end_s)  # safely inside the edge
                return t, coast.states(t)
            t, state = coast.end_s, coast.final_state
        return end, state

    def lump_for(self, windows: Array) -> int:
        """How many pulses to fire as one in a search, so that a trial takes some hundreds."""
        most = min(
            150.0 / self.phase.near_dv,
            float(np.diff(windows).max()) * self.phase.pulse_rate_hz,
            self.phase.max_pulses,
        )
        return max(1, int(most / _SEARCH_PULSES))

    def best_start(self, debris: Trajectory, windows: Array) -> float:
        """The start that needs the fewest pulses or, if none brings the debris down, lowers it most."""
        lump, tried = self.lump_for(windows), {}
        for number, (low, high) in enumerate(windows[:_SEARCHED_WINDOWS]):
            self.monitor.report(0.2 + 0.4 * number / len(windows), "Choosing when to fire")
            for t in np.linspace(low, high, 16, endpoint=False).tolist():
                tried[t] = (self.fire(debris, t, lump).merit, t, (high - low) / 16, low)
                if tried[t][0][0]:  # a later start in this window cannot do more
                    break
        for _ in range(3):
            _, centre, step, low = min(tried.values())
            for t in np.maximum(centre + step * np.linspace(-0.75, 0.75, 7), low).tolist():
                tried[t] = (self.fire(debris, t, lump).merit, t, step / 4, low)
        return float(min(tried.values())[1])
