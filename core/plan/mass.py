"""The chaser's mass along a plan, by the rocket equation."""

import math
from functools import cached_property

import numpy as np

from core.numerics import Array, norm
from core.orbit.constants import STANDARD_GRAVITY
from core.plan.plan import Plan, Spacecraft


class MassHistory:
    """What each control burns. Its arrays have an entry for each thrust arc, and then for each impulse.

    The depletion is the logarithm of the mass ratio, which adds up from burn to burn. An arc with its own
    rate of mass loss follows that; all else burns at the spacecraft's specific impulse, and burns nothing
    where that is unknown.
    """

    def __init__(self, plan: Plan, spacecraft: Spacecraft) -> None:
        self._plan = plan
        self._spacecraft = spacecraft
        self._exhaust_speed = (spacecraft.isp_s or math.inf) * STANDARD_GRAVITY
        rows = [(arc.start_s, arc.end_s - arc.start_s, arc.dv_m_s, arc.mass_loss_per_s) for arc in plan.arcs]
        rows += [(impulse.t_s, 0.0, norm(impulse.dv_m_s), 0.0) for impulse in plan.impulses]
        self.starts_s, self.durations_s, self.dvs_m_s, self.loss_rates = np.reshape(rows, (-1, 4)).T.copy()

    @property
    def is_known(self) -> bool:
        """Whether the spacecraft has both a mass and a specific impulse."""
        return self._spacecraft.mass_kg is not None and self._spacecraft.isp_s is not None

    @cached_property
    def depletions(self) -> Array:
        """Each whole control's."""
        return self._depletions(self.durations_s, 1.0)

    def depletion_at(self, t_s: float, *, before: bool = False) -> float:
        """The depletion so far: after any impulse at that time, unless `before`."""
        seconds = np.clip(t_s - self.starts_s, 0.0, self.durations_s)
        begun = self.starts_s < t_s if before else self.starts_s <= t_s
        shares = np.divide(seconds, self.durations_s, out=1.0 * begun, where=self.durations_s > 0.0)
        return float(self._depletions(seconds, shares).sum())

    def at(self, t_s: float) -> float | None:
        """The mass after any impulse or release at that time, if it is known."""
        return self.after(self.depletion_at(t_s), t_s)

    def after(self, depletion: float, t_s: float) -> float | None:
        """The mass after so much depletion and the releases up to a time, if it is known."""
        if self._spacecraft.mass_kg is None or self._spacecraft.isp_s is None:
            return None
        released = sum(mass for release_s, mass in self._releases if release_s <= t_s)
        return (self._spacecraft.mass_kg - released) * math.exp(-depletion)

    @cached_property
    def before_each(self) -> Array:
        """The mass at the start of each control, or NaN without a mass. The controls must not overlap."""
        order = np.lexsort([self.durations_s, self.starts_s])
        earlier = np.zeros(len(order))
        earlier[order] = np.cumsum(self.depletions[order]) - self.depletions[order]
        released = np.zeros(len(order))
        for release_s, mass in self._releases:
            released += mass * (self.starts_s >= release_s)
        return ((self._spacecraft.mass_kg or math.nan) - released) * np.exp(-earlier)

    @property
    def burnt_by_each(self) -> Array:
        """The propellant that each control takes, or NaN without a mass."""
        return -self.before_each * np.expm1(-self.depletions)

    def _depletions(self, seconds: Array, shares: Array | float) -> Array:
        """Each control's, after it has run for so many seconds, which are these shares of it."""
        own = -np.log1p(-self.loss_rates * seconds)
        return np.where(self.loss_rates > 0.0, own, shares * self.dvs_m_s / self._exhaust_speed)

    @cached_property
    def _releases(self) -> list[tuple[float, float]]:
        """The time of each release, and the mass at the start that would have shrunk to what is released."""
        return [
            (t_s, mass * math.exp(self.depletion_at(t_s, before=True))) for t_s, mass in self._plan.releases
        ]
