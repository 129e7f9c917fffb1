"""Plans, and the flights that show what they really do."""

from core.plan._check import Check
from core.plan._ellipse import Ellipse
from core.plan._flight import Flight, Maneuver, fly
from core.plan._plan import Aim, Event, Plan, Spacecraft
from core.plan._result import MissionResult, PhaseResult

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
