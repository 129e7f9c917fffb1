"""Carrying a catalogue's objects from their own epochs to a phase's start."""

import numpy as np

from core.dynamics import propagate
from core.dynamics.propagation.batch import BACKWARDS, coast_many
from core.errors import InputError
from core.messages import Message
from core.numerics import Array, Indices
from core.orbit.catalogue import Catalogue
from core.orbit.constants import DAY
from core.orbit.time import seconds_after
from core.planners.shared.fields import LONGEST_DAYS
from core.runtime.monitor import Monitor

_SAME_TIME_S = 1e-4  # an epoch this near the time wanted differs only by the rounding of its date


def states_at(
    catalogue: Catalogue,
    epoch: str,
    t_s: float,
    monitor: Monitor,
    rows: Indices | None = None,
    *,
    j2: bool = True,
) -> Array:
    """The inertial states (n, 6) of these rows, or of all, at `t_s` after the epoch.

    Rows at other times are carried forwards or backwards, under J2 or two-body motion. Raises `InputError` if
    one would have to be carried for more than `LONGEST_DAYS`.
    """
    if rows is None:
        rows = np.arange(len(catalogue.ids))
    ages_s = t_s - seconds_after(epoch, catalogue.epochs_mjd[rows])
    _check_ages(catalogue, rows, ages_s)

    states = catalogue.states[rows]
    distinct_ages_s = np.unique(ages_s[abs(ages_s) > _SAME_TIME_S]).tolist()
    for number, age_s in enumerate(distinct_ages_s):
        part = monitor.part(number / len(distinct_ages_s), (number + 1) / len(distinct_ages_s))
        group = np.flatnonzero(ages_s == age_s)
        if j2:
            states[group] = coast_many(states[group], age_s, part)[-1]
        else:
            for member in group:
                part.check()
                states[member] = _coast_two_body(states[member], age_s)
    return states


def _check_ages(catalogue: Catalogue, rows: Indices, ages_s: Array) -> None:
    """Refuse the catalogue if the farthest of these rows is too far in time."""
    farthest = int(abs(ages_s).argmax())
    span_s = float(abs(ages_s[farthest]))
    if span_s > LONGEST_DAYS * DAY:
        message = Message(
            "object {id} is {days:,.0f} days from the phase's start, over the limit of {limit:g}; "
            "change the epoch",
            id=catalogue.ids[rows[farthest]],
            days=span_s / DAY,
            limit=LONGEST_DAYS,
        )
        raise InputError(message, field="catalogue")


def _coast_two_body(state: Array, duration_s: float) -> Array:
    """The state after a time, which may be negative: going back is going on with the velocity reversed."""
    direction = BACKWARDS if duration_s < 0.0 else 1.0
    return direction * propagate(direction * state, 0.0, abs(duration_s), "two-body").final_state
