"""Plans, and the flights that show what they really do."""

from core.plan.ellipse import Ellipse
from core.plan.flight import Flight, fly
from core.plan.maneuvers import Maneuver
from core.plan.plan import Aim, Event, Plan, Spacecraft
from core.plan.result import MissionResult, PhaseResult
from core.plan.verdict import Check

__all__ = [
    "Aim",
    "Check",
    "Ellipse",
    "Event",
    "Flight",
    "Maneuver",
    "MissionResult",
    "PhaseResult",
    "Plan",
    "Spacecraft",
    "fly",
]
