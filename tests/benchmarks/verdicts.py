"""Random missions of every kind, flown again by heyoka. It counts the false verdicts, which must be none."""

import argparse
import collections
import functools
import multiprocessing
import os
import sys
import time
import traceback
from pathlib import Path
from typing import NamedTuple

from tests.verdicts.judge import verdict_of
from tests.verdicts.trial import run_text, scenario_text


class Report(NamedTuple):
    """`ending` is a verdict, "no plan", "refused" or "crashed"; `checks` holds each one's name and `ok`."""

    case: int | Path
    ending: str
    kinds: tuple[str, ...] = ()
    checks: tuple[tuple[str, bool], ...] = ()
    faults: tuple[str, ...] = ()


def try_case(case, released):
    """Run and judge a seed or a scenario file."""
    try:
        text = case.read_text(encoding="utf-8") if isinstance(case, Path) else scenario_text(case, released)
        trial = run_text(text)
        faults = trial.faults(released)
    except Exception:
        return Report(case, "crashed", faults=(traceback.format_exc(),))
    result = trial.result
    if result is None:
        return Report(case, "refused")
    checks = [check for part in (*result["phases"], result) for check in part.get("checks", [])]
    return Report(
        case,
        "no plan" if result["error"] else result.get("verdict", verdict_of(checks)),
        tuple(phase["kind"] for phase in result["phases"]),
        tuple((check["name"], check["ok"]) for check in checks),
        tuple(faults),
    )


def counted(items):
    return ", ".join(f"{name} {count}" for name, count in collections.Counter(items).most_common())


def print_summary(reports):
    print("Missions:", counted(report.ending for report in reports))
    print("Phases:", counted(kind for report in reports for kind in report.kinds))
    checks = collections.Counter(check for report in reports for check in report.checks)
    for name in sorted({name for name, _ in checks}):
        print(f"  {name}: {checks[name, True]} passed, {checks[name, False]} did not")
    crashed = [str(report.case) for report in reports if report.ending == "crashed"]
    false = [str(report.case) for report in reports if report.faults and report.ending != "crashed"]
    print(f"Crashes: {len(crashed)}", *crashed)
    print(f"False verdicts: {len(false)}", *false)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", nargs="?", type=int, default=2000, help="how many seeds; by default 2,000")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--show", type=int, metavar="SEED", help="print this seed's scenario, and stop")
    parser.add_argument("--files", nargs="+", type=Path, help="judge these scenarios in place of seeds")
    parser.add_argument("--workers", type=int, help="how many cores to use; by default all")
    parser.add_argument("--released", action="store_true", help="the product under test is release 204f7f5")
    options = parser.parse_args()
    if options.show is not None:
        print(scenario_text(options.show, options.released), end="")
        return 0
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the workers inherit it
    cases = options.files or range(options.first, options.first + options.count)
    began = time.perf_counter()
    reports = []
    with multiprocessing.get_context("spawn").Pool(options.workers) as pool:
        for report in pool.imap(functools.partial(try_case, released=options.released), cases):
            reports.append(report)
            for fault in report.faults:
                print(f"{report.case}: {fault}", flush=True)
    print(f"{len(reports)} missions in {time.perf_counter() - began:.0f} s")
    print_summary(reports)
    return int(any(report.faults for report in reports))


if __name__ == "__main__":
    sys.exit(main())
