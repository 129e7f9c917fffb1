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
from core.formats.export.check_table import numbered_rows, row_text
from core.formats.export.delimited import csv_bytes
from core.formats.export.registry import format_for, refusal
from core.formats.export.summary import summary
from core.formats.files import write_atomically
from core.formats.orbits import celestrak
from core.messages import Message, joined
from core.mission import run_mission
from core.orbit.constants import DAY
from core.plan import MissionResult
from core.runtime.monitor import Monitor, monitored

_DONE = 0
_FAILED = 1
_MOST_DAYS = 3660  # ten years, forwards or backwards
_FINDING_WORDS = {
    "fail": Message("failed"),
    "warning": Message("warning"),
    "not checked": Message("not checked"),
}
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
    formats = {path: format_for(path) for path in exports}
    scenario = load_scenario(scenario_path)
    for path, export_format in formats.items():
        if export_format.only_tours and scenario.tour is None:
            name = export_format.sample_name
            raise refusal(path, Message("only a tour can be exported as {name}", name=name))

    tour_file = store_beside(scenario_path) if keep else None
    with progress_bar() as progress:
        result = run_mission(
            scenario, progress=progress, workers=workers, scheduler=scheduler, tour_file=tour_file
        )

    tell(*result.notes)
    sys.stdout.write(result_to_json(result) if as_json else summary(result))
    _tell_findings(result)
    for path in exports:
        if result.complete:
            export_result(result, path)
        else:
            tell(Message("{path} was not written, as there is no whole plan", path=path))
    return _FAILED if result.verdict == "fail" else _DONE


def _tell_findings(result: MissionResult) -> None:
    """Name each check that failed or warned, the lack of a plan among them, and all that was not checked."""
    for number, row in numbered_rows(result):
        if row.outcome == "pass":
            continue
        place = [Message("phase {number}", number=number)] if number else []
        tell(joined(": ", [_FINDING_WORDS[row.outcome], *place, row_text(row)]))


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
    write_atomically(out, csv_bytes(_STATE_COLUMNS, rows))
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
