"""An assessed mission, as views and exporters read it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from core.dynamics.propagation.trajectory import join
from core.messages import Message
from core.numerics import Array
from core.orbit.catalogue import Catalogue
from core.plan.analyses import Spread, Trade
from core.plan.charts import Chart
from core.plan.display import Display
from core.plan.flight import Flight
from core.plan.mass import MassHistory
from core.plan.metrics import Metrics, Quantity, quantities_by_key, values_by_key
from core.plan.plan import Plan
from core.plan.relative_elements import relative_element_charts
from core.plan.verdict import Check, Level, Verdict, worst


@dataclass(frozen=True, kw_only=True, eq=False)
class PhaseResult:
    """One phase's flight, with what was measured on it and how it was judged.

    The rest lets a later run reuse it: `inputs` is all that the result depends on, and `proposal` is what
    the planner made of `plan_inputs`, before any edits by hand.
    """

    kind: str
    name: str
    flight: Flight
    groups: tuple[Metrics, ...] = field(repr=False)
    assessment: Verdict
    display: Display = field(repr=False)
    inputs: str = field(repr=False)
    plan_inputs: str = field(repr=False)
    proposal: Any = field(repr=False)

    @property
    def plan(self) -> Plan:
        return self.flight.plan

    @cached_property
    def metrics(self) -> dict[str, Any]:
        """The values by key. Each key ends in its unit."""
        return values_by_key(self.groups)

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        """The label and unit of each of the metrics."""
        return quantities_by_key(self.groups, self.flight.dynamics.name)

    @cached_property
    def charts(self) -> tuple[Chart, ...]:
        """The display's, and those that any flight near the target has."""
        return (*self.display.charts, *relative_element_charts(self.flight))

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.assessment.checks

    @property
    def not_checked(self) -> tuple[str, ...]:
        """What could not be judged, and which input would allow it."""
        return tuple(entry.text for entry in self.assessment.not_checked)

    @property
    def verdict(self) -> Level:
        return self.assessment.level

    @property
    def ok(self) -> bool:
        return self.verdict != "fail"


@dataclass(frozen=True, kw_only=True, eq=False)
class MissionResult:
    """The phases that were flown. Where one has no feasible plan they end there, and `failure` says why.

    `assessment` judges the mission as a whole, under its dispersions. `settings` are the scenario's keys.
    """

    name: str
    epoch: str
    dynamics: str
    initial_target: Array
    initial_chaser: Array
    phases: tuple[PhaseResult, ...]
    complete: bool
    failure: str | None = None
    notes: tuple[str, ...] = ()
    assessment: Verdict = field(default_factory=Verdict)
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
        """The trade study's points, if it has been run: their inputs, verdicts and metrics."""
        return self.trade.rows if self.trade else None

    @property
    def checks(self) -> tuple[Check, ...]:
        """The checks of the mission as a whole. Each phase has its own too."""
        return self.assessment.checks

    @property
    def not_checked(self) -> tuple[str, ...]:
        """All that could not be judged, in any phase or in the mission as a whole."""
        texts: list[str] = [
            Message("phase {number}: {text}", number=number, text=text)
            for number, phase in enumerate(self.phases, start=1)
            for text in phase.not_checked
        ]
        return (*texts, *(entry.text for entry in self.assessment.not_checked))

    @property
    def verdict(self) -> Level:
        """The worst of every phase's and the mission's own. Without a whole plan it is a failure."""
        if not self.complete:
            return "fail"
        return worst([self.assessment.level, *(phase.verdict for phase in self.phases)])

    @property
    def ok(self) -> bool:
        return self.verdict != "fail"

    @property
    def total_dv_m_s(self) -> float:
        return float(sum(phase.plan.dv_m_s for phase in self.phases))

    @property
    def duration_s(self) -> float:
        return self.phases[-1].plan.end_s if self.phases else 0.0

    @property
    def final_target(self) -> Array:
        """Its inertial state at the end of the last phase flown."""
        return self.phases[-1].flight.target.final_state if self.phases else self.initial_target

    @property
    def final_chaser(self) -> Array:
        """Its inertial state at the end of the last phase flown, after any impulse there."""
        return self.phases[-1].flight.chaser.final_state if self.phases else self.initial_chaser

    @cached_property
    def flight(self) -> Flight | None:
        """All the phases as one flight."""
        flights = [phase.flight for phase in self.phases]
        if len(flights) < 2:
            return flights[0] if flights else None
        plans = [flight.plan for flight in flights]
        pulses = [plan.target_pulses for plan in plans if plan.target_pulses is not None]
        whole = Plan(
            start_s=0.0,
            end_s=self.duration_s,
            impulses=tuple(impulse for plan in plans for impulse in plan.impulses),
            arcs=tuple(arc for plan in plans for arc in plan.arcs),
            target_pulses=np.concatenate(pulses) if pulses else None,
            events=tuple(event for plan in plans for event in plan.events),
        )
        first = flights[0]
        return Flight(
            plan=whole,
            dynamics=first.dynamics,
            target_dynamics=first.target_dynamics,
            target=join([flight.target for flight in flights]),
            chaser=join([flight.chaser for flight in flights]),
            spacecraft=first.spacecraft,
            mass=MassHistory(whole, first.spacecraft),
            start_rev=0.0,
            stop_misses=first.stop_misses,
        )
