"""Planning a laser phase: find the windows, and fire in them pulse by pulse."""

from dataclasses import replace

from core.messages import Message
from core.plan import Event, Plan
from core.plan.display import Display
from core.plan.plan import Stage
from core.planners.laser.firing import PERIGEE_BEFORE, PULSE_TIME, Firing, Gun
from core.planners.laser.metrics import Undisturbed
from core.planners.laser.parameters import LaserPhase
from core.planners.laser.screening import screen
from core.planners.laser.windows import find_windows
from core.planners.shared.phase import Proposal, Start
from core.runtime.monitor import Monitor

# The share of the work that the one target takes when a catalogue is screened too.
_TARGET_SHARE = 0.05


def plan(phase: LaserPhase, start: Start, monitor: Monitor) -> Proposal:
    """Fire from `fire_at_s`, or else from the start that needs the fewest pulses."""
    share = _TARGET_SHARE if phase.catalogue else 1.0
    coast = Plan(start_s=start.t_s, end_s=start.t_s + phase.search_s)
    undisturbed = start.fly(coast)
    debris = undisturbed.target
    gun = Gun(phase, undisturbed.chaser, start.target_dynamics, monitor.part(0.0, share))
    windows = find_windows(debris, gun.platform, gun.limits)
    fire_at_s = start.t_s + (phase.fire_at_s or 0.0)
    firing = Firing([], gun.floor)
    if len(windows):
        if phase.fire_at_s is None:
            fire_at_s = gun.best_start(debris, windows)
        firing = gun.fire(debris, fire_at_s)
    bursts = tuple(Stage("firing", *log[[0, -1], PULSE_TIME].tolist()) for log in firing.logs)
    pulses = replace(
        coast,
        target_pulses=firing.log[:, :PERIGEE_BEFORE],
        events=tuple(Event(burst.start_s, Message("Firing")) for burst in bursts),
        stages=bursts,
    )
    design = Undisturbed(debris, windows, fire_at_s)
    if not phase.catalogue:
        return Proposal(pulses, design=design)
    screening, objects = screen(gun, start, monitor.part(share, 1.0))
    return Proposal(pulses, [screening], Display(objects=objects), design)
