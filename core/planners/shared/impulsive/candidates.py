"""The grid of places, in revolutions from the leg's start, at which the cone program may burn."""

import math

import numpy as np

from core.numerics import Array
from core.orbit.constants import TURN
from core.orbit.elements import anomaly_true_to_mean
from core.orbit.equinoctial import Six
from core.planners.shared.impulsive import model
from core.planners.shared.impulsive.columns import EX, EY, GAP_PHASE, LONGITUDE, REVS, TIME_LEFT
from core.planners.shared.impulsive.problem import Leg, Solution, with_rev_margin

_MAX_PLACES = 440  # on the whole grid; the cone program's time grows with it
_PLACES_PER_REV = 48  # where that allows; a leg of less than a revolution gets as many in all
_SHORTEST_SPAN_REVS = 1e-3  # keeps a grid on a leg whose limits leave no time to burn
_MAX_SAMPLED_REVS = 22  # a longer leg has places in only some of its revolutions
_SPREAD_REVS = 12  # so many of those are spread evenly over it
_STAGGER = 0.618  # shifts each revolution's places by the golden ratio, so that no two sample alike
_ECCENTRIC = 0.1  # above this eccentricity the places are crowded towards perigee
_CROWDING = 0.75  # they are even in the true anomaly of an orbit with this share of the eccentricity


def final_revs(leg: Leg, reference: Solution) -> float:
    """The revolutions made by the leg's end, once the reference's error in phase has been taken out."""
    burns = reference.burns
    outputs = leg.outputs(burns)
    at_last_burn = float(burns[-1, REVS]) if len(burns) else 0.0
    final_orbit, _ = leg.orbit_at(burns, at_last_burn)
    final_coast = outputs[TIME_LEFT] / model.nodal_period(final_orbit, leg.j2)
    return float(at_last_burn + final_coast + reference.phasing_revs - outputs[GAP_PHASE] / TURN)


def candidate_places(leg: Leg, reference: Solution, spacing_revs: float) -> Array:
    """The places in rising order. They include the first and last allowed, and the reference's own."""
    first = with_rev_margin(leg.limits.first_revs)
    last = float(np.fmax(final_revs(leg, reference), first + _SHORTEST_SPAN_REVS))
    starts = _sampled_revolutions(first, last, spacing_revs)
    wanted_per_rev = max(_PLACES_PER_REV, int(_PLACES_PER_REV / (last - first)))
    per_rev = min(_MAX_PLACES // len(starts), wanted_per_rev)
    parts = [np.array([first, last])]
    for number, start in enumerate(starts):
        orbit_half_way, _ = leg.orbit_at(reference.burns, start + 0.5)
        if _ECCENTRIC < model.eccentricity(orbit_half_way) < 1.0:
            shares = _crowded_at_perigee(orbit_half_way, per_rev)
        else:
            shares = (np.arange(per_rev) + (number * _STAGGER) % 1.0) / per_rev
        parts.append(start + shares)
    grid = np.concatenate(parts)
    return np.unique(np.concatenate([grid[grid <= last], reference.burns[:, REVS]]))


def _sampled_revolutions(first: float, last: float, spacing_revs: float) -> Array:
    """The start of each revolution that gets places: all those of a short leg, and some of a long one.

    Burns do most near the ends. So each end gets two revolutions for each of three burns at the least
    spacing, and the rest of the leg an even spread.
    """
    starts = np.arange(first, last)
    if len(starts) <= _MAX_SAMPLED_REVS:
        return starts
    spacing = max(spacing_revs, 1.0)
    from_end = np.array([burn * spacing + extra for burn in range(3) for extra in (0.0, 1.0)])
    last_start = last - 1.0
    spread = np.linspace(first, last_start, _SPREAD_REVS)
    wanted = np.concatenate([first + from_end, last_start - from_end, spread])
    whole = np.unique(first + np.round(wanted - first))
    return np.append(whole[(whole >= first) & (whole < last_start)], last_start)


def _crowded_at_perigee(orbit_half_way: Six, count: int) -> Array:
    """Shares of a revolution that lie closer near perigee, where much happens in little time."""
    apsis = math.atan2(orbit_half_way[EY], orbit_half_way[EX])
    anomaly_at_start = (orbit_half_way[LONGITUDE] - apsis) / TURN - 0.5
    e = _CROWDING * model.eccentricity(orbit_half_way)
    anomalies = np.array([anomaly_true_to_mean(TURN * share, e) for share in np.arange(count) / count])
    return (anomalies / TURN - anomaly_at_start) % 1.0
