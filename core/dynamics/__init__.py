"""Numerical propagation, and the linear models of relative motion."""

from core.dynamics._forces import ForceModel
from core.dynamics._linear import cw_transition, ya_transition
from core.dynamics._trajectory import Impulse, ThrustArc, Trajectory, propagate

__all__ = ["ForceModel", "Impulse", "ThrustArc", "Trajectory", "cw_transition", "propagate", "ya_transition"]
