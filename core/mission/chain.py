"""Planning, flying and assessing a mission's phases, each from the end of the one before."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.analysis.edits import apply_edits
from core.constraints import Constraint, assess
from core.errors import InfeasibleError, InputError
from core.messages import Message
from core.mission.resolve import Mission, Phase, within_phase
from core.orbit import EARTH_RADIUS
from core.orbit.elements import OpenOrbitError, apsis_radii
from core.plan import MissionResult, PhaseResult
from core.plan.common_metrics import common_metrics
from core.plan.display import Display, merged
from core.planners.registry import KINDS, constraints_of, measure_phase, plan_phase
from core.planners.shared.edit_parameters import BurningPhase
from core.planners.shared.phase import Proposal, Start
from core.planners.shared.safe.stopper import with_stopper_named
from core.runtime.monitor import Monitor

# A slow phase has this many times a quick one's share of the progress bar.
_SLOW_WEIGHT = 10.0
# Planning takes this share of a phase's work, and measuring and judging the rest.
_PLANNING_SHARE = 0.9


def fly_phases(
    mission: Mission, monitor: Monitor, known: Sequence[PhaseResult] = (), quick_only: bool = False
) -> MissionResult:
    """The phases up to the first that has no plan or, with `quick_only`, that would take long to plan.

    A `known` result or plan is reused if it, and all that came before it, is unchanged.
    """
    results = {phase.inputs: phase for phase in known}
    proposals = {phase.plan_inputs: phase.proposal for phase in known}
    weights = np.cumsum([0.0, *(_SLOW_WEIGHT if phase.parameters.slow else 1.0 for phase in mission.phases)])
    start = mission.start
    start_inputs = mission.inputs
    flown: list[PhaseResult] = []
    failure = None
    for index, phase in enumerate(mission.phases):
        plan_inputs = start_inputs + phase.plan_inputs
        start_inputs = plan_inputs + phase.edit_inputs
        inputs = start_inputs + phase.assessment_inputs
        if quick_only and plan_inputs not in proposals and _is_slow(phase):
            break
        start = replace(start, safety=phase.safety, catalogue=phase.catalogue, keeper=phase.keeper)
        part = monitor.part(*(weights[index : index + 2] / weights[-1]).tolist())
        try:
            with within_phase(index + 1):
                result = results.get(inputs) or _fly_phase(
                    phase, start, proposals.get(plan_inputs), plan_inputs, inputs, part
                )
        except InfeasibleError as error:
            failure = Message(
                "phase {number} ({name}): {reason}", number=index + 1, name=phase.name, reason=str(error)
            )
            break
        flown.append(replace(result, name=phase.name))
        start = _start_after(start, result)
    return _mission_result(mission, tuple(flown), failure)


def _is_slow(phase: Phase) -> bool:
    """A kept tour that is finished has only to be flown."""
    return phase.parameters.slow and not (phase.keeper and phase.keeper.record.done)


def _fly_phase(
    phase: Phase, start: Start, proposal: Proposal | None, plan_inputs: str, inputs: str, monitor: Monitor
) -> PhaseResult:
    """Every phase's road: its constraints, a plan unless one is known, edits, the flight, the verdict."""
    parameters = phase.parameters
    _check_start(phase, start)
    try:
        monitor.report(0.0, Message("Planning: {kind}", kind=KINDS[parameters.kind].title))
        constraints: list[Constraint] = [*constraints_of(parameters, start), *phase.input_checks]
        proposal = proposal or plan_phase(parameters, start, monitor.part(0.0, _PLANNING_SHARE))
        start = proposal.start or start
        account = proposal
        if phase.edits:
            edited, edited_end = apply_edits(
                phase.edits, start, proposal.plan, monitor, retarget=phase.retargets
            )
            account = Proposal(edited, display=Display(preview=proposal.display.preview))
            constraints.insert(0, edited_end)
        flight = start.fly(account.plan)
        flight.revs(start.t_s)  # raises if a burn leaves no closed orbit
        judging = monitor.part(_PLANNING_SHARE, 1.0)
        assessment = assess(flight, constraints, judging)
        verdict = assessment.verdict
        if start.safety.has_limits and isinstance(parameters, BurningPhase) and not phase.edits:
            verdict = with_stopper_named(assessment, flight)
        measurement = measure_phase(parameters, start, flight, proposal.design, judging)
    except OpenOrbitError:
        raise InfeasibleError(
            "the move would take a body off any closed orbit; make it smaller or slower"
        ) from None
    return PhaseResult(
        kind=parameters.kind,
        name=phase.name,
        flight=flight,
        groups=(*common_metrics(flight), *measurement.metrics, *account.metrics, *assessment.metrics),
        assessment=verdict,
        display=merged(measurement.display, account.display, assessment.display),
        inputs=inputs,
        plan_inputs=plan_inputs,
        proposal=proposal,
    )


def _check_start(phase: Phase, start: Start) -> None:
    """Refuse a start that no plan can begin from. One inside the mission's zone is left to the verdict."""
    for role, state in ((Message("chaser"), start.chaser), (Message("target"), start.target)):
        perigee, apogee = apsis_radii(state)
        if not EARTH_RADIUS < perigee <= apogee < np.inf:
            raise InfeasibleError(
                Message("the phase before leaves the {role} on no closed orbit above the ground", role=role)
            )
    zone = phase.safety.zone
    has_given_start = phase.parameters.kind != "tour"
    if zone and phase.has_own_zone and has_given_start and zone.clearance(start.relative) < 0.0:
        place = ", ".join(f"{value:z.1f}" for value in start.relative[:3])
        raise InputError(
            Message("the chaser starts inside the keep-out zone, at ({place}) m", place=place),
            field="keep_out",
        )


def _start_after(start: Start, phase: PhaseResult) -> Start:
    flight = phase.flight
    end_s = phase.plan.end_s
    return replace(
        start,
        t_s=end_s,
        target=flight.target.final_state,
        chaser=flight.chaser.final_state,
        spacecraft=replace(start.spacecraft, mass_kg=flight.mass_kg(end_s) or start.spacecraft.mass_kg),
        rev=float(flight.revs(end_s)),
        ellipse=phase.plan.ellipse,
    )


def _mission_result(mission: Mission, phases: tuple[PhaseResult, ...], failure: str | None) -> MissionResult:
    start = mission.start
    target = start.target
    chaser = start.chaser
    if phases and phases[0].plan.stops:  # a tour has chosen its own start
        target = phases[0].flight.target.states(0.0)
        chaser = phases[0].flight.chaser.states(0.0, before=True)
    catalogues = [phase.catalogue for phase in mission.phases if phase.catalogue]
    return MissionResult(
        name=mission.name,
        epoch=start.epoch,
        dynamics=start.dynamics.name,
        initial_target=target,
        initial_chaser=chaser,
        phases=phases,
        complete=len(phases) == len(mission.phases),
        failure=failure,
        catalogue=catalogues[-1] if catalogues else None,
        settings=mission.settings,
    )
