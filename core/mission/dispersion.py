"""A mission under its dispersions: the Monte Carlo, and its part of the verdict."""

from collections import defaultdict
from dataclasses import replace

from core.constraints import Constraint, assess
from core.constraints.dispersed import DispersedPropellant, EntryProbability
from core.constraints.known import Unjudged
from core.messages import Message
from core.mission.resolve import Mission
from core.plan import MissionResult
from core.plan.analyses import Samples, Spread
from core.runtime.monitor import Monitor


def spread_of(
    mission: Mission, result: MissionResult, known: Spread | None, quick_only: bool, monitor: Monitor
) -> Spread | None:
    """The mission's Monte Carlo, if it has one and a whole plan. With `quick_only`, only a `known` one."""
    if mission.dispersion is None or not result.complete or not result.phases:
        return None
    inputs = result.phases[-1].inputs + mission.dispersion.model_dump_json()
    if known and known.inputs == inputs:
        return known
    if quick_only:
        return None
    from core.analysis.dispersion.monte_carlo import disperse  # most missions need not import it

    zones = [phase.safety.dispersion_zone or phase.safety.zone for phase in mission.phases]
    return disperse(mission.dispersion, result, zones, inputs, monitor)


def with_dispersion(
    mission: Mission, result: MissionResult, spread: Spread | None, monitor: Monitor
) -> MissionResult:
    """The result judged as a whole: on its Monte Carlo or, without one, with what was left unchecked."""
    if not result.complete or not result.phases:
        return result
    constraints = _on_samples(mission, spread.samples) if spread else _without_samples(mission)
    if not constraints:
        return result
    assert result.flight is not None
    return replace(result, spread=spread, assessment=assess(result.flight, constraints, monitor).verdict)


def _without_samples(mission: Mission) -> list[Constraint]:
    has_limit = any(phase.safety.max_entry_probability is not None for phase in mission.phases)
    if mission.dispersion is not None:
        return [Unjudged(Message("the dispersions, as the Monte Carlo has not been run"))]
    return [Unjudged(Message("max_entry_probability, as there is no [dispersion]"))] if has_limit else []


def _on_samples(mission: Mission, samples: Samples) -> list[Constraint]:
    """A phase with a limit of its own is judged alone; the others are judged together, on the mission's."""
    groups: dict[tuple[int | None, float | None], list[int]] = defaultdict(list)
    unwatched = []
    for index, phase in enumerate(mission.phases):
        if samples.watched[index]:
            owner = index if phase.safety.has_own_entry_limit else None
            groups[owner, phase.safety.max_entry_probability].append(index)
        else:
            unwatched.append(index)
    constraints: list[Constraint] = [
        EntryProbability(samples, phases, limit) for (_, limit), phases in groups.items()
    ]
    if unwatched:
        text = Message(
            "the samples' distance from the target in phase {numbers}, as there is no keep_out zone",
            numbers=", ".join(str(index + 1) for index in unwatched),
        )
        has_limit = any(mission.phases[index].safety.max_entry_probability is not None for index in unwatched)
        constraints.append(Unjudged(text, asked=has_limit))
    return [*constraints, DispersedPropellant(samples)]
