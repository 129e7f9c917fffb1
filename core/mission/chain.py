"""Planning and flying a scenario's phases, each from the end of the one before."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from core.analysis.edits import fly_edits
from core.errors import ClusterError, InfeasibleError, InputError
from core.formats import Scenario
from core.formats.catalogue.reader import read_catalogue
from core.formats.ctoc8.tour_store import keeper_of
from core.orbit import EARTH_RADIUS
from core.orbit.elements import OpenOrbitError, apsis_radii
from core.plan import Check, MissionResult, PhaseResult
from core.plan.measures import common_checks
from core.planners.registry import KINDS, plan_phase
from core.planners.shared.edit_parameters import BurningPhase
from core.planners.shared.fields import PhaseModel
from core.planners.shared.phase import Outcome, Start
from core.runtime.monitor import Monitor

_FRESH_DAYS = 14.0


def fly_phases(
    scenario: Scenario,
    monitor: Monitor,
    previous: MissionResult | None,
    quick_only: bool = False,
    tour_file: str | os.PathLike[str] | None = None,
) -> MissionResult:
    """As `run_mission` describes. A phase is reused if it, and all that came before it, is unchanged."""
    monitor.report(0.0, "Reading the orbits")
    target, chaser = scenario.initial_states()
    start = Start(
        t_s=0.0,
        target=target,
        chaser=chaser,
        dynamics=scenario.force_model("chaser"),
        target_dynamics=scenario.force_model("target"),
        epoch=scenario.epoch,
        spacecraft=scenario.body("chaser").spacecraft,
    )
    inputs = scenario.model_dump_json(include={"epoch", "dynamics", "target", "chaser"}) + str(
        [*target, *chaser]
    )
    known = {
        one.inputs: one
        for phase in (previous.phases if previous else ())
        for one in (phase.unedited, phase)
        if one
    }
    phases, failure, catalogue = [], None, None
    edges = np.cumsum([0.0, *(10.0 if phase.slow else 1.0 for phase in scenario.phase)]).tolist()
    for number, phase in enumerate(scenario.phase):
        name, part = (
            phase.name or KINDS[phase.kind].title,
            monitor.part(*(edge / edges[-1] for edge in edges[number : number + 2])),
        )
        try:
            start = _with_files(start, scenario, phase, tour_file, monitor.warn)
            catalogue, warnings = start.catalogue or catalogue, [] if number else _source_checks(scenario)
            inputs += phase.model_dump_json(exclude={"name", "catalogue", "catalogue_options", "edits"})
            inputs += start.catalogue.digest if start.catalogue else ""
            if (done := known.get(inputs)) is None:
                if quick_only and phase.slow and not (start.keeper and start.keeper.record.done):
                    break
                part.report(0.0, f"Planning the {KINDS[phase.kind].title.lower()}")
                done = _measured(phase, start, partial(plan_phase, phase, start, part), warnings, inputs)
            if isinstance(phase, BurningPhase) and phase.edits:
                inputs += phase.model_dump_json(include={"edits"})
                again = partial(fly_edits, phase, start, done, part)
                done = known.get(inputs) or replace(
                    _measured(phase, start, again, warnings, inputs), unedited=done
                )
        except InfeasibleError as error:
            failure = f"phase {number + 1} ({name}): {error}"
            break
        except ClusterError:
            raise
        except InputError as error:
            raise InputError(error.message, field=f"phase[{number + 1}].{error.field}") from None
        phases.append(replace(done, name=name))
        start = _after(start, done)
    if phases and scenario.tour:  # it has chosen its own start
        target, chaser = phases[0].flight.target.states(0.0), phases[0].flight.chaser.states(0.0, before=True)
    return MissionResult(
        name=scenario.name,
        epoch=scenario.epoch,
        dynamics=scenario.dynamics,
        initial_target=target,
        initial_chaser=chaser,
        phases=tuple(phases),
        complete=len(phases) == len(scenario.phase),
        failure=failure,
        catalogue=catalogue,
        settings=scenario.model_dump(exclude_unset=True),
    )


def _with_files(
    start: Start,
    scenario: Scenario,
    phase: PhaseModel,
    tour_file: str | os.PathLike[str] | None,
    warn: Callable[[str], None],
) -> Start:
    """Planners read no files, so what a phase names is handed to it."""
    named, keeper = getattr(phase, "catalogue", None), None
    options = getattr(phase, "catalogue_options", None)
    catalogue = read_catalogue(scenario.folder / named, options, scenario.folder) if named else None
    for note in catalogue.notes if catalogue else ():
        warn(note)
    if catalogue and tour_file and scenario.tour:
        keeper = keeper_of(Path(tour_file), phase, scenario.epoch, catalogue, warn)
    return replace(start, catalogue=catalogue, keeper=keeper)


def _measured(
    phase: PhaseModel, start: Start, make: Callable[[], Outcome], notes: list[Check], inputs: str
) -> PhaseResult:
    for role, state in (("chaser", start.chaser), ("target", start.target)):
        perigee, apogee = apsis_radii(state)
        if not EARTH_RADIUS < perigee <= apogee < float("inf"):
            raise InfeasibleError(f"the phase before leaves the {role} on no closed orbit above the ground")
    try:
        outcome = make()
        standard = common_checks(outcome.flight)
        outcome.flight.revs(start.t_s)
    except OpenOrbitError:
        raise InfeasibleError(
            "the move would take a body off any closed orbit; make it smaller or slower"
        ) from None
    plan = outcome.flight.plan
    metrics = {"dv_m_s": plan.dv_m_s, "duration_s": plan.end_s - plan.start_s}
    if plan.design_dv_m_s is not None:
        metrics["design_dv_m_s"] = plan.design_dv_m_s
    checks = [*outcome.checks, *standard, *notes]
    return PhaseResult(
        kind=phase.kind,
        name="",
        flight=outcome.flight,
        metrics=metrics | outcome.metrics,
        checks=tuple(replace(check, ok=bool(check.ok)) for check in checks),
        display=outcome.display,
        inputs=inputs,
    )


def _after(start: Start, phase: PhaseResult) -> Start:
    flight, end = phase.flight, phase.plan.end_s
    return replace(
        start,
        t_s=end,
        target=flight.target.final_state,
        chaser=flight.chaser.final_state,
        spacecraft=replace(start.spacecraft, mass_kg=flight.mass_kg(end) or start.spacecraft.mass_kg),
        rev=float(flight.revs(end)),
        ellipse=phase.plan.ellipse,
    )


def _source_checks(scenario: Scenario) -> list[Check]:
    """Warnings about orbits that come from element sets and files."""
    checks = []
    for role in ("target", "chaser"):
        body = scenario.body(role)
        if item := body.item(scenario.folder, scenario.epoch):
            days, source = (
                item.days_from(scenario.epoch),
                f"the {role}'s {'TLE' if body.tle else 'orbit file'}",
            )
            detail = f"{days:,.1f} days from the epoch (limit {_FRESH_DAYS:g})"
            checks.append(Check(f"age of {source}", days <= _FRESH_DAYS, detail, required=False))
            if caveat := item.checksum_fault.message if item.checksum_fault else item.caveat(scenario.epoch):
                checks.append(Check(source, False, caveat, required=False))
    return checks
