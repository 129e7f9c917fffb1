"""A catalogue's objects at a phase's start."""

import numpy as np

from core.dynamics import propagate
from core.dynamics.propagation.batch import BACKWARDS, coast_many
from core.errors import InputError
from core.numerics import Array, Indices
from core.orbit.catalogue import Catalogue
from core.orbit.constants import DAY
from core.orbit.time import seconds_after
from core.planners.shared.fields import LONGEST_DAYS
from core.runtime.monitor import Monitor


def states_at(
    catalogue: Catalogue,
    epoch: str,
    t_s: float,
    monitor: Monitor,
    rows: Indices | None = None,
    *,
    j2: bool = True,
) -> Array:
    """Rows at other epochs are carried forwards or backwards, under J2 or two-body motion."""
    rows = np.arange(len(catalogue.ids)) if rows is None else rows
    ages, states = t_s - seconds_after(epoch, catalogue.epochs_mjd[rows]), catalogue.states[rows]
    oldest = int(abs(ages).argmax())
    if abs(ages[oldest]) > LONGEST_DAYS * DAY:
        name, days = catalogue.ids[rows[oldest]], abs(ages[oldest]) / DAY
        message = f"object {name} is {days:,.0f} days from the phase's start"
        raise InputError(
            f"{message}, over the limit of {LONGEST_DAYS:g}; change the epoch", field="catalogue"
        )
    different = np.unique(ages[abs(ages) > 1e-4]).tolist()
    for number, age in enumerate(different):
        alike, flip = np.flatnonzero(ages == age), BACKWARDS if age < 0.0 else 1.0
        part = monitor.part(number / len(different), (number + 1) / len(different))
        if j2:
            states[alike] = coast_many(states[alike], age, part)[0]
            continue
        for row in alike:
            part.check()
            states[row] = flip * propagate(flip * states[row], 0.0, abs(age), "two-body").final_state
    return states
