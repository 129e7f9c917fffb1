"""A spiral's two ellipses and its pace, with whatever the keys leave out made definite."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.errors import InfeasibleError, InputError
from core.messages import Message
from core.plan import Ellipse, Plan
from core.plan.mean_ellipse import mean_ellipse
from core.planners.shared.clear_ellipse import zone_clearance
from core.planners.shared.ellipse_parameters import EllipseSpec
from core.planners.shared.keeping.course import DRIFT_PER_HEIGHT, along_the_vbar
from core.planners.shared.phase import Start
from core.planners.shared.safe.guard import Guard
from core.planners.spiral.parameters import FEWEST_REVOLUTIONS, MOST_REVOLUTIONS, SpiralPhase, resized
from core.units import length_text

# The chaser is on a safety ellipse if |sin ψ| is at least this, and each semi-axis this long.
_SEPARATED_SINE = 0.5
_SMALLEST_AXIS_M = 0.5
# It is on the first ellipse already if each length is right to this share of the size.
_SAME_SHARE = 0.1
# Past a Δa of so many radial semi-axes, the errors of the walk are as large as its clearance.
_HIGHEST_WALK = 2.0
# Where a missed burn can reach the zone, an open rate lets it drift this share of the way there.
_DRIFTED_SHARE = 0.5
# An open rate takes at least a revolution for each such change of size.
_RESIZE_PER_REV = 1.25


class Layout(NamedTuple):
    """`entry` is the ellipse to enter first, or None if the chaser is on it."""

    entry: EllipseSpec | None
    first: Ellipse
    last: Ellipse

    @property
    def distance_m(self) -> float:
        """How far ahead the centre goes."""
        return self.last.offset_m - self.first.offset_m


def layout_of(phase: SpiralPhase, start: Start) -> Layout:
    """Raises InputError if there is neither a size nor a safety ellipse to take one from."""
    present = _present_safety_ellipse(start)
    if present is None and phase.semi_major_m is None:
        raise InputError("is missing; the chaser is not on a safety ellipse yet", field="semi_major_m")
    usual = present or Ellipse(semi_major_m=2.0, cross_track_m=1.0, offset_m=float(start.relative[1]))
    first = resized(usual, phase.semi_major_m, phase.cross_track_m)
    if phase.from_m is not None:
        first = replace(first, offset_m=phase.from_m)
    entry = None
    if present is None or phase.phase_deg is not None or phase.entry_s is not None or _differ(first, present):
        first = replace(first, cross_track_phase=0.5 * math.pi)
        entry = EllipseSpec.model_construct(
            semi_major_m=first.semi_major_m,
            preset="passively-safe",
            cross_track_m=first.cross_track_m,
            phase_deg=phase.phase_deg,
            offset_m=first.offset_m,
        )
    last = resized(first, phase.final_semi_major_m, phase.final_cross_track_m)
    return Layout(entry, first, replace(last, offset_m=phase.to_m, is_safety_ellipse=True))


def _present_safety_ellipse(start: Start) -> Ellipse | None:
    """The ellipse that the last phase ended on, if it is e/i-separated, with ψ at the nearer right angle.

    It has the sizes that were planned, unless the chaser has strayed from them.
    """
    if start.ellipse is None:
        return None
    flown = mean_ellipse(start.fly(Plan(start_s=start.t_s, end_s=start.t_s)), start.t_s)
    sine = math.sin(flown.cross_track_phase)
    if abs(sine) < _SEPARATED_SINE or min(0.5 * flown.semi_major_m, flown.cross_track_m) < _SMALLEST_AXIS_M:
        return None
    sized = replace(start.ellipse, offset_m=flown.offset_m)
    if _differ(sized, flown):
        sized = flown
    return Ellipse(
        semi_major_m=sized.semi_major_m,
        cross_track_m=sized.cross_track_m,
        cross_track_phase=(0.5 if sine > 0.0 else 1.5) * math.pi,
        offset_m=flown.offset_m,
    )


def _differ(one: Ellipse, other: Ellipse) -> bool:
    return (
        abs(one.semi_major_m - other.semi_major_m) > _SAME_SHARE * one.semi_major_m
        or abs(one.cross_track_m - other.cross_track_m) > _SAME_SHARE * one.cross_track_m
        or abs(one.offset_m - other.offset_m) > _SAME_SHARE * one.semi_major_m
    )


def revolutions_of(phase: SpiralPhase, layout: Layout, period_s: float, guard: Guard) -> float:
    """From the entry to the end. The centre walks for one less, as it starts and stops half way through one.

    Raises InfeasibleError if the walk would be too fast for the ellipse, or would last too long.
    """
    distance_m = abs(layout.distance_m)
    smaller_m = min(layout.first.semi_major_m, layout.last.semi_major_m)
    if phase.revolutions is not None:
        revolutions = phase.revolutions
    elif phase.rate_m_per_rev is not None:
        revolutions = 1.0 + distance_m / phase.rate_m_per_rev
    else:
        resizing = abs(math.log(layout.last.semi_major_m / layout.first.semi_major_m, _RESIZE_PER_REV))
        rate = min(smaller_m, _safe_rate(layout, period_s, guard))
        revolutions = max(1.0 + distance_m / rate, resizing)
    revolutions = max(revolutions, FEWEST_REVOLUTIONS)
    if revolutions > MOST_REVOLUTIONS:
        raise InfeasibleError(
            Message(
                "a walk of {distance} would take {revolutions:,.0f} revolutions (limit {limit:,}); "
                "walk faster, or begin nearer",
                distance=length_text(distance_m),
                revolutions=revolutions,
                limit=MOST_REVOLUTIONS,
            )
        )
    fastest = _HIGHEST_WALK * 0.5 * smaller_m * DRIFT_PER_HEIGHT
    if distance_m > fastest * (revolutions - 1.0):
        raise InfeasibleError(
            Message(
                "an ellipse of this size stays clear of the V-bar up to {rate:,.0f} m a revolution, "
                "so the walk takes at least {revolutions:,.0f} revolutions; walk slower, or make it larger",
                rate=math.floor(fastest),
                revolutions=math.ceil(1.0 + distance_m / fastest),
            )
        )
    return revolutions


def _safe_rate(layout: Layout, period_s: float, guard: Guard) -> float:
    """The rate at which a missed stop does not reach the zone; any, if the ellipse goes round the zone."""
    if guard.keep_out is None or guard.passive_safety is None:
        return np.inf
    zone = guard.keep_out.zone
    clearance_m = zone_clearance(layout.last, zone)
    if clearance_m <= 0.0 or zone_clearance(layout.last, along_the_vbar(zone)) > 0.0:
        return np.inf
    return _DRIFTED_SHARE * clearance_m / (0.5 + guard.passive_safety.duration_s(period_s) / period_s)
