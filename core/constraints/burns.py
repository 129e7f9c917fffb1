"""How many burns a transfer makes, and when."""

from dataclasses import dataclass

import numpy as np

from core.constraints.assessment import Finding
from core.messages import Message
from core.plan import Check, Flight, Maneuver
from core.runtime.monitor import Monitor


def _burns(flight: Flight) -> list[Maneuver]:
    """An impulse of no size is no burn."""
    return [row for row in flight.maneuvers if row.dv_m_s > 0.0]


def _revs_detail(revs: float, limit: float) -> Message:
    return Message("{revs:.2f} revolutions (limit {limit:g})", revs=revs, limit=limit)


@dataclass(frozen=True)
class MaxBurns:
    """The rows of the maneuver table."""

    limit: int

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        count = len(_burns(flight))
        detail = Message("{count} (limit {limit})", count=count, limit=self.limit)
        return Finding([Check("number of burns", count <= self.limit, detail)])


@dataclass(frozen=True)
class FirstBurn:
    """The chaser's revolutions from the phase's start to its first burn."""

    min_revs: float

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        burns = _burns(flight)
        if not burns:
            return Finding()
        revs = burns[0].rev - flight.start_rev
        detail = _revs_detail(revs, self.min_revs)
        return Finding([Check("first burn", revs >= self.min_revs, detail, at_s=burns[0].t_s)])


@dataclass(frozen=True)
class BurnSpacing:
    """The chaser's revolutions from each burn to the next."""

    min_revs: float

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        burns = _burns(flight)
        if len(burns) < 2:
            return Finding()
        gaps = np.diff([row.rev for row in burns])
        detail = _revs_detail(float(gaps.min()), self.min_revs)
        return Finding(
            [Check("spacing", gaps.min() >= self.min_revs, detail, at_s=burns[gaps.argmin() + 1].t_s)]
        )
