"""Numerical propagation, and the linear models of relative motion."""

from core.dynamics.forces.model import ForceModel
from core.dynamics.propagation.trajectory import Impulse, ThrustArc, Trajectory, propagate
from core.dynamics.relative.linear import cw_transition, ya_transition

__all__ = ["ForceModel", "Impulse", "ThrustArc", "Trajectory", "cw_transition", "propagate", "ya_transition"]
