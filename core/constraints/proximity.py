"""How near to the target the flight comes, and how fast."""

from dataclasses import dataclass

import numpy as np

from core.constraints.assessment import Finding
from core.messages import Message
from core.numerics import Array, norm
from core.numerics.search import least
from core.plan import Check, Flight
from core.plan.drifts import JUST_BEFORE_S
from core.plan.measures import ranges, sight_times
from core.plan.zone import POINT
from core.runtime.monitor import Monitor
from core.units import length_text

# A pass is close under this share of the least range that was asked for, less the error of an arrival.
_CLOSE_SHARE = 0.5
_CLOSE_ALLOWANCE_M = 0.05

# Within this range a closing speed is fast if, less a gentle docking's, it would meet the target this soon.
_NEAR_M = 2000.0
_TIME_TO_CONTACT_S = 60.0
_GENTLE_DOCKING_M_S = 0.2
# Beyond that range the limit rises by this much for each metre, so that the margin has no jump.
_FAR_LIMIT_PER_S = 10.0

# A leg flown at the docking limit passes: differential correction changes its speed by a few parts in 1,000.
_DOCKING_ALLOWANCE = 1.005


@dataclass(frozen=True)
class ClosePass:
    """With no keep-out zone, the flight should not come much nearer than the user asked to go."""

    asked_range_m: float

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        limit = _CLOSE_SHARE * self.asked_range_m - _CLOSE_ALLOWANCE_M
        if limit <= 0.0:
            return Finding()
        distance, t_s = flight.closest_approach
        detail = Message(
            "passes {distance} from the target at {time:,.0f} s and {speed:,.3g} m/s; the least range asked "
            "for is {asked}",
            distance=length_text(distance),
            time=t_s,
            speed=round(norm(flight.relative_states(t_s, before=True)[3:]), 3),
            asked=length_text(self.asked_range_m),
        )
        return Finding([Check("close pass", distance >= limit, detail, required=False, at_s=t_s)])


@dataclass(frozen=True)
class ClosingSpeed:
    """Near the target there should be time to react. The user's own docking speed is never too fast."""

    docking_speed_m_s: float | None = None

    def allowed(self, distances: Array) -> Array:
        """The greatest closing speed at each range."""
        at_contact = max(_GENTLE_DOCKING_M_S, _DOCKING_ALLOWANCE * (self.docking_speed_m_s or 0.0))
        beyond = np.maximum(distances - _NEAR_M, 0.0)
        return at_contact + distances / _TIME_TO_CONTACT_S + _FAR_LIMIT_PER_S * beyond

    def margin(self, flight: Flight, t_s: Array) -> Array:
        """By how much the closing speed is under the allowed one at each time."""
        offsets = flight.chaser.states(t_s) - flight.target.states(t_s)
        distances = np.maximum(np.linalg.norm(offsets[..., :3], axis=-1), 1e-9)
        closing = -np.einsum("...i,...i", offsets[..., :3], offsets[..., 3:]) / distances
        return self.allowed(distances) - closing

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        if flight.closest_approach.value > _NEAR_M:
            return Finding()
        plan = flight.plan
        before_burns = [max(impulse.t_s - JUST_BEFORE_S, plan.start_s) for impulse in plan.impulses]
        times = np.unique([*sight_times(flight), *before_burns, flight.closest_approach.at])
        margin, t_s = least(lambda t: self.margin(flight, t), times, 1e-4)
        distance = ranges(flight, np.array(t_s))
        allowed = float(self.allowed(distance))
        detail = Message(
            "closes at {speed:,.2f} m/s when {distance} away, at {time:,.0f} s "
            "(limit {limit:,.2f} m/s there)",
            speed=max(allowed - margin, 0.0),
            distance=length_text(float(distance)),
            time=t_s,
            limit=allowed,
        )
        return Finding([Check("closing speed", margin >= 0.0, detail, required=False, at_s=t_s)])


@dataclass(frozen=True)
class DockingSpeed:
    """The relative speed at the end of the last straight leg, before any burn there."""

    limit_m_s: float

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        speed, t_s = final_leg_speed(flight)
        detail = Message("{speed:.4f} m/s (limit {limit:g})", speed=speed, limit=self.limit_m_s)
        return Finding(
            [Check("docking speed", speed <= _DOCKING_ALLOWANCE * self.limit_m_s, detail, at_s=t_s)]
        )


def final_leg_speed(flight: Flight) -> tuple[float, float]:
    """The relative speed at the end of the last straight leg, and the time of that end."""
    t_s = flight.plan.stages_of("leg")[-1].end_s
    return norm(flight.relative_states(t_s, before=True)[3:]), t_s


@dataclass(frozen=True)
class ApproachRange:
    """The least range on the way to an ellipse."""

    limit_m: float

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        distance, t_s = flight.least_clearance(POINT, end_s=flight.plan.stages_of("ellipse")[0].start_s)
        detail = Message("{distance:,.0f} m (limit {limit:,.0f} m)", distance=distance, limit=self.limit_m)
        return Finding([Check("least range", distance >= self.limit_m, detail, at_s=t_s)])
