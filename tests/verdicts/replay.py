"""A mission flown again by heyoka from its JSON result. Nothing here comes from the product."""

import functools
import itertools
import math
from dataclasses import dataclass

import heyoka as hy
import numpy as np

MU = 398600.4418e9
RADIUS = 6378137.0
J2 = 0.001082629989052
STANDARD_GRAVITY = 9.80665

# The integrator's parameters.
_OBLATENESS = 0
_INERTIAL = slice(1, 4)  # the acceleration at the start of the step's span
_STEERED = slice(4, 7)  # in the body's own RTN frame
_MASS_LOSS = 7
_LOSS_SINCE = 8


@functools.cache
def _integrator(thrusting):
    position = np.array(hy.make_vars("x", "y", "z"))
    velocity = np.array(hy.make_vars("vx", "vy", "vz"))
    parameters = np.array([hy.par[k] for k in range(_LOSS_SINCE + 1)])
    squared = hy.sum([axis**2 for axis in position])
    bulge = 1.5 * RADIUS**2 * parameters[_OBLATENESS] / squared
    pull = -MU * squared**-1.5
    in_equator = pull * (1 + bulge * (1 - 5 * position[2] ** 2 / squared))
    acceleration = position * np.array([in_equator, in_equator, in_equator + 2 * pull * bulge])
    if thrusting:
        momentum = np.cross(position, velocity)
        radial = position / hy.sqrt(squared)
        normal = momentum / hy.sqrt(momentum @ momentum)
        axes = np.array([radial, np.cross(normal, radial), normal])
        growth = 1 / (1 - parameters[_MASS_LOSS] * (hy.time - parameters[_LOSS_SINCE]))
        acceleration = acceleration + parameters[_INERTIAL] * growth + parameters[_STEERED] @ axes
    system = [*zip(position, velocity, strict=True), *zip(velocity, acceleration, strict=True)]
    return hy.taylor_adaptive(system, np.ones(6))


def taylor_steps(state, start_s, end_s, j2, arcs=()):
    """Fly under arcs that last the whole span. Return the steps' starts and series, and the final state."""
    taylor = _integrator(bool(arcs))
    taylor.time = start_s
    taylor.state[:] = state
    taylor.pars[:] = 0.0
    taylor.pars[_OBLATENESS] = j2
    for arc in arcs:
        taylor.pars[_STEERED if arc["frame"] == "rtn" else _INERTIAL] += arc["accel_m_s2"]
        if arc["mass_loss_per_s"]:
            taylor.pars[_MASS_LOSS] = arc["mass_loss_per_s"]
            taylor.pars[_LOSS_SINCE] = arc["start_s"]
    # Stepping by hand is far quicker than heyoka's continuous output, which copies its compiled code.
    starts = []
    series = []
    ending = hy.taylor_outcome.success
    while ending == hy.taylor_outcome.success:
        starts.append(taylor.time)
        ending, _ = taylor.step(end_s - starts[-1], write_tc=True)
        series.append(taylor.tc.copy())
    assert ending == hy.taylor_outcome.time_limit, f"heyoka stopped with {ending}"
    return np.array(starts), np.array(series), taylor.state.copy()


def sum_series(series, steps, elapsed_s):
    """Evaluate Taylor series (step, component, power) of the given steps, so long after their starts."""
    powers = np.vander(elapsed_s.ravel(), series.shape[2], increasing=True)
    values = np.einsum("ncp,np->nc", series[steps.ravel()], powers)
    return values.reshape(*steps.shape, series.shape[1])


class Path:
    """One body's flight through impulses and arcs, given as in the JSON result."""

    def __init__(self, state, start_s, end_s, j2, impulses=(), arcs=()):
        self.initial = np.array(state)
        kicks = {}
        for impulse in impulses:
            kicks[impulse["t_s"]] = kicks.get(impulse["t_s"], 0.0) + np.array([0, 0, 0, *impulse["dv_m_s"]])
        arc_starts = np.array([arc["start_s"] for arc in arcs])
        arc_ends = np.array([arc["end_s"] for arc in arcs])
        self.edges = np.unique([start_s, end_s, *kicks, *arc_starts, *arc_ends])
        self.active_arcs = []  # for each span between edges
        starts = []
        series = []
        for begin, end in itertools.pairwise(self.edges):
            active = [arcs[k] for k in np.flatnonzero((arc_starts <= begin) & (end <= arc_ends))]
            times, coefficients, state = taylor_steps(state + kicks.get(begin, 0.0), begin, end, j2, active)
            self.active_arcs.append(active)
            starts.append(times)
            series.append(coefficients)
        self.final = state + kicks.get(end_s, 0.0)
        self.step_starts = np.concatenate(starts)
        self._series = np.concatenate(series)

    def states(self, t_s, before=False):
        """Return states (..., 6) after any impulse, or before it; `initial` and `final` lie beyond both."""
        t_s = np.asarray(t_s, dtype=float)
        steps = np.searchsorted(self.step_starts, t_s, "left" if before else "right")
        steps = np.maximum(np.asarray(steps) - 1, 0)
        return sum_series(self._series, steps, t_s - self.step_starts[steps])


def norm(vectors):
    return np.sqrt(np.einsum("...k,...k->...", vectors, vectors))


def to_rtn(target, vectors):
    """Return inertial vectors (..., 3) along the RTN axes of the target's states (..., 6)."""
    radial = target[..., :3] / norm(target[..., :3])[..., None]
    along = target[..., 3:] - radial * np.einsum("...k,...k->...", radial, target[..., 3:])[..., None]
    along /= norm(along)[..., None]
    axes = (radial, along, np.cross(radial, along))
    return np.stack([np.einsum("...k,...k->...", axis, vectors) for axis in axes], axis=-1)


