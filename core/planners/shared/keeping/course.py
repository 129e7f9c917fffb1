"""The ellipse that is asked for at each time, and what its corrections must stay clear of."""

import math
from dataclasses import dataclass, replace

import numpy as np

from core.orbit.constants import TURN
from core.plan import Ellipse
from core.plan.mean_ellipse import Tolerances, errors_of
from core.plan.zone import Zone
from core.planners.shared.clear_ellipse import zone_clearance

# A Δa moves the centre back by this many times itself in a revolution.
DRIFT_PER_HEIGHT = 1.5 * TURN
_ENDLESS_M = 1e8


@dataclass(frozen=True, kw_only=True)
class Course:
    """From `first` at `start_s` to `last` at `end_s`, with the sizes changing evenly.

    The centre walks at `rate_m_per_rev`, and is half way at half time. The sizes may be larger than asked by
    `oversize_share`, beyond their tolerance.
    """

    first: Ellipse
    last: Ellipse
    start_s: float
    end_s: float
    period_s: float
    tolerances: Tolerances
    rate_m_per_rev: float = 0.0
    oversize_share: float = 0.0

    @property
    def height_m(self) -> float:
        """The Δa that makes it walk."""
        return -self.rate_m_per_rev / DRIFT_PER_HEIGHT

    def asked(self, t_s: float) -> Ellipse:
        """The ellipse that is asked for at a time."""
        span = [self.start_s, self.end_s]
        revs_past_half_time = (t_s - 0.5 * sum(span)) / self.period_s
        half_way_m = 0.5 * (self.first.offset_m + self.last.offset_m)
        return replace(
            self.last,
            semi_major_m=float(np.interp(t_s, span, [self.first.semi_major_m, self.last.semi_major_m])),
            cross_track_m=float(np.interp(t_s, span, [self.first.cross_track_m, self.last.cross_track_m])),
            offset_m=half_way_m + self.rate_m_per_rev * revs_past_half_time,
        )

    def walking(self, t_s: float) -> Ellipse:
        """The ellipse to fly at a time, which is larger than the one asked for by what its Δa takes away.

        Seen along the V-bar it encloses that one, and has the same curvature at the apsis where they touch.
        One tangential impulse there starts or stops the walk.
        """
        asked = self.asked(t_s)
        if not self.rate_m_per_rev:
            return asked
        growth = 1.0 + 2.0 * abs(self.height_m) / asked.semi_major_m
        return replace(
            asked,
            semi_major_m=growth * asked.semi_major_m,
            cross_track_m=math.sqrt(growth) * asked.cross_track_m,
        )

    def strain(self, ellipse: Ellipse, t_s: float) -> float:
        """The largest error of the ellipse flown at a time, as a share of its tolerance."""
        wanted = self.walking(t_s)
        errors = errors_of(ellipse, wanted)
        errors = errors._replace(
            semi_major_m=_beyond_spare(errors.semi_major_m, self.oversize_share * wanted.semi_major_m),
            cross_track_m=_beyond_spare(errors.cross_track_m, self.oversize_share * wanted.cross_track_m),
        )
        return float(np.max(np.abs(errors) / self.tolerances.bounds(wanted)))

    def room(self, zone: Zone, *times: float) -> tuple[Zone, float]:
        """The zone to stay clear of at some times, and the least clearance from it of the asked ellipses.

        If they go round the zone's shadow along the V-bar, that is the zone: no drift along track reaches it.
        """
        ellipses = [self.asked(t_s) for t_s in times]
        shadow = along_the_vbar(zone)
        clearance_m = min(zone_clearance(ellipse, shadow) for ellipse in ellipses)
        if clearance_m > 0.0:
            return shadow, clearance_m
        return zone.solid, min(zone_clearance(ellipse, zone) for ellipse in ellipses)


def along_the_vbar(zone: Zone) -> Zone:
    """The zone, drawn out without end along track."""
    radial, _, cross_track = zone.half_m
    return Zone(np.array([radial, _ENDLESS_M, cross_track]), is_box=zone.is_box)


def _beyond_spare(error_m: float, spare_m: float) -> float:
    return error_m if error_m < 0.0 else max(error_m - spare_m, 0.0)
