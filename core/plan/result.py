"""A flown mission, as views and exporters read it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from core.dynamics.propagation.trajectory import join
from core.numerics import Array
from core.orbit.catalogue import Catalogue
from core.plan.analyses import Spread, Trade
from core.plan.display import Display
from core.plan.flight import Flight
from core.plan.plan import Plan
from core.plan.verdict import Check


@dataclass(frozen=True, kw_only=True, eq=False)
class PhaseResult:
    """One phase's flight, with what was measured on it. Each metric's key ends in its unit."""

    kind: str
    name: str
    flight: Flight
    metrics: dict[str, Any]
    checks: tuple[Check, ...]
    display: Display = field(default_factory=Display, repr=False)
    inputs: str = field(default="", repr=False)
    unedited: "PhaseResult | None" = field(default=None, repr=False)

    @property
    def plan(self) -> Plan:
        return self.flight.plan

    @property
    def ok(self) -> bool:
        return all(check.ok or not check.required for check in self.checks)


@dataclass(frozen=True, kw_only=True, eq=False)
class MissionResult:
    """The phases that were flown. Where one has no feasible plan they end there, and `failure` says why."""

    name: str
    epoch: str
    dynamics: str
    initial_target: Array
    initial_chaser: Array
    phases: tuple[PhaseResult, ...]
    complete: bool
    failure: str | None = None
    notes: tuple[str, ...] = ()
    catalogue: Catalogue | None = field(default=None, repr=False)
    settings: dict[str, Any] = field(default_factory=dict, repr=False)
    spread: Spread | None = field(default=None, repr=False)
    trade: Trade | None = field(default=None, repr=False)

    @property
    def dispersion(self) -> dict[str, Any] | None:
        """The Monte Carlo's metrics, if it has been run."""
        return self.spread.metrics if self.spread else None

    @property
    def study(self) -> list[dict[str, Any]] | None:
        """The trade study's points, if it has been run: their inputs, `ok`, `error` and metrics."""
        return self.trade.rows if self.trade else None

    @property
    def ok(self) -> bool:
        return self.complete and all(phase.ok for phase in self.phases)

    @property
    def total_dv_m_s(self) -> float:
        return float(sum(phase.plan.dv_m_s for phase in self.phases))

    @property
    def duration_s(self) -> float:
        return self.phases[-1].plan.end_s if self.phases else 0.0

    @cached_property
    def flight(self) -> Flight | None:
        """All the phases as one flight."""
        if not self.phases:
            return None
        if len(self.phases) == 1:
            return self.phases[0].flight
        flights = [phase.flight for phase in self.phases]
        plan = Plan(
            start_s=0.0,
            end_s=self.duration_s,
            impulses=tuple(impulse for flight in flights for impulse in flight.plan.impulses),
            arcs=tuple(arc for flight in flights for arc in flight.plan.arcs),
            events=tuple(event for flight in flights for event in flight.plan.events),
        )
        return Flight(
            plan=plan,
            dynamics=flights[0].dynamics,
            target_dynamics=flights[0].target_dynamics,
            target=join([flight.target for flight in flights]),
            chaser=join([flight.chaser for flight in flights]),
            spacecraft=flights[0].spacecraft,
            start_rev=0.0,
        )
