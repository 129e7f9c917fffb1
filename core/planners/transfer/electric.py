"""The electric option of the `transfer` phase."""

from collections.abc import Callable

import numpy as np

from core.dynamics import ThrustArc
from core.errors import InfeasibleError, InputError
from core.messages import Message
from core.orbit.constants import STANDARD_GRAVITY
from core.plan import Spacecraft
from core.planners.shared.impulsive.model import nodal_period
from core.planners.shared.impulsive.problem import Leg
from core.planners.shared.low_thrust.design import MOST_SEGMENTS, Design, Engine, segment_revs
from core.planners.shared.low_thrust.solver import arcs_of, least_fuel, least_fuel_by, least_time
from core.planners.transfer.limits import duration_key
from core.planners.transfer.parameters import TransferPhase
from core.planners.transfer.reach import least_dv
from core.runtime.monitor import Monitor

# When no transfer is found, these multiples of the thrust are tried, to tell the user what would do.
# The text for when none does names the last.
_THRUST_FACTORS = (2.0, 8.0, 64.0)
_COST_DIGITS = 3  # significant ones, in that advice


def solve_transfer(
    phase: TransferPhase, craft: Spacecraft, ending_at: Callable[[float], Leg], leg: Leg, monitor: Monitor
) -> tuple[Design, list[ThrustArc]]:
    """The quick model's design and the corrected thrust, for the leg or, if the time is open, a shorter one.

    `ending_at` gives the leg for a time of arrival. Raises InputError if the engine is not fully given or
    the leg is too long, and InfeasibleError if no transfer is found.
    """
    engine = _engine(phase, craft)
    revs = leg.duration / nodal_period(leg.start_orbit, leg.j2)
    if revs > MOST_SEGMENTS * segment_revs(leg):
        raise InputError(
            Message("would take more than the limit of {count:,} thrust segments", count=MOST_SEGMENTS),
            field=duration_key(phase),
        )
    available = engine.most_dv(leg.duration)
    needed = least_dv(leg, available, monitor)
    if needed > available:
        raise InfeasibleError(
            Message(
                "{limits} binds: the engine gives at most {available} m/s in that time, and the transfer "
                "takes at least {needed} m/s",
                limits=_limits(phase),
                available=_rounded(available),
                needed=_rounded(needed),
            )
        )
    if phase.objective == "time":
        solved = least_time(ending_at, leg, engine, monitor)
    elif phase.duration_days is None:
        solved = least_fuel_by(ending_at, leg, engine, monitor)
    else:
        solved = least_fuel(leg, engine, monitor)
    if solved is None:
        raise InfeasibleError(_binding_limit(phase, leg, engine, monitor))
    return solved.design, arcs_of(solved.segments, engine.exhaust, Message("Thrust"))


def _engine(phase: TransferPhase, craft: Spacecraft) -> Engine:
    """The electric engine on the chaser as it is at the phase's start."""
    if craft.mass_kg is None or craft.isp_s is None or phase.thrust_n is None:
        raise InputError("an electric transfer needs the chaser's mass_kg and isp_s", field="propulsion")
    isp_s = phase.electric_isp_s or craft.isp_s
    return Engine(accel=phase.thrust_n / craft.mass_kg, exhaust=isp_s * STANDARD_GRAVITY)


def _limits(phase: TransferPhase) -> Message:
    """The thrust and the time, as the user wrote them."""
    key = duration_key(phase)
    return Message(
        "thrust_n = {thrust:g} with {key} = {days:g}",
        thrust=phase.thrust_n,
        key=key,
        days=getattr(phase, key),
    )


def _rounded(dv: float) -> str:
    return np.format_float_positional(dv, _COST_DIGITS, fractional=False, trim="-")


def _binding_limit(phase: TransferPhase, leg: Leg, engine: Engine, monitor: Monitor) -> Message:
    """The reason that no transfer was found, with the least multiple of the thrust that gives one."""
    limits = _limits(phase)
    quiet = Monitor(cancel=monitor.cancel)
    for number, factor in enumerate(_THRUST_FACTORS):
        monitor.report(number / len(_THRUST_FACTORS), "Finding the limit that binds")
        solved = least_fuel(leg, engine._replace(accel=factor * engine.accel), quiet)
        if solved is not None:
            return Message(
                "{limits} binds: no transfer was found, but {factor:g} times the thrust gives one of "
                "{dv} m/s",
                limits=limits,
                factor=factor,
                dv=_rounded(solved.design.cost),
            )
    return Message(
        "no transfer was found for {limits}, nor with 64 times the thrust; try more time or a lower "
        "min_perigee_km",
        limits=limits,
    )
