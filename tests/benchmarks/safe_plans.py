"""Transfers and hops past a 200 m zone with passive safety: how many are solved, at what cost, how fast."""

import argparse
import os
import statistics
import sys

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from tests.verdicts import guarded

_JOBS = {
    "transfers": (guarded.transfer, {}),
    "electric": (guarded.transfer, {"propulsion": "electric", "thrust_n": 10}),
    "hops": (guarded.hop, {}),
    "finite-hops": (guarded.hop, {"burn_accel_m_s2": 0.05}),
}


def report(job, regime, seeds):
    """Print the figures, and return how many plans that passed do enter the zone."""
    make, keys = _JOBS[job]
    for seed in seeds[:5]:  # to compile and import
        guarded.outcome(make(seed, regime, **keys))
    outcomes = {seed: guarded.outcome(make(seed, regime, **keys)) for seed in seeds}
    solved = [outcome for outcome in outcomes.values() if outcome.is_solved]
    steered = [outcome for outcome in solved if outcome.safety_dv_m_s]
    entering = [outcome for outcome in solved if min(outcome.clearance_m, outcome.failure_clearance_m) < 0]
    added = sum(outcome.safety_dv_m_s for outcome in solved)
    unguarded = sum(outcome.dv_m_s for outcome in solved) - added
    shares = [one.safety_dv_m_s / (one.dv_m_s - one.safety_dv_m_s) for one in solved]
    seconds = [outcome.seconds for outcome in outcomes.values()]
    print(f"{job}, {regime}: {len(solved)} of {len(outcomes)} solved, {len(steered)} of them by a detour")
    print("  unsolved seeds:", *(seed for seed, outcome in outcomes.items() if not outcome.is_solved))
    print(f"  entering under heyoka: {len(entering)}")
    print(f"  Δv for safety: {added / unguarded:.2%} of the unguarded total, {max(shares):.1%} at most")
    print(f"  time: median {statistics.median(seconds):.3f} s, longest {max(seconds):.2f} s")
    if steered:
        print(f"  time with a detour: median {statistics.median(one.seconds for one in steered):.3f} s")
    return len(entering)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", default=["transfers", "hops"], help=", ".join(_JOBS))
    parser.add_argument("--regimes", nargs="+", default=["station"], choices=guarded.REGIMES)
    parser.add_argument("--count", type=int, default=200, help="how many seeds; by default 200")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.count)
    return int(sum(report(job, regime, seeds) for job in options.jobs for regime in options.regimes) > 0)


if __name__ == "__main__":
    sys.exit(main())
