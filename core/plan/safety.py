"""What was found of a phase's passive safety, as the views draw it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.numerics import Array
from core.plan.drifts import JUST_BEFORE_S, Drifts

# The fan shows evenly spread failures, the first missed burns, and the edges of the first unsafe stretches.
_FAN_MOMENTS = 18
_FAN_BURNS = 8
_FAN_STRETCHES = 4


class Failures(NamedTuple):
    """The moments tried, in order, with each drift's least range and least clearance of the zone.

    `is_exhaustive` says that a drift from any moment between two safe ones was shown to be safe too.
    """

    times: Array
    ranges: Array
    clearances: Array
    is_exhaustive: bool

    def unsafe_stretches(self) -> list[slice]:
        """The runs of failures whose drift enters the zone."""
        edges = np.flatnonzero(np.diff(np.concatenate([[False], self.clearances < 0.0, [False]])))
        return [slice(first, last) for first, last in edges.reshape(-1, 2)]


@dataclass(frozen=True, eq=False)
class Safety:
    """A phase's drifts, and the failures that were tried."""

    drifts: Drifts
    failures: Failures

    @cached_property
    def fan(self) -> list[tuple[Array, bool]]:
        """A few drifts for drawing: each one's RTN path, and whether it is unsafe."""
        times = self.failures.times
        plan = self.drifts.flight.plan
        missed_burns = [impulse.t_s - JUST_BEFORE_S for impulse in plan.impulses[:_FAN_BURNS]]
        chosen = set(np.searchsorted(times, np.linspace(plan.start_s, plan.end_s, _FAN_MOMENTS)))
        chosen |= set(np.searchsorted(times, missed_burns))
        for stretch in self.failures.unsafe_stretches()[:_FAN_STRETCHES]:
            chosen |= {stretch.start, stretch.stop - 1}
        picks = np.minimum(sorted(chosen), len(times) - 1)
        paths = map(self.drifts.path, *self.drifts.failed_at(times[picks]))
        return list(zip(paths, (self.failures.clearances[picks] < 0.0).tolist(), strict=True))
