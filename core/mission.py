"""From a scenario to a flown mission. The window and the command line both call `run_mission`."""

import datetime
import os
import threading
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from core._monitor import Monitor, monitored
from core.errors import InfeasibleError, InputError
from core.formats import Scenario
from core.formats._catalogue import read_catalogue
from core.formats._tle import parse_tle
from core.formats._tour_store import keeper_of
from core.orbit import EARTH_RADIUS
from core.orbit._constants import DAY
from core.orbit._elements import OpenOrbitError, apsis_radii
from core.orbit._time import instant
from core.plan import Check, MissionResult, PhaseResult
from core.plan._measures import common_checks
from core.planners._fields import PhaseModel
from core.planners._kinds import KINDS, plan_phase
from core.planners._phase import Start

__all__ = ["run_mission"]

_FRESH_TLE_DAYS = 14.0


def run_mission(
    scenario: Scenario,
    *,
    progress: Callable[[float, str], None] | None = None,
    cancel: threading.Event | None = None,
    previous: MissionResult | None = None,
    quick_only: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    tour_file: str | os.PathLike[str] | None = None,
) -> MissionResult:
    """Plan and fly each phase in turn.

    `progress` gets a fraction and a text; setting `cancel` raises CancelledError. Phases of `previous`
    whose inputs are unchanged are reused. With `quick_only` it stops before any slow phase that would
    have to be planned. `workers` limits the cores used, and `scheduler` is the address of a Dask cluster to
    use instead. A tour is kept in `tour_file` as it is computed, and taken up from there. Bad input raises
    InputError; a phase without a plan sets the result's `failure`.
    """
    notes: list[str] = []
    with monitored(progress, cancel, workers) as local:
        monitor = replace(local, scheduler=scheduler, warn=notes.append)
        monitor.report(0.0, "Reading the orbits")
        target, chaser = scenario.initial_states()
        start = Start(
            t_s=0.0,
            target=target,
            chaser=chaser,
            dynamics=scenario._force_model("chaser"),
            target_dynamics=scenario._force_model("target"),
            epoch=scenario.epoch,
            spacecraft=scenario._body("chaser")._spacecraft,
        )
        inputs = scenario.model_dump_json(exclude={"name", "phase"})
        known = {phase._inputs: phase for phase in previous.phases} if previous else {}
        phases, failure, catalogue = [], None, None
        edges = np.cumsum([0.0, *(10.0 if phase._slow else 1.0 for phase in scenario.phase)]).tolist()
        for number, phase in enumerate(scenario.phase):
            name = phase.name or KINDS[phase.kind].title
            try:
                start = _with_files(start, scenario, phase, tour_file, notes)
                catalogue = start.catalogue or catalogue
                inputs += phase.model_dump_json(exclude={"name", "catalogue"})
                inputs += start.catalogue.digest if start.catalogue else ""
                if (done := known.get(inputs)) is None:
                    if quick_only and phase._slow and not (start.keeper and start.keeper.record.done):
                        break
                    part = monitor.part(edges[number] / edges[-1], edges[number + 1] / edges[-1])
                    done = _fly_phase(phase, start, part, [] if number else _tle_checks(scenario))
            except InfeasibleError as error:
                failure = f"phase {number + 1} ({name}): {error}"
                break
            except InputError as error:
                if error.field == "scheduler":
                    raise
                raise InputError(error.message, field=f"phase[{number + 1}].{error.field}") from None
            phases.append(replace(done, name=name, _inputs=inputs))
            start = _after(start, done)
        monitor.report(1.0, "Done")
    if phases and scenario._tour:  # it has chosen its own start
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
        notes=tuple(dict.fromkeys(notes)),
        _catalogue=catalogue,
    )


def _with_files(
    start: Start,
    scenario: Scenario,
    phase: PhaseModel,
    tour_file: str | os.PathLike[str] | None,
    notes: list[str],
) -> Start:
    """Planners read no files, so what a phase names is handed to it."""
    named, keeper = getattr(phase, "catalogue", None), None
    catalogue = read_catalogue(scenario._folder / named) if named else None
    if catalogue and tour_file and scenario._tour:
        keeper = keeper_of(Path(tour_file), phase, scenario.epoch, catalogue, notes.append)
    return replace(start, catalogue=catalogue, keeper=keeper)


def _fly_phase(phase: PhaseModel, start: Start, monitor: Monitor, notes: list[Check]) -> PhaseResult:
    monitor.report(0.0, f"Planning the {KINDS[phase.kind].title.lower()}")
    for role, state in (("chaser", start.chaser), ("target", start.target)):
        perigee, apogee = apsis_radii(state)
        if not EARTH_RADIUS < perigee <= apogee < float("inf"):
            raise InfeasibleError(f"the phase before leaves the {role} on no closed orbit above the ground")
    try:
        outcome = plan_phase(phase, start, monitor)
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
        _display=outcome.display,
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


def _tle_checks(scenario: Scenario) -> list[Check]:
    checks = []
    for role in ("target", "chaser"):
        body = scenario._body(role)
        if body.tle is not None:
            epoch = instant(scenario.epoch).to_datetime(leap_second_strict="silent")
            days = abs(epoch - parse_tle(body.tle).epoch) / datetime.timedelta(seconds=DAY)
            detail = f"{days:,.1f} days from the epoch (limit {_FRESH_TLE_DAYS:g})"
            checks.append(Check(f"age of the {role}'s TLE", days <= _FRESH_TLE_DAYS, detail, required=False))
    return checks
