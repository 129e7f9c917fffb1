"""What a flight must keep to, and the one function that judges it. Nothing here knows a planner."""

from core.constraints.assessment import Assessment, Constraint, Finding, assess

__all__ = ["Assessment", "Constraint", "Finding", "assess"]
