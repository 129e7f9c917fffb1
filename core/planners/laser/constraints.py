"""What a laser phase is held to."""

from dataclasses import dataclass

from core.constraints import Constraint, Finding
from core.messages import Message, joined
from core.plan import Check, Flight
from core.planners.laser.effect import effect_of
from core.planners.laser.parameters import LaserPhase
from core.planners.laser.passes import why_no_window
from core.planners.laser.windows import find_windows, limits_of
from core.planners.shared.phase import Start
from core.runtime.monitor import Monitor

# No key of a laser asks for a range. Debris is taken to be wanted no nearer than this, or than it starts.
_STANDOFF_M = 2000.0


@dataclass(frozen=True, eq=False)
class Removal:
    """The laser has a window, and brings the debris's perigee down."""

    phase: LaserPhase

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        bursts = flight.plan.stages_of("firing")
        if bursts:
            detail = Message("the laser fires in {count}", count=len(bursts))
            return Finding(
                [
                    Check("windows", True, detail, False, bursts[0].start_s),
                    self._burn_up(flight, bursts[-1].end_s),
                ]
            )
        spans = find_windows(flight.target, flight.chaser, limits_of(self.phase))
        if len(spans):
            detail = Message("{count} found", count=len(spans))
            return Finding(
                [Check("windows", True, detail, False, float(spans[0, 0])), self._burn_up(flight, None)]
            )
        reason = why_no_window(self.phase, flight.target, flight.chaser)
        return Finding([Check("windows", False, reason, False, flight.closest_approach.at)])

    def _burn_up(self, flight: Flight, t_s: float | None) -> Check:
        effect = effect_of(self.phase, flight)
        detail = Message(
            "perigee {perigee:,.1f} km after {pulses:,} pulses (burn-up at {limit:g} km)",
            perigee=effect.perigee_km,
            pulses=effect.pulses,
            limit=self.phase.burn_up_perigee_km,
        )
        if effect.pulses == self.phase.max_pulses and not effect.removed:
            detail = joined("; ", [detail, Message("max_pulses stopped it")])
        return Check("burn-up", effect.removed, detail, False, t_s)


def constraints(phase: LaserPhase, start: Start) -> list[Constraint]:
    return [Removal(phase), *start.safety.constraints(min(start.range_m, _STANDOFF_M))]
