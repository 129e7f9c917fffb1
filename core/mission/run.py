"""The whole road: resolve, plan, fly and assess; then the Monte Carlo and the trade study."""

import os
import threading
from collections.abc import Callable
from dataclasses import replace

from core.errors import InputError
from core.formats import Scenario
from core.messages import Message
from core.mission.chain import fly_phases
from core.mission.dispersion import spread_of, with_dispersion
from core.mission.resolve import resolve
from core.mission.study import run_study, study_inputs
from core.plan import MissionResult
from core.plan.analyses import Trade
from core.runtime.monitor import monitored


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
    """Plan, fly and assess each phase in turn; then do the scenario's dispersion and study, if it has them.

    `progress` gets a fraction and a text; setting `cancel` raises CancelledError. What `previous` holds is
    reused where its inputs are unchanged. With `quick_only` it stops before any slow work. `workers` limits
    the cores used, and `scheduler` is the address of a Dask cluster to use instead. A tour is kept in
    `tour_file` as it is computed, and taken up from there. Bad input raises InputError; a phase without a
    plan sets the result's `failure`.
    """
    notes = list(scenario.notes)
    trade = _reused_trade(scenario, previous, quick_only)
    phases_done, dispersion_done = _progress_marks(scenario)
    with monitored(progress, cancel, workers) as local:
        monitor = replace(local, scheduler=scheduler, warn=notes.append)
        monitor.report(0.0, "Reading the orbits")
        mission = resolve(scenario, monitor.warn, tour_file)
        result = fly_phases(
            mission, monitor.part(0.0, phases_done), previous.phases if previous else (), quick_only
        )
        known_spread = previous.spread if previous else None
        spread = spread_of(
            mission, result, known_spread, quick_only, monitor.part(phases_done, dispersion_done)
        )
        result = with_dispersion(mission, result, spread, monitor)
        if scenario.study and trade is None and not quick_only:
            trade = run_study(scenario, result, monitor.part(dispersion_done, 1.0))
        monitor.report(1.0, "Done")
    if trade and scenario.study and trade.metrics and scenario.study.metric not in trade.metrics:
        notes.append(
            Message(
                "study.metric: “{metric}” was not measured; there are {measured}",
                metric=scenario.study.metric,
                measured=", ".join(trade.metrics),
            )
        )
    return replace(result, notes=tuple(dict.fromkeys(notes)), trade=trade)


def _progress_marks(scenario: Scenario) -> tuple[float, float]:
    """Where on the progress bar the phases end, and where the Monte Carlo does."""
    if scenario.study:
        return 0.3, 0.5
    return (0.6, 1.0) if scenario.dispersion else (1.0, 1.0)


def _reused_trade(scenario: Scenario, previous: MissionResult | None, quick_only: bool) -> Trade | None:
    """The previous study, if it still holds. A bad one is refused here, unless the work is quick."""
    if scenario.study is None:
        return None
    try:
        inputs = study_inputs(scenario)
    except InputError:
        if quick_only:
            return None
        raise
    if previous and previous.trade and previous.trade.inputs == inputs:
        return previous.trade
    return None
