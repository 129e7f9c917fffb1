"""The flight ends where the plan aims."""

from dataclasses import dataclass

from core.constraints.assessment import Finding
from core.messages import Message
from core.plan import Check, Flight
from core.plan.measures import ARRIVAL_DISTANCE, ARRIVAL_SPEED
from core.plan.metrics import FORCE_MODEL_NAMES
from core.runtime.monitor import Monitor
from core.units import length_text


@dataclass(frozen=True)
class Arrival:
    """Within 1 m and 1 mm/s. A design that is flown uncorrected on purpose is not `required` to arrive."""

    required: bool = True

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        if flight.miss is None:
            return Finding()
        distance, speed = flight.miss
        aim = flight.plan.aim
        values = {"distance": length_text(distance), "model": FORCE_MODEL_NAMES[flight.dynamics.name]}
        ok = distance <= ARRIVAL_DISTANCE and speed <= ARRIVAL_SPEED
        if aim is None:
            detail = Message(
                "every leg within {distance} and {speed:.3f} mm/s under {model} (limits 1 m, 1 mm/s)",
                speed=1e3 * speed,
                **values,
            )
            worst_leg = (flight.stop_misses / [ARRIVAL_DISTANCE, ARRIVAL_SPEED]).max(axis=1).argmax()
            return Finding(
                [Check("arrival", ok, detail, self.required, flight.plan.stops[worst_leg].arrive_s)]
            )
        if aim.binds_velocity:
            detail = Message(
                "misses by {distance} and {speed:,.3f} mm/s under {model} (limits 1 m, 1 mm/s)",
                speed=1e3 * speed,
                **values,
            )
        else:
            ok = distance <= ARRIVAL_DISTANCE
            detail = Message(
                "misses by {distance} under {model} (limit 1 m); no velocity was asked for", **values
            )
        return Finding([Check("arrival", ok, detail, self.required, aim.t_s)])
