"""The commands that need no display. Each returns the exit status."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from tqdm import tqdm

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
from core.mission import run_mission
from core.orbit.constants import DAY
from core.runtime.monitor import COMPILING, Monitor, monitored

_MOST_DAYS = 3660


@contextmanager
def _progress_bar() -> Iterator[Callable[[float, str], None]]:
    """A bar on a terminal. A log gets only the notice of compiling, once."""
    told = False
    with tqdm(total=100, disable=None, leave=False, bar_format="{percentage:3.0f}% |{bar:20}| {desc}") as bar:

        def report(fraction: float, text: str) -> None:
            nonlocal told
            if not bar.disable:
                bar.n = round(100 * fraction)
                bar.set_description_str(text)
            elif text == COMPILING and not told:
                told = True
                print(text, file=sys.stderr)

        yield report


def run(
    scenario_path: Path,
    as_json: bool,
    exports: list[Path],
    workers: int | None,
    scheduler: str | None,
    keep: bool,
) -> int:
    for path in exports:
        check_export_path(path)
    scenario = load_scenario(scenario_path)
    if scenario.tour is None and any(path.suffix.lower() == ".txt" for path in exports):
        raise InputError("only a tour can be exported as sc.txt")
    with _progress_bar() as progress:
        store = store_beside(scenario_path) if keep else None
        result = run_mission(
            scenario, progress=progress, workers=workers, scheduler=scheduler, tour_file=store
        )
    _tell(result.notes)
    sys.stdout.write(result_to_json(result) if as_json else summary(result))
    if result.failure:
        print(f"hillframe: {result.failure}", file=sys.stderr)
    for number, phase in enumerate(result.phases, start=1):
        for check in phase.checks:
            if not check.ok:
                level = "failed" if check.required else "warning"
                print(f"hillframe: {level}: phase {number}: {check.name}: {check.detail}", file=sys.stderr)
    for path in exports:
        if result.complete:
            export_result(result, path)
        else:
            print(f"hillframe: {path} was not written, as there is no whole plan", file=sys.stderr)
    return 0 if result.ok else 1


def verify(sc: Path, catalogue: Path, as_json: bool, scenario_path: Path | None) -> int:
    scenario = load_scenario(scenario_path) if scenario_path else None
    if scenario and scenario.tour is None:
        raise InputError(f"{scenario_path} has no tour to take the rules from")
    with _progress_bar() as progress, monitored(progress, None) as monitor:
        verdict = judge.verify(sc, catalogue, monitor, scenario)
    print(json.dumps(verdict) if as_json else judge.verdict_text(verdict))
    return 0 if verdict["valid"] else 1


def propagate(catalogue_path: Path, days: float, out: Path, workers: int | None) -> int:
    if not abs(days) <= _MOST_DAYS:
        raise InputError(f"must be a number from {-_MOST_DAYS:,} to {_MOST_DAYS:,}", field="--days")
    if not out.parent.is_dir():
        raise InputError(f"cannot write {out}: there is no such folder")
    catalogue = read_catalogue(catalogue_path)
    _tell(catalogue.notes)
    with _progress_bar() as progress, monitored(progress, None, workers) as monitor:
        states = coast_many(catalogue.states, days * DAY, monitor)[0] / 1e3
    header = ("id", "x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s")
    write_csv(
        out, header, ((number, *state) for number, state in zip(catalogue.ids, states.tolist(), strict=True))
    )
    return 0


def fetch(out: Path, **query: str | None) -> int:
    if not out.parent.is_dir():
        raise InputError(f"cannot write {out}: there is no such folder")
    kind, value = next((kind, value) for kind, value in query.items() if value is not None)
    text, note = celestrak.fetch(kind, value, Monitor())
    write_atomically(out, text.encode())
    _tell([note] * bool(note))
    return 0


def _tell(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"hillframe: {note}", file=sys.stderr)
