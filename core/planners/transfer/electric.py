"""The electric option of the `transfer` phase."""

from collections.abc import Callable

import numpy as np

from core.dynamics import ThrustArc
from core.errors import InfeasibleError, InputError
from core.orbit.constants import STANDARD_GRAVITY
from core.plan import Spacecraft
from core.planners.shared.impulsive.model import nodal_period
from core.planners.shared.impulsive.problem import Leg
from core.planners.shared.low_thrust.design import MOST_SEGMENTS, Design, Engine, segment_share
from core.planners.shared.low_thrust.solver import arcs_of, least_fuel, least_time
from core.planners.transfer.limits import duration_key
from core.planners.transfer.parameters import TransferPhase
from core.runtime.monitor import Monitor


def solve_transfer(
    phase: TransferPhase, craft: Spacecraft, ending_at: Callable[[float], Leg], end: float, monitor: Monitor
) -> tuple[Design, list[ThrustArc]]:
    if craft.mass_kg is None or craft.isp_s is None or phase.thrust_n is None:
        raise InputError("an electric transfer needs the chaser's mass_kg and isp_s", field="propulsion")
    engine = Engine(phase.thrust_n / craft.mass_kg, (phase.electric_isp_s or craft.isp_s) * STANDARD_GRAVITY)
    leg, key = ending_at(end), duration_key(phase)
    duration = end - leg.start_s
    if duration / nodal_period(leg.orbit, leg.j2) > MOST_SEGMENTS * segment_share(leg):
        raise InputError(f"would take more than the limit of {MOST_SEGMENTS:,} thrust segments", field=key)
    timed = phase.objective == "time"
    solved = least_time(ending_at, leg, engine, monitor) if timed else least_fuel(leg, engine, monitor)
    if solved is None:
        raise InfeasibleError(_binding_limit(phase, leg, engine, monitor))
    return solved.design, arcs_of(solved.segments, engine.exhaust, "Thrust")


def _binding_limit(phase: TransferPhase, leg: Leg, engine: Engine, monitor: Monitor) -> str:
    key, quiet = duration_key(phase), Monitor(cancel=monitor.cancel)
    both = f"thrust_n = {phase.thrust_n:g} with {key} = {getattr(phase, key):g}"
    for number, factor in enumerate((2.0, 8.0, 64.0)):
        monitor.report(number / 3, "Finding the limit that binds")
        if found := least_fuel(leg, engine._replace(accel=factor * engine.accel), quiet):
            cost = np.format_float_positional(found.design.cost, 3, fractional=False, trim="-")
            return (
                f"{both} binds: no transfer was found, but {factor:g} times the thrust gives one of "
                f"{cost} m/s"
            )
    return (
        f"no transfer was found for {both}, nor with 64 times the thrust; try more time or a lower "
        "min_perigee_km"
    )
