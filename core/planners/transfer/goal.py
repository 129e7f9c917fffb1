"""Where a transfer ends: on an ellipse, at a hold point or at the target."""

import math

import numpy as np

from core.numerics import Array
from core.orbit.constants import TURN
from core.orbit.elements import anomaly_true_to_mean
from core.plan import Ellipse
from core.planners.shared import closed_orbit as closed
from core.planners.shared.phase import Start
from core.planners.transfer.parameters import TransferPhase


class Goal:
    """The state to arrive in at one moment, as a function of the angles that the planner may choose."""

    def __init__(self, phase: TransferPhase, arrival: Start, method: str, any_phase: bool) -> None:
        self._phase, self.arrival, self._method = phase, arrival, method
        spec = phase.ellipse
        self._theta = (
            None if any_phase or not spec or spec.phase_deg is None else math.radians(spec.phase_deg)
        )
        self._psi = spec.cross_track()[1] if spec else None
        self.free_angles = (self._theta is None) + (self._psi is None) if spec else 0

    def ellipse(self, angles: Array) -> Ellipse | None:
        """The free angles are θ and θ + ψ, so that each moves the goal on a circle of its own."""
        if self._phase.ellipse is None:
            return None
        theta = float(angles[0]) if self._theta is None else self._theta
        psi = float(angles[-1]) - theta if self._psi is None else self._psi
        return closed.make_ellipse(self._phase.ellipse, self.arrival, self._method, theta, psi)

    def __call__(self, angles: Array) -> Array:
        if (ellipse := self.ellipse(angles)) is not None:
            return closed.without_drift(
                self.arrival, closed.design_state(self.arrival, ellipse, self._method)
            )
        return self.arrival.to_inertial(np.array([*(self._phase.hold_m or (0.0, 0.0, 0.0)), 0.0, 0.0, 0.0]))


def wait_for_phase(goal: Goal, angles: Array, theta: float) -> float:
    """The time on the goal's ellipse until it reaches an angle."""
    ellipse = goal.ellipse(angles)
    assert ellipse is not None
    true, e = ellipse.true_anomaly, ellipse.eccentricity
    swept = anomaly_true_to_mean(true + (theta - ellipse.phase) % TURN, e) - anomaly_true_to_mean(true, e)
    return swept / goal.arrival.orbit.anomaly_rate
