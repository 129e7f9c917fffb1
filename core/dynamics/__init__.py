"""Numerical propagation, and the linear models of relative motion."""

from core.dynamics.forces.model import ForceModel
from core.dynamics.propagation.trajectory import Impulse, ThrustArc, Trajectory, propagate
from core.dynamics.relative.clohessy_wiltshire import cw_transition
from core.dynamics.relative.yamanaka_ankersen import ya_transition

__all__ = ["ForceModel", "Impulse", "ThrustArc", "Trajectory", "cw_transition", "propagate", "ya_transition"]
