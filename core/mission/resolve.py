"""Resolving a scenario: files are read, bodies become states, and the safety keys become constraints.

Nothing after this opens a file or looks at the scenario.
"""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from core.analysis.dispersion.parameters import Dispersion
from core.constraints import Constraint
from core.constraints.approach_cone import ApproachCone
from core.constraints.known import InputCheck
from core.constraints.passive_safety import PassiveSafety
from core.constraints.safety_rules import SafetyRules
from core.errors import ClusterError, InputError
from core.formats import Scenario
from core.formats.catalogue.reader import read_catalogue
from core.formats.ctoc8.tour_store import keeper_of
from core.messages import Message
from core.orbit.catalogue import Catalogue
from core.plan import Check
from core.planners.registry import KINDS
from core.planners.shared.edit_parameters import BurnEdit, BurningPhase
from core.planners.shared.phase import Start
from core.planners.shared.phase_model import PhaseModel
from core.planners.shared.safety_parameters import SafetyKeys
from core.planners.shared.tour_record import Keeper

# An element set or an orbit file is stale this far from the epoch.
_FRESH_DAYS = 14.0
# Keys on which a phase's plan does not depend, or which count by what was made of them.
_KEYS_OUTSIDE_THE_PLAN = {
    "name",
    "catalogue",
    "catalogue_options",
    "edits",
    "retarget",
    *SafetyKeys.model_fields,
}


@dataclass(frozen=True, kw_only=True, eq=False)
class Phase:
    """A phase's keys, with all that they name.

    The three kinds of `inputs` are texts that change just when its plan, its edits or its constraints would.
    `has_own_zone` says that the zone is the phase's, not the mission's.
    """

    name: str
    parameters: PhaseModel
    edits: list[BurnEdit]
    retargets: bool
    safety: SafetyRules
    has_own_zone: bool
    input_checks: tuple[Constraint, ...]
    catalogue: Catalogue | None
    keeper: Keeper | None
    plan_inputs: str
    edit_inputs: str
    assessment_inputs: str


@dataclass(frozen=True, kw_only=True, eq=False)
class Mission:
    """A scenario, ready to be planned. `inputs` is all that its start depends on, and `settings` its keys."""

    name: str
    start: Start
    phases: tuple[Phase, ...]
    dispersion: Dispersion | None
    inputs: str
    settings: dict[str, Any]


@contextmanager
def within_phase(number: int) -> Iterator[None]:
    """Give the field of any InputError its phase's number, counted from 1."""
    try:
        yield
    except ClusterError:
        raise
    except InputError as error:
        raise InputError(error.message, field=f"phase[{number}].{error.field}") from None


def resolve(
    scenario: Scenario, warn: Callable[[str], None], tour_file: str | os.PathLike[str] | None = None
) -> Mission:
    """Raises InputError. `warn` is told what is doubtful in a file; a tour is kept in `tour_file`."""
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
    input_checks = tuple(map(InputCheck, _source_checks(scenario)))
    phases = []
    for number, parameters in enumerate(scenario.phase, start=1):
        with within_phase(number):
            phases.append(
                _resolve_phase(scenario, parameters, input_checks if number == 1 else (), warn, tour_file)
            )
    given = scenario.model_dump_json(include={"epoch", "dynamics", "target", "chaser"})
    return Mission(
        name=scenario.name,
        start=start,
        phases=tuple(phases),
        dispersion=scenario.dispersion,
        inputs=f"{given} {[*target, *chaser]}",
        settings=scenario.model_dump(exclude_unset=True),
    )


