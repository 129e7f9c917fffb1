"""A V-bar approach beside the same move by impulsive hops."""

import math

import numpy as np

from core.errors import InfeasibleError
from core.messages import Message
from core.plan import Flight
from core.plan.measures import sample_times
from core.plan.zone import Cone
from core.planners.shared.close_range.line import VBAR, Line
from core.planners.shared.close_range.route import THERE_M, Route, straight
from core.planners.vbar.metrics import ComparisonRow
from core.planners.vbar.parameters import VbarPhase
from core.runtime.monitor import Monitor


def compare_with_hops(
    phase: VbarPhase, line: Line, flight: Flight, side: float, monitor: Monitor
) -> list[ComparisonRow]:
    """The line's own flight, and then each way of hopping, all from where the chaser joins the line."""
    start = line.joined
    vbar = np.eye(3)[VBAR]
    sight = Cone(side * vbar, math.pi, math.inf)

    def row(method: str, flown: Flight, dv: float) -> ComparisonRow:
        path = flown.relative_positions(sample_times(flown, start.t_s, per_step=24))
        angles = sight.angles(path[np.linalg.norm(path, axis=1) > THERE_M])
        time_s = flown.plan.end_s - start.t_s
        return ComparisonRow(
            method=method, dv_m_s=dv, time_s=time_s, line_of_sight_deg=math.degrees(angles.max(initial=0.0))
        )

    moving_s = sum(leg.time_s for leg in line.rows)
    origin = line.origin * vbar
    move = line.rows[-1].to_m * vbar - origin
    rows = [row(Message("this plan"), flight, sum(leg.dv_m_s for leg in line.rows))]
    for method, duration, hops in (
        (Message("one hop, same time"), moving_s, 1),
        (Message("four hops, same time"), moving_s, 4),
        (Message("radial hop, half a revolution"), start.orbit.period / 2.0, 1),
        (Message("tangential hop, one revolution"), start.orbit.period, 1),
    ):
        route = Route(start, monitor)
        try:
            route.hop_along(straight(origin, move / duration), duration, hops, method)
        except InfeasibleError:  # a singular time
            continue
        route.finish(phase.stop_at_end, method)
        rows.append(row(method, start.fly(route.plan()), route.dv_m_s))
    return rows
