"""From a scenario to a flown mission. The window and the command line both call `run_mission`."""

import os
import threading
from collections.abc import Callable
from dataclasses import replace

from core.errors import InputError
from core.formats import Scenario
from core.mission.chain import fly_phases
from core.mission.study import run_study, study_inputs
from core.plan import MissionResult
from core.plan.analyses import Spread, Trade
from core.runtime.monitor import Monitor, monitored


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
    """Plan and fly each phase in turn; then do the scenario's dispersion and study, if it has them.

    `progress` gets a fraction and a text; setting `cancel` raises CancelledError. What `previous` holds is
    reused where its inputs are unchanged. With `quick_only` it stops before any slow work. `workers` limits
    the cores used, and `scheduler` is the address of a Dask cluster to use instead. A tour is kept in
    `tour_file` as it is computed, and taken up from there. Bad input raises InputError; a phase without a
    plan sets the result's `failure`.
    """
    notes = list(scenario.notes)
    trade = _reused_trade(scenario, previous, quick_only)
    with monitored(progress, cancel, workers) as local:
        monitor = replace(local, scheduler=scheduler, warn=notes.append)
        first, second = (0.3, 0.5) if scenario.study else (0.6, 1.0) if scenario.dispersion else (1.0, 1.0)
        result = fly_phases(scenario, monitor.part(0.0, first), previous, quick_only, tour_file)
        spread = _spread(scenario, result, previous, quick_only, monitor.part(first, second))
        if scenario.study and trade is None and not quick_only:
            trade = run_study(scenario, result, monitor.part(second, 1.0))
        monitor.report(1.0, "Done")
    if trade and scenario.study and trade.metrics and scenario.study.metric not in trade.metrics:
        notes.append(
            f"study.metric: “{scenario.study.metric}” was not measured; there are {', '.join(trade.metrics)}"
        )
    return replace(result, notes=tuple(dict.fromkeys(notes)), spread=spread, trade=trade)


def _reused_trade(scenario: Scenario, previous: MissionResult | None, quick_only: bool) -> Trade | None:
    """A study of an input that is not there is refused before any long work, but does not hold up quick
    work.
    """
    try:
        inputs = scenario.study and study_inputs(scenario)
    except InputError:
        if quick_only:
            return None
        raise
    return previous.trade if previous and previous.trade and previous.trade.inputs == inputs else None


def _spread(
    scenario: Scenario,
    result: MissionResult,
    previous: MissionResult | None,
    quick_only: bool,
    monitor: Monitor,
) -> Spread | None:
    if not (scenario.dispersion and result.complete and result.phases):
        return None
    inputs = result.phases[-1].inputs + scenario.dispersion.model_dump_json()
    if previous and previous.spread and previous.spread.inputs == inputs:
        return previous.spread
    if quick_only:
        return None
    from core.analysis.dispersion.monte_carlo import disperse

    zones = [getattr(phase, "keep_out", None) for phase in scenario.phase]
    return disperse(scenario.dispersion, result, zones, inputs, monitor)
