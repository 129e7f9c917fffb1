"""Screening a catalogue with one platform."""

from dataclasses import replace
from typing import NamedTuple

from core.dynamics import propagate
from core.messages import Message
from core.numerics import Array
from core.plan.metrics import Metrics, metric
from core.planners.laser.firing import Gun
from core.planners.laser.passes import WindowRow, window_rows
from core.planners.laser.windows import find_windows
from core.planners.shared.objects import states_at
from core.planners.shared.phase import Start
from core.runtime.executor import in_parallel
from core.runtime.monitor import Monitor

_REPORT_EVERY = 64


class ObjectName(Metrics):
    id: str = metric("Id")
    name: str = metric("Name")


class CatalogueWindowRow(WindowRow, ObjectName):
    pass


class RankingRow(Metrics):
    rank: int = metric("Rank")
    id: str = metric("Id")
    name: str = metric("Name")
    perigee_drop_km: float = metric("Perigee drop")
    removed: bool = metric("Removed")
    pulses: int = metric("Pulses")
    windows: int = metric("Windows")
    start_s: float = metric("Start")
    min_range_km: float = metric("Min range")


class Screening(Metrics):
    """Of a laser with a catalogue."""

    objects_screened: int = metric("Objects screened")
    objects_with_windows: int = metric("Objects with windows")
    objects_removable: int = metric("Objects removable", "Each fired at as if it were the only one.")
    ranking: list[RankingRow] = metric(
        "Ranking", "By the drop that firing in all its windows gives.", rows=RankingRow
    )
    catalogue_windows: list[CatalogueWindowRow] = metric("Catalogue windows", rows=CatalogueWindowRow)


class _Reachable(NamedTuple):
    """An object that has windows, and what firing in all of them does."""

    row: int
    windows: list[WindowRow]
    drop_m: float
    removed: bool
    pulses: int


def screen(gun: Gun, start: Start, monitor: Monitor) -> tuple[Screening, dict[str, Array]]:
    """Every window and the ranking; and, by id, the states at the start of the objects that have a window."""
    catalogue = start.catalogue
    assert catalogue is not None
    states = states_at(catalogue, start.epoch, start.t_s, monitor.part(0.0, 0.0), j2=bool(gun.dynamics.j2))
    gun = replace(gun, monitor=Monitor(cancel=monitor.cancel))

    def examine(row: int) -> _Reachable | None:
        monitor.check()
        debris = propagate(states[row], start.t_s, gun.platform.end_s, gun.dynamics)
        spans = find_windows(debris, gun.platform, gun.limits)
        if not len(spans):
            return None
        firing = gun.fire(debris, float(spans[0, 0]))
        return _Reachable(
            row, window_rows(debris, gun.platform, spans), firing.drop_m, firing.removed, len(firing.log)
        )

    count = len(catalogue.ids)
    found = []
    for row, reachable in enumerate(in_parallel(examine, range(count), monitor.workers)):
        if row % _REPORT_EVERY == 0:
            monitor.report(
                row / count, Message("Screening object {number:,} of {count:,}", number=row + 1, count=count)
            )
        if reachable is not None:
            found.append(reachable)
    ranking = [
        RankingRow(
            rank=rank,
            id=catalogue.ids[one.row],
            name=catalogue.names[one.row],
            perigee_drop_km=one.drop_m / 1e3,
            removed=one.removed,
            pulses=one.pulses,
            windows=len(one.windows),
            start_s=one.windows[0].start_s,
            min_range_km=min(window.min_range_km for window in one.windows),
        )
        for rank, one in enumerate(sorted(found, key=lambda one: -one.drop_m), start=1)
    ]
    windows = [
        CatalogueWindowRow(id=catalogue.ids[one.row], name=catalogue.names[one.row], **window.as_dict())
        for one in found
        for window in one.windows
    ]
    screening = Screening(
        objects_screened=count,
        objects_with_windows=len(found),
        objects_removable=sum(one.removed for one in found),
        ranking=ranking,
        catalogue_windows=sorted(windows, key=lambda window: window.start_s),
    )
    return screening, {catalogue.ids[one.row]: states[one.row] for one in found}
