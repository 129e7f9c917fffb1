"""Planning a spiral: enter a safety ellipse, walk it along the V-bar, and stop it."""

import math
from dataclasses import replace

import numpy as np

from core.messages import Message
from core.plan import Event, Plan
from core.plan.mean_ellipse import SMALLEST_TOLERANCE_M, Tolerances
from core.plan.plan import Stage
from core.planners.shared import closed_orbit
from core.planners.shared.ellipse_entry import EntryRequest, for_keeping, two_impulse_entry
from core.planners.shared.keeping.course import Course
from core.planners.shared.keeping.keeper import Keeper
from core.planners.shared.phase import Proposal, Start
from core.planners.shared.safe.guard import Guard, guard_of
from core.planners.spiral.layout import Layout, layout_of, revolutions_of
from core.planners.spiral.parameters import SpiralPhase
from core.runtime.monitor import Monitor

# On the way, the centre may stray by a share of the smaller semi-major axis. Each size may be too small by a
# share and too large by a greater one, so that a shrinking ellipse needs few corrections.
_CENTRE_SHARE = 0.25
_SIZE_SHARE = 0.05
_OVERSIZE_SHARE = 0.25
_PHASING = math.radians(8.0)
_ENTRY_SHARE = 0.2  # of the work


def plan(phase: SpiralPhase, start: Start, monitor: Monitor) -> Proposal:
    """The entry, a revolution to start the walk, its corrections, and a revolution to stop it.

    The proposal's design is the first ellipse.
    """
    closed_orbit.check_near(start)
    layout = layout_of(phase, start)
    period = start.orbit.period
    guard = guard_of(start, np.array([0.0, phase.to_m, 0.0]))
    revolutions = revolutions_of(phase, layout, period, guard)
    entry = _entry(phase, layout, start, revolutions * period, monitor.part(0.0, _ENTRY_SHARE))
    entry_s = entry.end_s
    end_s = entry_s + revolutions * period

    course = _course(layout, entry_s, revolutions, period)
    keeper = Keeper(closed_orbit.after(start, entry), course, guard, monitor.part(_ENTRY_SHARE, 1.0))
    keeper.correct(end_s - period, Message("Start the walk"), recentres=True)
    keeper.keep_until(end_s - period, Message("Correct the walk"))
    ellipse, aim = keeper.stop(Message("Stop the walk"))

    stages = [*entry.stages, Stage("walk", entry_s, end_s), Stage("ellipse", end_s, end_s)]
    if keeper.has_detoured or (start.safety.has_limits and _is_slowed(phase, layout, period, revolutions)):
        stages.append(Stage("detour", entry_s, end_s))
    return Proposal(
        replace(
            entry,
            end_s=end_s,
            impulses=(*entry.impulses, *keeper.impulses),
            events=(Event(entry_s, Message("On the ellipse")), Event(end_s, Message("End of the walk"))),
            stages=tuple(stages),
            aim=aim,
            ellipse=ellipse,
            design_dv_m_s=None,
        ),
        design=layout.first,
    )


def _entry(phase: SpiralPhase, layout: Layout, start: Start, walk_s: float, monitor: Monitor) -> Plan:
    if layout.entry is None:
        return Plan(start_s=start.t_s, end_s=start.t_s)
    request = EntryRequest(spec=layout.entry, start=start, method="elements", duration=phase.entry_s)
    return two_impulse_entry(for_keeping(request, walk_s), monitor)


def _course(layout: Layout, entry_s: float, revolutions: float, period: float) -> Course:
    smaller_m = min(layout.first.semi_major_m, layout.last.semi_major_m)
    return Course(
        first=layout.first,
        last=layout.last,
        start_s=entry_s,
        end_s=entry_s + revolutions * period,
        period_s=period,
        tolerances=Tolerances(max(_CENTRE_SHARE * smaller_m, SMALLEST_TOLERANCE_M), _SIZE_SHARE, _PHASING),
        rate_m_per_rev=layout.distance_m / (revolutions - 1.0),
        oversize_share=_OVERSIZE_SHARE,
    )


def _is_slowed(phase: SpiralPhase, layout: Layout, period: float, revolutions: float) -> bool:
    """Whether the walk would take another time if there were no zone."""
    return revolutions != revolutions_of(phase, layout, period, Guard())
