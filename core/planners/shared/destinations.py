"""Places to go whose RTN state depends on when the chaser gets there."""

from collections.abc import Callable

import numpy as np

from core.dynamics.relative.coelliptic import coelliptic_state
from core.dynamics.relative.curvilinear import CurvilinearFrame
from core.errors import InputError
from core.numerics import Array
from core.planners.shared.phase import Start

# The rectilinear RTN state to arrive in, given the target at the moment of arrival.
Destination = Callable[[Start], Array]


def curvilinear_frame(at: Start, duration: float = 0.0, reach_m: float | None = None) -> CurvilinearFrame:
    """The target's curvilinear frame from this moment on."""
    return CurvilinearFrame(at.target, at.t_s, at.t_s + duration, at.target_dynamics, reach_m)


def curvilinear_position(at: Start) -> Array:
    """Where the chaser is, in curvilinear coordinates."""
    return curvilinear_frame(at).positions(at.t_s, at.chaser)


def rest_states(at: Start, point: Array, duration: float) -> Callable[[Array], Array]:
    """The RTN states of a curvilinear point, as a function of the seconds from now, up to the duration."""
    frame = curvilinear_frame(at, duration, abs(point[1]))
    return lambda elapsed: frame.to_rectilinear(at.t_s + elapsed, np.concatenate([point, np.zeros(3)]))


def at_rest(point: Array) -> Destination:
    """At rest at a curvilinear point."""
    return lambda at: rest_states(at, point, 0.0)(np.zeros(1))[0]


def on_coelliptic(height_m: float, along_track_m: float, height_key: str) -> Destination:
    """On the coelliptic orbit, at a curvilinear along-track position. A height too low blames the key."""

    def destination(at: Start) -> Array:
        frame = curvilinear_frame(at, 0.0, abs(along_track_m))
        on_orbit = frame.to_inertial(at.t_s, along_track_m * np.eye(6)[1])
        try:
            return at.to_relative(coelliptic_state(on_orbit, height_m, at.target_dynamics))
        except ValueError as error:
            raise InputError(str(error), field=height_key) from None

    return destination
