"""Where a transfer ends: on an ellipse or another relative orbit, at a hold point or at the target."""

import math
from functools import cached_property

import numpy as np

from core.dynamics.relative.elements import relative_elements_to_state
from core.errors import InputError
from core.numerics import Array, vector
from core.orbit.constants import TURN
from core.orbit.elements import anomaly_true_to_mean
from core.plan import Ellipse
from core.planners.shared import closed_orbit as closed
from core.planners.shared.destinations import at_rest, on_coelliptic
from core.planners.shared.phase import Start
from core.planners.transfer.parameters import TransferPhase


class Goal:
    """The state to arrive in at one moment, as a function of the angles that the planner may choose.

    A point on an ellipse has two angles: the in-plane phase θ, and the cross-track phase ψ relative to it.
    Each is free unless the phase's parameters give it, and `any_phase` frees θ even then. `arrival` holds
    the target at that moment, and `method` names the model of relative motion that shapes the ellipse.
    """

    def __init__(self, phase: TransferPhase, arrival: Start, method: str, any_phase: bool) -> None:
        self.arrival = arrival
        self.free_angles = 0
        self._phase = phase
        self._method = method
        self._theta: float | None = None
        self._psi: float | None = None
        if phase.ellipse is not None:
            if phase.ellipse.phase_deg is not None and not any_phase:
                self._theta = math.radians(phase.ellipse.phase_deg)
            _, self._psi = phase.ellipse.cross_track()
            self.free_angles = [self._theta, self._psi].count(None)

    def ellipse(self, angles: Array) -> Ellipse | None:
        """The ellipse that is joined, or None if the goal is a point.

        `angles` are those of θ and θ + ψ that are free. Each of these moves the goal on a circle of its own.
        """
        if self._phase.ellipse is None:
            return None
        theta = float(angles[0]) if self._theta is None else self._theta
        psi = float(angles[-1]) - theta if self._psi is None else self._psi
        return closed.make_ellipse(self._phase.ellipse, self.arrival, self._method, theta, psi)

    def __call__(self, angles: Array) -> Array:
        """The chaser's inertial state on arrival: on the ellipse without drift, or the one goal state."""
        ellipse = self.ellipse(angles)
        if ellipse is not None:
            on_ellipse = closed.design_state(self.arrival, ellipse, self._method)
            return closed.without_drift(self.arrival, on_ellipse)
        return self._fixed_state.copy()

    @cached_property
    def _fixed_state(self) -> Array:
        return self.arrival.to_inertial(fixed_goal(self._phase, self.arrival))


def fixed_goal(phase: TransferPhase, arrival: Start) -> Array:
    """The RTN state of any goal but an ellipse. Raises InputError if no orbit fits its keys."""
    if phase.coelliptic is not None:
        spec = phase.coelliptic
        return on_coelliptic(spec.height_m, spec.along_track_m, "coelliptic.height_m")(arrival)
    if phase.relative_elements is not None:
        elements = phase.relative_elements.as_array()
        try:
            chaser = relative_elements_to_state(arrival.target, elements, arrival.dynamics.j2)
        except ValueError as error:
            raise InputError(str(error), field="relative_elements") from None
        return arrival.to_relative(chaser)
    point = vector(phase.hold_m or np.zeros(3))
    if phase.coordinates == "curvilinear":
        return at_rest(point)(arrival)
    return np.concatenate([point, np.zeros(3)])


def wait_for_phase(goal: Goal, angles: Array, theta: float) -> float:
    """The seconds from joining the goal's ellipse at `angles` until the in-plane phase is next `theta`."""
    ellipse = goal.ellipse(angles)
    assert ellipse is not None
    # The phase advances with the target's true anomaly.
    final_true_anomaly = ellipse.true_anomaly + (theta - ellipse.phase) % TURN
    first_anomaly = anomaly_true_to_mean(ellipse.true_anomaly, ellipse.eccentricity)
    final_anomaly = anomaly_true_to_mean(final_true_anomaly, ellipse.eccentricity)
    return (final_anomaly - first_anomaly) / goal.arrival.orbit.anomaly_rate