def _resolve_phase(
    scenario: Scenario,
    parameters: PhaseModel,
    input_checks: tuple[Constraint, ...],
    warn: Callable[[str], None],
    tour_file: str | os.PathLike[str] | None,
) -> Phase:
    catalogue = _catalogue(scenario, parameters, warn)
    keeper = None
    if catalogue and tour_file and scenario.tour:
        keeper = keeper_of(Path(tour_file), parameters, scenario.epoch, catalogue, warn)
    own_keys = parameters.given_safety_keys()
    mission_keys = scenario.safety.given_safety_keys() if scenario.safety else {}
    keys = SafetyKeys(**mission_keys | own_keys)
    edits = parameters.edits or [] if isinstance(parameters, BurningPhase) else []
    retargets = isinstance(parameters, BurningPhase) and parameters.retarget
    plan_inputs = [
        parameters.model_dump_json(exclude=_KEYS_OUTSIDE_THE_PLAN),
        keys.model_dump_json(exclude={"max_entry_probability", "abort_at_s"}),
        catalogue.digest if catalogue else "",
        repr(scenario.dispersion.keep_out if scenario.dispersion else None),
    ]
    return Phase(
        name=parameters.name or KINDS[parameters.kind].title,
        parameters=parameters,
        edits=edits,
        retargets=retargets,
        safety=_safety_rules(keys, set(own_keys), scenario.dispersion),
        has_own_zone="keep_out" in own_keys,
        input_checks=input_checks,
        catalogue=catalogue,
        keeper=keeper,
        plan_inputs=" ".join(plan_inputs),
        edit_inputs=" ".join(edit.model_dump_json() for edit in edits) + " retargeted" * retargets,
        assessment_inputs=repr([list(own_keys), list(mission_keys), keys.abort_at_s, input_checks]),
    )


def _catalogue(scenario: Scenario, parameters: PhaseModel, warn: Callable[[str], None]) -> Catalogue | None:
    file = getattr(parameters, "catalogue", None)
    if not file:
        return None
    catalogue = read_catalogue(
        scenario.folder / file, getattr(parameters, "catalogue_options", None), scenario.folder
    )
    for note in catalogue.notes:
        warn(note)
    return catalogue


def _safety_rules(keys: SafetyKeys, own_keys: set[str], dispersion: Dispersion | None) -> SafetyRules:
    """`keys` are the mission's and the phase's together, and `own_keys` names those that are the phase's."""
    given = keys.given_safety_keys()
    return SafetyRules(
        passive_safety=PassiveSafety(
            zone=keys.keep_out.zone() if keys.keep_out else None,
            required=keys.require_passive_safety,
            drift_s=keys.drift_s,
            moments=keys.failure_drifts,
            abort_at_s=keys.abort_at_s,
            abort_is_inherited="abort_at_s" not in own_keys,
        ),
        cone=ApproachCone(**keys.approach_cone.model_dump()) if keys.approach_cone else None,
        is_planned_for=keys.plan_for_safety,
        planning_margin_m=keys.planning_margin_m,
        asks_passive_safety=given.get("require_passive_safety", False),
        asks_drifts=not given.keys().isdisjoint({"keep_out", "approach_cone", "drift_s", "abort_at_s"}),
        max_entry_probability=keys.max_entry_probability,
        has_own_entry_limit="max_entry_probability" in own_keys,
        dispersion_zone=dispersion.keep_out.zone() if dispersion and dispersion.keep_out else None,
    )


def _source_checks(scenario: Scenario) -> list[Check]:
    """Warnings about orbits that come from element sets and files."""
    checks = []
    for role, element_set, file in (
        ("target", Message("the target's TLE"), Message("the target's orbit file")),
        ("chaser", Message("the chaser's TLE"), Message("the chaser's orbit file")),
    ):
        body = scenario.body(role)
        item = body.item(scenario.folder, scenario.epoch)
        if item is None:
            continue
        source = element_set if body.tle else file
        days = item.days_from(scenario.epoch)
        detail = Message("{days:,.1f} days from the epoch (limit {limit:g})", days=days, limit=_FRESH_DAYS)
        checks.append(
            Check(Message("age of {source}", source=source), days <= _FRESH_DAYS, detail, required=False)
        )
        caveat = item.checksum_fault.message if item.checksum_fault else item.caveat(scenario.epoch)
        if caveat:
            checks.append(Check(source, False, caveat, required=False))
    return checks
