"""Screening a catalogue with one platform."""

from dataclasses import replace
from typing import Any

from core.dynamics import propagate
from core.numerics import Array
from core.planners.laser.firing import Gun
from core.planners.laser.passes import window_rows
from core.planners.laser.windows import find_windows
from core.planners.shared.objects import states_at
from core.planners.shared.phase import Start
from core.runtime.executor import in_parallel
from core.runtime.monitor import Monitor

_REPORT_EVERY = 64
Rows = list[dict[str, Any]]


def screen(gun: Gun, start: Start, monitor: Monitor) -> tuple[dict[str, Any], dict[str, Array]]:
    """Every window, and the objects ranked by the drop that firing in all of theirs gives."""
    catalogue = start.catalogue
    assert catalogue is not None
    states = states_at(catalogue, start.epoch, start.t_s, monitor.part(0.0, 0.0), j2=bool(gun.dynamics.j2))
    gun = replace(gun, monitor=Monitor(cancel=monitor.cancel))

    def examine(index: int) -> tuple[Rows, dict[str, Any], Array] | None:
        monitor.check()
        state = states[index]
        debris = propagate(state, start.t_s, gun.platform.end_s, gun.dynamics)
        if not len(spans := find_windows(debris, gun.platform, gun.limits)):
            return None
        label = {"id": catalogue.ids[index], "name": catalogue.names[index]}
        windows, firing = window_rows(debris, gun.platform, spans), gun.fire(debris, float(spans[0, 0]))
        summary = {
            "perigee_drop_km": firing.drop_m / 1e3,
            "removed": firing.removed,
            "pulses": len(firing.log),
            "windows": len(spans),
            "start_s": windows[0]["start_s"],
            "min_range_km": min(window["min_range_km"] for window in windows),
        }
        return [label | window for window in windows], label | summary, state

    found: list[tuple[Rows, dict[str, Any], Array]] = []
    count = len(catalogue.ids)
    for number, finding in enumerate(in_parallel(examine, range(count), monitor.workers)):
        if number % _REPORT_EVERY == 0:
            monitor.report(number / count, f"Screening object {number + 1:,} of {count:,}")
        found += [finding] if finding else []
    ranking = sorted((summary for _, summary, _ in found), key=lambda row: -row["perigee_drop_km"])
    metrics = {
        "objects_screened": count,
        "objects_with_windows": len(found),
        "objects_removable": sum(row["removed"] for row in ranking),
        "ranking": [{"rank": rank} | row for rank, row in enumerate(ranking, start=1)],
        "catalogue_windows": sorted(
            (row for rows, _, _ in found for row in rows), key=lambda row: row["start_s"]
        ),
    }
    return metrics, {summary["id"]: state for _, summary, state in found}
