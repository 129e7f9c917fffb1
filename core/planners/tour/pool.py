"""Choosing the pool: the objects of a catalogue that a tour may visit."""

import math

import numpy as np
from numpy.typing import NDArray

from core.errors import InfeasibleError, InputError
from core.messages import Message
from core.numerics import Array, Indices
from core.orbit import EARTH_RADIUS
from core.orbit.catalogue import Catalogue
from core.orbit.elements import apsis_radii
from core.orbit.rtn import rtn_axes
from core.planners.tour.parameters import TourPhase

_Mask = NDArray[np.bool_]  # one truth value for each object of the catalogue

_POOL_SIZE = 700  # the most rewarding objects; the rest add too little to be worth a leg
_MAX_ECCENTRICITY = 0.1  # the leg estimate is for near-circular orbits
_PERIGEE_SWING_M = 30e3  # how far J2 may take the osculating perigee below its value at one time
_MAX_ID_DIGITS = 15  # sc.txt holds an id as a float, which is exact up to this length
_MAX_QUOTED_LENGTH = 40  # of a bad id, in an error's text


def floor_radius(phase: TourPhase) -> float:
    """The lowest perigee radius from which J2 will not take an orbit below `min_perigee_km`."""
    return EARTH_RADIUS + 1e3 * phase.min_perigee_km + _PERIGEE_SWING_M


def whole_ids(catalogue: Catalogue) -> list[int]:
    """The catalogue's ids as the distinct positive whole numbers that sc.txt needs.

    Raises `InputError` if they are not such numbers, or if an object has no reward.
    """
    texts: dict[int, str] = {}
    for text, reward in zip(catalogue.ids, catalogue.rewards.tolist(), strict=True):
        is_whole = text.isascii() and text.isdigit() and len(text) <= _MAX_ID_DIGITS
        if not is_whole or int(text) == 0:
            quoted = text[:_MAX_QUOTED_LENGTH]
            message = Message("id “{id}” is not a positive whole number, as a tour needs", id=quoted)
            raise InputError(message, field="catalogue")
        earlier = texts.setdefault(int(text), text)
        if earlier != text:
            message = Message("ids {first} and {second} are the same number", first=earlier, second=text)
            raise InputError(message, field="catalogue")
        if math.isnan(reward):
            message = Message("object {id} has no reward in an rcs_m2 column", id=text)
            raise InputError(message, field="catalogue")
    return list(texts)


def pool_rows(phase: TourPhase, catalogue: Catalogue, ids: list[int]) -> Indices:
    """The pool, as rows of the catalogue: the forced objects first, and then the others by falling reward.

    With the user's own sequence, the pool is just that sequence.
    """
    row_of = {object_id: row for row, object_id in enumerate(ids)}
    perigee, apogee = apsis_radii(catalogue.states)
    is_near_circular = apogee - perigee < _MAX_ECCENTRICITY * (apogee + perigee)
    is_reachable = is_near_circular & (perigee > floor_radius(phase))
    _check_named_objects(phase, row_of, is_reachable)
    if phase.sequence:
        return np.array([row_of[object_id] for object_id in phase.sequence])

    forced = [row_of[object_id] for object_id in phase.include or []]
    excluded = [row_of[object_id] for object_id in phase.exclude or []]
    is_candidate = is_reachable & _passes_filters(phase, catalogue, 0.5 * (perigee + apogee))
    is_candidate[forced + excluded] = False
    candidates = np.flatnonzero(is_candidate)
    if not forced and not candidates.size:
        raise InfeasibleError(
            "no object with a reward passes the filters, min_perigee_km and the eccentricity limit"
        )
    by_reward = candidates[np.argsort(-catalogue.rewards[candidates], kind="stable")]
    return np.array([*forced, *by_reward[:_POOL_SIZE]])


def _check_named_objects(phase: TourPhase, row_of: dict[int, int], is_reachable: _Mask) -> None:
    """Refuse an id that the catalogue lacks, and a forced object that no tour can visit."""
    named = {"include": phase.include, "exclude": phase.exclude, "sequence": phase.sequence}
    for key, ids in named.items():
        for object_id in ids or []:
            if object_id not in row_of:
                raise InputError(Message("id {id} is not in the catalogue", id=object_id), field=key)
            if key != "exclude" and not is_reachable[row_of[object_id]]:
                raise InfeasibleError(
                    Message(
                        "object {id} is too near min_perigee_km, or its eccentricity is over {limit}",
                        id=object_id,
                        limit=_MAX_ECCENTRICITY,
                    )
                )


def _passes_filters(phase: TourPhase, catalogue: Catalogue, semi_major_axes: Array) -> _Mask:
    """For each object, whether it has a reward and meets the bounds on reward, altitude and inclination."""
    altitude_km = (semi_major_axes - EARTH_RADIUS) / 1e3
    _, _, orbit_normals = rtn_axes(catalogue.states).transpose(1, 0, 2)
    _, _, cos_inclination = orbit_normals.T
    inclination_deg = np.degrees(np.arccos(np.clip(cos_inclination, -1.0, 1.0)))
    return (
        (catalogue.rewards > 0.0)
        & _within(catalogue.rewards, phase.min_reward_m2, None)
        & _within(altitude_km, phase.min_altitude_km, phase.max_altitude_km)
        & _within(inclination_deg, phase.min_inclination_deg, phase.max_inclination_deg)
    )


def _within(values: Array, low: float | None, high: float | None) -> _Mask:
    """For each value, whether it is within the bounds. Those not given are zero and infinity."""
    return (values >= (low or 0.0)) & (values <= (math.inf if high is None else high))
