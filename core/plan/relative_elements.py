"""A flight's relative orbital elements: those at its end, and the charts of how they move."""

import numpy as np

from core.dynamics.relative.elements import state_to_relative_elements
from core.numerics import Array, Flags
from core.orbit.elements import apsis_radii
from core.plan.charts import Chart, Curve
from core.plan.flight import Flight
from core.plan.measures import control_times, ranges
from core.plan.metrics import Metrics, metric

# A phase is near the target once the range stays under this share of the target's radius.
_NEAR_SHARE = 0.02
_CHART_TIMES = 200
_SHORTEST_AXIS_M = 1.0


class FinalRelativeElements(Metrics):
    """Of a coast, a coelliptic drift, or a transfer to a drifting goal, if it ends near the target."""

    final_delta_a_m: float = metric("Final a·δa", "These six are of mean elements.")
    final_delta_lambda_m: float = metric("Final a·δλ")
    final_delta_ex_m: float = metric("Final a·δex")
    final_delta_ey_m: float = metric("Final a·δey")
    final_delta_ix_m: float = metric("Final a·δix")
    final_delta_iy_m: float = metric("Final a·δiy")


def _elements_at(flight: Flight, times: Array) -> Array:
    targets = flight.target.states(times)
    return state_to_relative_elements(targets, flight.chaser.states(times), flight.dynamics.j2)


def _is_near(flight: Flight, times: Array) -> Flags:
    """Whether the chaser is near the target at each time, with both on closed orbits."""
    targets = flight.target.states(times)
    apogees = apsis_radii(targets)[1] + apsis_radii(flight.chaser.states(times))[1]
    is_close = ranges(flight, times) < _NEAR_SHARE * np.linalg.norm(targets[:, :3], axis=1)
    return np.asarray(is_close & np.isfinite(apogees))


def final_relative_elements(flight: Flight) -> list[Metrics]:
    """The elements after any last burn; nothing if the flight ends far from the target."""
    end = np.array([flight.plan.end_s])
    if not _is_near(flight, end).all():
        return []
    keys = [quantity.key for quantity in FinalRelativeElements.described]
    return [FinalRelativeElements(**dict(zip(keys, _elements_at(flight, end)[0].tolist(), strict=True)))]


def relative_element_charts(flight: Flight) -> tuple[Chart, ...]:
    """The e/i-vector plot and that of the drift, for as long before its end as the flight is near.

    Each vector is drawn from the origin as it is at the end. Parallel vectors keep the chaser off the V-bar.
    """
    if flight.plan.stops or flight.plan.target_pulses is not None:
        return ()
    times = control_times(flight, _CHART_TIMES)
    far = np.flatnonzero(~_is_near(flight, times))
    times = times[far[-1] + 1 :] if far.size else times
    if not times.size:
        return ()
    a, longitude, ex, ey, ix, iy = _elements_at(flight, times).T
    vectors = (
        Curve("a·δe", np.array([0.0, ex[-1]]), np.array([0.0, ey[-1]])),
        Curve("a·δi", np.array([0.0, ix[-1]]), np.array([0.0, iy[-1]])),
        Curve("at the end", np.array([ex[-1], ix[-1]]), np.array([ey[-1], iy[-1]]), "points"),
        Curve("history", ex, ey, "design"),
        Curve("", ix, iy, "design"),
    )
    # Axes through the target keep the scale from shrinking to the rounding of elements that do not move.
    arm = max(np.hypot(ex[-1], ey[-1]), np.hypot(ix[-1], iy[-1]), _SHORTEST_AXIS_M) * np.array([-1.0, 1.0])
    drift = (
        Curve("", longitude, a, "design"),
        Curve("", arm, np.zeros(2), "context"),
        Curve("", longitude[-1:], a[-1:], "points"),
        Curve("", np.zeros(2), arm, "context"),
    )
    return (
        Chart(
            group="e/i vectors",
            title="Relative eccentricity and inclination vectors",
            curves=vectors,
            x_label="a·δex, a·δix (m)",
            y_label="a·δey, a·δiy (m)",
            equal_scales=True,
        ),
        Chart(
            group="e/i vectors",
            title="Along-track drift",
            curves=drift,
            x_label="a·δλ (m)",
            y_label="a·δa (m)",
        ),
    )
