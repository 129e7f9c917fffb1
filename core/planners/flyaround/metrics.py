"""What is measured of a fly-around."""

from core.plan import Flight
from core.plan.measures import farthest, vbar_clearance
from core.plan.metrics import Metrics, metric
from core.plan.zone import POINT
from core.planners.flyaround.parameters import FlyaroundPhase
from core.planners.shared.element_differences import element_differences
from core.planners.shared.phase import Measurement, Start
from core.runtime.monitor import Monitor


class EntryChoice(Metrics):
    """Of a fly-around that has an entry, as planned."""

    method: str = metric("Method", "The design method that `auto` stood for.")
    entry: str = metric("Entry", "The entry that `auto` stood for.")


class EllipseExtent(Metrics):
    """Of a fly-around, from the entry on."""

    min_ellipse_range_m: float = metric("Min range on the ellipse")
    max_range_m: float = metric("Max range on the ellipse")
    max_in_plane_m: float = metric("Max distance in the plane")
    max_cross_track_m: float = metric("Max distance across track")
    min_vbar_clearance_m: float = metric("Min distance from the V-bar")


def measure(
    phase: FlyaroundPhase, start: Start, flight: Flight, design: None, monitor: Monitor
) -> Measurement:
    entry_s = flight.plan.stages_of("ellipse")[0].start_s
    extent = EllipseExtent(
        min_ellipse_range_m=flight.least_clearance(POINT, entry_s).value,
        max_range_m=farthest(flight, "RTN", entry_s).value,
        max_in_plane_m=farthest(flight, "RT", entry_s).value,
        max_cross_track_m=farthest(flight, "N", entry_s).value,
        min_vbar_clearance_m=vbar_clearance(flight, entry_s).value,
    )
    return Measurement([extent, element_differences(flight, entry_s)])
