"""The commands that need no display. Each returns the exit status, and raises InputError for bad input."""

import json
import sys
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from core.cli.terminal import progress_bar, solver_log, tell
from core.dynamics.propagation.batch import coast_many
from core.errors import InputError
from core.formats import export_result, load_scenario, result_to_json
from core.formats.catalogue.reader import read_catalogue
from core.formats.ctoc8 import verify as judge
from core.formats.ctoc8.tour_store import store_beside
from core.formats.export.registry import check_export_path, write_csv
from core.formats.export.summary import summary
from core.formats.files import write_atomically
from core.formats.orbits import celestrak
from core.messages import Message
from core.mission import run_mission
from core.orbit.constants import DAY
from core.plan import MissionResult
from core.runtime.monitor import Monitor, monitored

_DONE = 0
_FAILED = 1
_MOST_DAYS = 3660  # ten years, forwards or backwards
_STATE_COLUMNS = ("id", "x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s")


def run(
    scenario_path: Path,
    as_json: bool,
    exports: list[Path],
    workers: int | None,
    scheduler: str | None,
    keep: bool,
) -> int:
    """Plan and fly a scenario, print the result and write its exports."""
    for path in exports:
        check_export_path(path)
    scenario = load_scenario(scenario_path)
    if scenario.tour is None and any(path.suffix.lower() == ".txt" for path in exports):
        raise InputError("only a tour can be exported as sc.txt")

    tour_file = store_beside(scenario_path) if keep else None
    with progress_bar() as progress:
        result = run_mission(
            scenario, progress=progress, workers=workers, scheduler=scheduler, tour_file=tour_file
        )

    tell(*result.notes)
    sys.stdout.write(result_to_json(result) if as_json else summary(result))
    _tell_failures(result)
    for path in exports:
        if result.complete:
            export_result(result, path)
        else:
            tell(Message("{path} was not written, as there is no whole plan", path=path))
    return _DONE if result.ok else _FAILED


def _tell_failures(result: MissionResult) -> None:
    """Say why planning stopped, if it did, and name each check that was not met."""
    if result.failure:
        tell(result.failure)
    for number, phase in enumerate(result.phases, start=1):
        for check in phase.checks:
            if check.ok:
                continue
            tell(
                Message(
                    "{level}: phase {number}: {name}: {detail}",
                    level=Message("failed") if check.required else Message("warning"),
                    number=number,
                    name=check.name,
                    detail=check.detail,
                )
            )


def verify(sc: Path, catalogue: Path, as_json: bool, scenario_path: Path | None) -> int:
    """Judge an sc.txt by the competition's rules, or by those of a scenario's tour, and print the verdict."""
    scenario = load_scenario(scenario_path) if scenario_path else None
    if scenario and scenario.tour is None:
        raise InputError(Message("{path} has no tour to take the rules from", path=scenario_path))
    with progress_bar() as progress, monitored(progress, None) as monitor:
        verdict = judge.verify(sc, catalogue, monitor, scenario)
    print(json.dumps(verdict) if as_json else judge.verdict_text(verdict))
    return _DONE if verdict["valid"] else _FAILED


def propagate(catalogue_path: Path, days: float, out: Path, workers: int | None) -> int:
    """Write each object's inertial state, in km and km/s, some days after its own epoch."""
    if not abs(days) <= _MOST_DAYS:
        message = Message("must be a number from {least:,} to {most:,}", least=-_MOST_DAYS, most=_MOST_DAYS)
        raise InputError(message, field="--days")
    _check_folder_of(out)
    catalogue = read_catalogue(catalogue_path)
    tell(*catalogue.notes)
    with progress_bar() as progress, monitored(progress, None, workers) as monitor:
        states, *_ = coast_many(catalogue.states, days * DAY, monitor)
    states_km = (states / 1e3).tolist()
    rows = ((number, *state) for number, state in zip(catalogue.ids, states_km, strict=True))
    write_csv(out, _STATE_COLUMNS, rows)
    return _DONE


def fetch(out: Path, **queries: str | None) -> int:
    """Write CelesTrak's answer to the one query that is given: `number`, `name` or `group`."""
    _check_folder_of(out)
    kind, value = next((kind, value) for kind, value in queries.items() if value is not None)
    text, note = celestrak.fetch(kind, value, Monitor())
    write_atomically(out, text.encode())
    if note:
        tell(note)
    return _DONE


def _check_folder_of(out: Path) -> None:
    """Refuse a file that could not be written, before the work that would fill it."""
    if not out.parent.is_dir():
        raise InputError(Message("cannot write {path}: there is no such folder", path=out))


_FUNCTIONS: dict[str, Callable[..., int]] = {
    "run": run,
    "verify": verify,
    "propagate": propagate,
    "fetch": fetch,
}


def execute(command: str, verbose: bool = False, **options: Any) -> int:
    """Carry out a command with its parsed options, and return the exit status."""
    with solver_log() if verbose else nullcontext():
        return _FUNCTIONS[command](**options)
