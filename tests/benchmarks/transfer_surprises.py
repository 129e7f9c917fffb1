"""How often, and by how much, more time or more burns cost more, or a Lambert arc beats the solver."""

import argparse
import math
import os
import statistics
import sys

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from tests.planners import surprises

_TIME_SHARES = (0.55, 0.8, 0.93)
_FEWER_BURNS = (2, 3, 4)
_PROMPT_REFUSAL_S = 2.0


def measure(seed, regime, options):
    """Every solution of one transfer, and the size of each kind of surprise that it can show."""
    scenario = surprises.transfer(seed, regime, options.stretch)
    full = surprises.solve(scenario)
    by_time = [*(surprises.solve(scenario, share) for share in _TIME_SHARES), full]
    by_burns = [*(surprises.solve(scenario, max_burns=count) for count in _FEWER_BURNS), full]
    sizes = {
        "more time costs more": surprises.worst_rise([one.dv_m_s for one in by_time]),
        "more burns cost more": surprises.worst_rise([one.dv_m_s for one in by_burns]),
    }
    lambert = math.nan
    if scenario["dynamics"] == "two-body" and full.initial:
        lambert = surprises.lambert_dv(scenario, full.initial)
        sizes["dearer than Lambert"] = max(surprises.excess(one.dv_m_s, lambert) for one in by_burns)
    if options.verbose:
        times, burns = (" ".join(f"{one.dv_m_s:.1f}" for one in row) for row in (by_time, by_burns))
        seconds = " ".join(f"{one.cpu_s:.1f}" for one in by_time + by_burns[:-1])
        print(f"{regime} {seed}: by time {times}; by burns {burns}; Lambert {lambert:.1f}; CPU {seconds}")
    return by_time + by_burns[:-1], sizes


def report(regime, seeds, options):
    """Print the figures, and return the number of surprises."""
    measured = {seed: measure(seed, regime, options) for seed in seeds}
    solutions = [one for row, _ in measured.values() for one in row]
    refusals = [one.cpu_s for one in solutions if math.isinf(one.dv_m_s)]
    seconds = [one.cpu_s for one in solutions]
    count = sum(one.above_floor_m < 0 for one in solutions)
    print(f"{regime}: {len(solutions) - len(refusals)} of {len(solutions)} solved, {count} under the floor")
    for kind in ("more time costs more", "more burns cost more", "dearer than Lambert"):
        sizes = {seed: found[kind] for seed, (_, found) in measured.items() if kind in found}
        surprising = [seed for seed, size in sizes.items() if size > surprises.TOLERANCE]
        worst = max([0.0, *sizes.values()])
        print(f"  {kind}: {len(surprising)} of {len(sizes)}, at most by {worst:.2%}; seeds {surprising}")
        count += len(surprising)
    slow = sum(cpu_s > _PROMPT_REFUSAL_S for cpu_s in refusals)
    print(f"  refusals over {_PROMPT_REFUSAL_S:g} s: {slow}, the longest {max(refusals, default=0):.1f} s")
    print(f"  CPU: median {statistics.median(seconds):.2f} s, longest {max(seconds):.1f} s", flush=True)
    return count


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--regimes", nargs="+", default=surprises.REGIMES, choices=surprises.REGIMES)
    parser.add_argument("--count", type=int, default=20, help="how many seeds in each regime; by default 20")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--stretch", type=float, default=1.0, help="a factor on every duration")
    parser.add_argument("--verbose", action="store_true", help="print every transfer's Δv")
    options = parser.parse_args()
    for regime in ("leo", "planes"):  # to compile and import
        surprises.solve(surprises.transfer(1, regime), 0.5)
    seeds = range(options.first, options.first + options.count)
    return int(sum(report(regime, seeds, options) for regime in options.regimes) > 0)


if __name__ == "__main__":
    sys.exit(main())
