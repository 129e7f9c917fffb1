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
    reason: str = ""  # for a refusal, or for having no plan
    seconds: float = 0.0


def timed_case(case, released):
    """Return a case's report, with the processor time that it took."""
    began = time.process_time()
    return try_case(case, released)._replace(seconds=time.process_time() - began)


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
        return Report(case, "refused", reason=trial.refusal)
    checks = [check for part in (*result["phases"], result) for check in part.get("checks", [])]
    return Report(
        case,
        "no plan" if result["error"] else result.get("verdict", verdict_of(checks)),
        tuple(phase["kind"] for phase in result["phases"]),
        tuple((check["name"], check["ok"]) for check in checks),
        tuple(faults),
        result["error"] or "",
    )


def counted(items):
    return ", ".join(f"{name} {count}" for name, count in collections.Counter(items).most_common())


def print_summary(reports):
    print("Missions:", counted(report.ending for report in reports))
    print("Phases:", counted(kind for report in reports for kind in report.kinds))
    checks = collections.Counter(check for report in reports for check in report.checks)
    for name in sorted({name for name, _ in checks}):
        print(f"  {name}: {checks[name, True]} passed, {checks[name, False]} did not")
    slowest = sorted(reports, key=lambda report: -report.seconds)[:5]
    print(f"Processor time: {sum(report.seconds for report in reports) / len(reports):.2f} s a mission")
    print("Slowest:", ", ".join(f"{report.case} ({report.seconds:.1f} s)" for report in slowest))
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
    parser.add_argument("--reasons", action="store_true", help="say why missions are refused or have no plan")
    options = parser.parse_args()
    if options.show is not None:
        print(scenario_text(options.show, options.released), end="")
        return 0
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the workers inherit it
    cases = options.files or range(options.first, options.first + options.count)
    began = time.perf_counter()
    reports = []
    with multiprocessing.get_context("spawn").Pool(options.workers) as pool:
        for report in pool.imap(functools.partial(timed_case, released=options.released), cases):
            reports.append(report)
            if options.reasons and report.reason:
                print(f"{report.case} ({report.ending}): {report.reason}", flush=True)
            for fault in report.faults:
                print(f"{report.case}: {fault}", flush=True)
    print(f"{len(reports)} missions in {time.perf_counter() - began:.0f} s")
    print_summary(reports)
    return int(any(report.faults for report in reports))


if __name__ == "__main__":
    sys.exit(main())
