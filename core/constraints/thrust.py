"""The engine's limits, as an acceleration or as a force. An impulse has neither, so it cannot be judged."""

from dataclasses import dataclass

from core.constraints.assessment import Finding
from core.messages import Message
from core.numerics import norm
from core.plan import Check, Flight
from core.plan.measures import ARRIVAL_SPEED, peak_acceleration, peak_thrust
from core.plan.verdict import NotChecked
from core.runtime.monitor import Monitor

_ROUNDING = 1.0 + 1e-9


@dataclass(frozen=True)
class AccelerationLimit:
    """On every thrust arc."""

    limit_m_s2: float

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        peak = peak_acceleration(flight)
        detail = Message(
            "continuous thrust up to {peak:.4g} m/s² (limit {limit:g})", peak=peak, limit=self.limit_m_s2
        )
        check = Check("acceleration", peak <= self.limit_m_s2 * _ROUNDING, detail)
        return _with_impulses(flight, check, "max_accel_m_s2", self.limit_m_s2)


@dataclass(frozen=True)
class ThrustLimit:
    """On every thrust arc. `key` names the limit in the scenario.

    With `has_other_engine`, as on a hybrid tour, the impulses are no concern of this one.
    """

    limit_n: float
    key: str
    has_other_engine: bool = False

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        mass = flight.spacecraft.mass_kg
        if mass is None:
            text = Message("{key}, as a force needs the chaser's mass_kg", key=self.key)
            return Finding(not_checked=[NotChecked(text)])
        peak = peak_thrust(flight)
        detail = Message(
            "continuous thrust up to {peak:.4g} N (limit {limit:g} N)", peak=peak, limit=self.limit_n
        )
        check = Check("thrust", peak <= self.limit_n * _ROUNDING, detail)
        if self.has_other_engine:
            return Finding([check] if flight.plan.arcs else [])
        return _with_impulses(flight, check, self.key, self.limit_n / mass)


def _with_impulses(flight: Flight, on_arcs: Check, key: str, acceleration: float) -> Finding:
    """The check on the arcs, and the impulses as not checked. A flight of impulses alone never passes.

    An impulse that is within the error of an arrival could be left out, and does not count.
    """
    plan = flight.plan
    impulses = [impulse for impulse in plan.impulses if norm(impulse.dv_m_s) > ARRIVAL_SPEED]
    if not impulses:
        return Finding([on_arcs])
    text = Message(
        "{key} on the impulses, which are instant; it binds only finite burns and continuous thrust", key=key
    )
    if plan.arcs:
        return Finding([on_arcs], [NotChecked(text)])
    dv = sum(norm(impulse.dv_m_s) for impulse in impulses)
    detail = Message(
        "at the limit, the impulses of {dv:,.2f} m/s would take {burn:,.0f} s; "
        "the phase lasts {duration:,.0f} s",
        dv=dv,
        burn=dv / acceleration,
        duration=plan.end_s - plan.start_s,
    )
    return Finding(
        [Check(on_arcs.name, False, detail, required=False, at_s=impulses[0].t_s)], [NotChecked(text)]
    )
