"""The commands that need no display. Each returns the exit status."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from tqdm import tqdm

from core._monitor import COMPILING
from core.formats import export_result, load_scenario, result_to_json
from core.formats._export import check_export_path
from core.formats._summary import summary
from core.mission import run_mission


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


def run(scenario_path: Path, as_json: bool, exports: list[Path]) -> int:
    for path in exports:
        check_export_path(path)
    scenario = load_scenario(scenario_path)
    with _progress_bar() as progress:
        result = run_mission(scenario, progress=progress)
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