def relative_state(target, chaser, j2):
    """Return the RTN position and its rate of change in the rotating frame, which J2 rolls."""
    position = to_rtn(target, (chaser - target)[:3])
    radius = norm(target[:3])
    momentum = np.cross(target[:3], target[3:])
    polar_force = -3 * j2 * MU * RADIUS**2 * target[2] / radius**5
    roll = radius * polar_force * momentum[2] / (momentum @ momentum)
    turn = np.array([roll, 0.0, norm(momentum) / radius**2])
    return position, to_rtn(target, (chaser - target)[3:]) - np.cross(turn, position)


def anomalistic_period(state, j2):
    """Return the time from perigee to perigee, which to first order in J2 depends on the energy alone."""
    radius = norm(state[:3])
    potential = MU / radius * (1 - j2 * (RADIUS / radius) ** 2 * (1.5 * (state[2] / radius) ** 2 - 0.5))
    axis = MU / (2 * potential - state[3:] @ state[3:])
    return math.tau * math.sqrt(axis**3 / MU)


def conic(states):
    """Return the osculating perigee radii and eccentricities of states (..., 6)."""
    semi_latus = norm(np.cross(states[..., :3], states[..., 3:])) ** 2 / MU
    inverse_axis = 2 / norm(states[..., :3]) - norm(states[..., 3:]) ** 2 / MU
    eccentricity = np.sqrt(np.maximum(1 - semi_latus * inverse_axis, 0.0))
    return semi_latus / (1 + eccentricity), eccentricity


def arc_dv(arc):
    span = arc["end_s"] - arc["start_s"]
    loss = arc["mass_loss_per_s"]
    return math.hypot(*arc["accel_m_s2"]) * (-math.log1p(-loss * span) / loss if loss else span)


def impulse_dv(impulse):
    return math.hypot(*impulse["dv_m_s"])


@dataclass
class PhaseFlight:
    """Both bodies through one phase. Without an Isp the mass stays as it was given."""

    start_s: float
    end_s: float
    j2: float
    target: Path
    chaser: Path
    impulses: list
    arcs: list
    pulses: list
    start_mass_kg: float
    exhaust_m_s: float

    @property
    def dv_m_s(self):
        return sum(map(impulse_dv, self.impulses)) + sum(map(arc_dv, self.arcs))

    def positions(self, t_s):
        target = self.target.states(t_s)
        return to_rtn(target, (self.chaser.states(t_s) - target)[..., :3])

    def ranges(self, t_s):
        return norm((self.chaser.states(t_s) - self.target.states(t_s))[..., :3])

    def masses(self, t_s):
        """Return the masses at the times, after any impulse there."""
        t_s = np.asarray(t_s, dtype=float)
        burnt = np.zeros_like(t_s)
        for impulse in self.impulses:
            burnt += (t_s >= impulse["t_s"]) * impulse_dv(impulse) / self.exhaust_m_s
        for arc in self.arcs:
            elapsed = np.clip(t_s - arc["start_s"], 0.0, arc["end_s"] - arc["start_s"])
            if arc["mass_loss_per_s"]:
                burnt -= np.log1p(-arc["mass_loss_per_s"] * elapsed)
            else:
                burnt += elapsed * math.hypot(*arc["accel_m_s2"]) / self.exhaust_m_s
        return self.start_mass_kg * np.exp(-burnt)


def _count_of_own_impulses(impulses, phase, thrust_dv):
    """An impulse at the boundary may belong to either phase; the phase's stated Δv tells which."""
    surely = sum(impulse["t_s"] < phase["end_s"] for impulse in impulses)
    possibly = sum(impulse["t_s"] <= phase["end_s"] for impulse in impulses)
    totals = thrust_dv + np.cumsum([0.0, *map(impulse_dv, impulses)])
    return surely + int(abs(totals[surely : possibly + 1] - phase["metrics"]["dv_m_s"]).argmin())


def replay(result, spacecraft):
    """Return a PhaseFlight for each phase. `spacecraft` is the scenario's [chaser] table."""
    j2 = {"two-body": 0.0, "j2": J2}[result["dynamics"]]
    target = 1e3 * np.array(result["initial"]["target"])
    chaser = 1e3 * np.array(result["initial"]["chaser"])
    mass = spacecraft.get("mass_kg", math.nan)
    waiting = list(result["impulses"])
    flights = []
    for phase in result["phases"]:
        start_s = phase["start_s"]
        end_s = phase["end_s"]
        arcs = [arc for arc in result["thrust_arcs"] if start_s <= arc["start_s"] < end_s]
        pulses = [pulse for pulse in result["target_impulses"] if start_s <= pulse["t_s"] <= end_s]
        pulses = pulses if phase["kind"] == "laser" else []
        count = _count_of_own_impulses(waiting, phase, sum(map(arc_dv, arcs)))
        flight = PhaseFlight(
            start_s=start_s,
            end_s=end_s,
            j2=j2,
            target=Path(target, start_s, end_s, j2, pulses),
            chaser=Path(chaser, start_s, end_s, j2, waiting[:count], arcs),
            impulses=waiting[:count],
            arcs=arcs,
            pulses=pulses,
            start_mass_kg=mass,
            exhaust_m_s=STANDARD_GRAVITY * spacecraft.get("isp_s", math.inf),
        )
        flights.append(flight)
        del waiting[:count]
        target = flight.target.final
        chaser = flight.chaser.final
        mass = float(flight.masses(end_s))
    return flights
