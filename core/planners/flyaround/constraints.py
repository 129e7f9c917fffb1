"""What a fly-around is held to."""

from dataclasses import dataclass

from core.constraints import Constraint, Finding
from core.constraints.ellipse import EllipseClearance, EllipseSize, Envelope, StaysPut
from core.constraints.station_keeping import StationKeeping
from core.plan import Flight
from core.plan.measures import farthest
from core.planners.flyaround.parameters import FlyaroundPhase
from core.planners.flyaround.planner import reach_m
from core.planners.shared import closed_orbit
from core.planners.shared.ellipse_parameters import least_range
from core.planners.shared.phase import Start
from core.runtime.monitor import Monitor


@dataclass(frozen=True, eq=False)
class CwValidity:
    """The Clohessy-Wiltshire model holds as far out as the design reached and as the flight goes."""

    start: Start
    reach_m: float

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        size = farthest(flight, "RT", flight.plan.stages_of("ellipse")[0].start_s).value
        return Finding([closed_orbit.cw_validity(self.start, max(self.reach_m, size))])


def constraints(phase: FlyaroundPhase, start: Start) -> list[Constraint]:
    entry = phase.chosen_entry(is_on_an_ellipse=start.ellipse is not None)
    own: list[Constraint] = [StaysPut(phase.kept_within), StationKeeping(phase.kept_within)]
    if phase.ellipse is not None:
        own.append(EllipseSize(phase.ellipse.semi_major_m, phase.ellipse.cross_track()[0]))
        asked_range = phase.ellipse.least_range_m
    elif entry == "none" and start.ellipse is not None:
        own.append(EllipseSize(start.ellipse.semi_major_m, start.ellipse.cross_track_m))
        asked_range = least_range(start.ellipse)
    else:
        asked_range = (
            0.5 * start.range_m
        )  # no ellipse about the target that passes through the start is nearer
    own.append(EllipseClearance())
    if phase.envelope is not None:
        own.append(Envelope(**phase.envelope.model_dump()))
    reach = reach_m(phase, start)
    if entry != "none" and closed_orbit.choose_method(phase.method, start, reach) == "cw":
        own.append(CwValidity(start, reach))
    return own + start.safety.constraints(min(start.range_m, asked_range))
