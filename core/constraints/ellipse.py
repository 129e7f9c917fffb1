"""A fly-around keeps its size, its place and its distance from the target."""

from dataclasses import dataclass

import numpy as np

from core.constraints.assessment import Finding
from core.messages import Message
from core.numerics import Array
from core.numerics.search import Extreme, least
from core.orbit.constants import DAY, TURN
from core.plan import Check, Flight
from core.plan.mean_ellipse import KeptWithin, curved_positions, mean_ellipse
from core.plan.measures import (
    DISTANCE_TOLERANCE,
    drift_per_rev,
    farthest,
    first_exit,
    sample_times,
)
from core.plan.metrics import Metrics, metric
from core.plan.zone import POINT
from core.runtime.monitor import Monitor
from core.units import length_text

# It stays put if it drifts by less than this share of its size in a revolution.
_DRIFT_SHARE = 0.01
# Its size is the one asked for within this share; for the height, at least of the radial semi-axis.
_SIZE_SHARE = 0.1
_SIZE_ALLOWANCE_M = 1.0
_SIZE_SAMPLES = 128
# Its clearance has decayed at this share of what it was; one under that share of the size never was any.
_DECAYED_SHARE = 0.5
_NO_CLEARANCE_SHARE = 0.05
# A walking ellipse keeps this share of the distance from the V-bar that was asked for.
_WALK_SHARE = 0.8


def _entry_time(flight: Flight) -> float:
    return flight.plan.stages_of("ellipse")[0].start_s


def _from_the_vbar(flight: Flight, start_s: float, end_s: float | None = None) -> Extreme:
    """The least distance from the V-bar, which curves as the target's orbit does; and when."""

    def distances(t_s: Array) -> Array:
        positions = curved_positions(flight, t_s)
        return np.asarray(np.hypot(positions[..., 0], positions[..., 2]))

    return least(distances, sample_times(flight, start_s, end_s), DISTANCE_TOLERANCE)


class DriftMetrics(Metrics):
    """Of a fly-around."""

    drift_m_per_rev: float = metric(
        "Along-track drift",
        "The slope of the mean along-track position: after the last burn or, with station keeping, "
        "through the whole phase.",
    )


@dataclass(frozen=True)
class StaysPut:
    """The drift along track, over as many whole revolutions as the phase has, and at least two.

    With station keeping it is the drift that the corrections leave, and the centre may cross its tolerance.
    """

    kept_within: KeptWithin

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        plan = flight.plan
        entry_s = _entry_time(flight)
        period = flight.target_period_s
        revs = max(2, int((plan.end_s - entry_s) / period + 1e-3))
        size = farthest(flight, "RT", entry_s).value
        if plan.stages_of("keeping") and plan.ellipse is not None:
            first_s = entry_s
            crossing = 2.0 * self.kept_within.tolerances(plan.ellipse).offset_m / (revs - 1)
            share = max(_DRIFT_SHARE, crossing / max(size, _SIZE_ALLOWANCE_M))
        else:
            first_s = max([entry_s, *(row.t_s + row.duration_s for row in flight.maneuvers if row.dv_m_s)])
            share = _DRIFT_SHARE
        drift = drift_per_rev(flight.extended(first_s + revs * period), first_s, period, revs)
        limit = max(share * size, 1e-3)
        detail = Message(
            "drifts {drift:z,.2f} m a revolution (limit {share:.0%} of its size)",
            drift=drift,
            share=share,
        )
        return Finding(
            checks=[Check("stays put", abs(drift) <= limit, detail, required=False)],
            metrics=[DriftMetrics(drift_m_per_rev=drift)],
        )


@dataclass(frozen=True)
class EllipseSize:
    """The half length along track and the height across it, in the first revolution and in the last.

    A phase that ends before a revolution is over, as a transfer does, is followed on by coasting.
    """

    semi_major_m: float
    cross_track_m: float

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        entry_s = _entry_time(flight)
        period = flight.target_period_s
        whole = flight.extended(entry_s + period)
        starts = np.array([entry_s, max(whole.plan.end_s - period, entry_s)])
        paths = whole.relative_positions(np.linspace(starts, starts + period, _SIZE_SAMPLES, axis=-1))
        sizes = np.column_stack([0.5 * np.ptp(paths[..., 1], axis=1), abs(paths[..., 2]).max(axis=1)])
        asked = np.array([self.semi_major_m, self.cross_track_m])
        allowed = np.maximum(_SIZE_SHARE * np.maximum(asked, 0.5 * self.semi_major_m), _SIZE_ALLOWANCE_M)
        errors = (abs(sizes - asked) / allowed).max(axis=1)
        worst = int(errors.argmax())
        detail = Message(
            "{along} along track and {across} across it, where {asked_along} and {asked_across} "
            "were asked for",
            along=length_text(sizes[worst, 0]),
            across=length_text(sizes[worst, 1]),
            asked_along=length_text(self.semi_major_m),
            asked_across=length_text(self.cross_track_m),
        )
        t_s = min(float(starts[worst]), flight.plan.end_s)
        return Finding([Check("ellipse size", errors[worst] <= 1.0, detail, required=False, at_s=t_s)])


@dataclass(frozen=True)
class EllipseClearance:
    """The distance from the V-bar, which makes an ellipse passively safe, and that from the target.

    Each is held against the larger of the design's and the first revolution's. J2 turns an ellipse's plane
    and its apsides at different rates, so both can collapse while it stays in place.
    """

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        entry_s = _entry_time(flight)
        first_end_s = min(entry_s + flight.target_period_s, flight.plan.end_s)
        ellipse = flight.plan.ellipse
        design = ellipse.positions(np.linspace(0.0, TURN, 721)) if ellipse else np.zeros((1, 3))
        is_whole_rev = first_end_s - entry_s > 0.999 * flight.target_period_s
        from_vbar = float(np.hypot(design[:, 0], design[:, 2]).min())
        from_target = float(np.linalg.norm(design, axis=1).min())
        if is_whole_rev:
            from_vbar = max(from_vbar, _from_the_vbar(flight, entry_s, first_end_s).value)
            from_target = max(from_target, flight.least_clearance(POINT, entry_s, first_end_s).value)
        size = ellipse.semi_major_m if ellipse else farthest(flight, "RT", entry_s, first_end_s).value
        negligible = max(_NO_CLEARANCE_SHARE * size, _SIZE_ALLOWANCE_M)
        checks = []
        if from_vbar > negligible:
            distance, t_s = _from_the_vbar(flight, entry_s)
            detail = Message(
                "comes within {distance} of the V-bar, from {first} at first",
                distance=length_text(distance),
                first=length_text(from_vbar),
            )
            checks.append(
                Check("ellipse clearance", distance >= _DECAYED_SHARE * from_vbar, detail, False, t_s)
            )
        if from_target > negligible:
            distance, t_s = flight.least_clearance(POINT, entry_s)
            detail = Message(
                "comes within {distance} of the target, from {first} at first",
                distance=length_text(distance),
                first=length_text(from_target),
            )
            checks.append(
                Check("ellipse clearance", distance >= _DECAYED_SHARE * from_target, detail, False, t_s)
            )
        return Finding(sorted(checks, key=lambda check: check.ok)[:1])


class WalkClearanceMetrics(Metrics):
    """Of a spiral, from the entry on."""

    min_vbar_clearance_m: float = metric(
        "Min distance from the V-bar", "The V-bar curves here as the target's orbit does."
    )


@dataclass(frozen=True)
class WalkClearance:
    """A walking ellipse stays clear of the V-bar. `asked_m` is the least semi-axis, radial or cross-track."""

    asked_m: float

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        (walk,) = flight.plan.stages_of("walk")
        distance, t_s = _from_the_vbar(flight, walk.start_s)
        detail = Message(
            "comes within {distance} of the V-bar, where {asked} was asked for (limit {share:.0%})",
            distance=length_text(distance),
            asked=length_text(self.asked_m),
            share=_WALK_SHARE,
        )
        check = Check("V-bar clearance", distance >= _WALK_SHARE * self.asked_m, detail, False, t_s)
        return Finding([check], metrics=[WalkClearanceMetrics(min_vbar_clearance_m=distance)])


@dataclass(frozen=True)
class EllipseCentre:
    """The phase ends on an ellipse whose centre is at the offset asked for, to a tenth of its size."""

    offset_m: float
    semi_major_m: float

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        end_s = flight.plan.end_s
        error_m = abs(mean_ellipse(flight, end_s).offset_m - self.offset_m)
        allowed_m = max(_SIZE_SHARE * self.semi_major_m, _SIZE_ALLOWANCE_M)
        detail = Message(
            "ends {distance} from the offset asked for (limit {limit})",
            distance=length_text(error_m),
            limit=length_text(allowed_m),
        )
        return Finding([Check("ellipse centre", error_m <= allowed_m, detail, False, end_s)])


class EnvelopeMetrics(Metrics):
    """Of a fly-around with an envelope."""

    inside_envelope_days: float = metric(
        "Time inside the envelope", "From the entry, coasting on after the phase."
    )
    leaves_envelope: bool = metric("Leaves the envelope", "Within the time looked ahead.")


@dataclass(frozen=True)
class Envelope:
    """A cylinder about the target with a hole in it, watched for the whole phase and for `search_days`."""

    in_plane_m: float
    cross_track_m: float | None
    min_range_m: float
    search_days: float

    def margin(self, flight: Flight, t_s: Array) -> Array:
        """How far inside the flight is at each time."""
        x, y, z = np.moveaxis(flight.relative_positions(t_s), -1, 0)
        outer = np.minimum(self.in_plane_m - np.hypot(x, y), (self.cross_track_m or np.inf) - abs(z))
        return np.minimum(outer, np.sqrt(x * x + y * y + z * z) - self.min_range_m)

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        entry_s = _entry_time(flight)
        exit_s = first_exit(self.margin, flight, entry_s, entry_s + self.search_days * DAY, monitor)
        if exit_s is None:
            days = self.search_days
            check = Check("envelope", True, Message("still inside after {days:g} days", days=days), False)
        else:
            days = (exit_s - entry_s) / DAY
            detail = Message("leaves after {days:.2f} days", days=days)
            check = Check(
                "envelope", exit_s >= flight.plan.end_s, detail, False, min(exit_s, flight.plan.end_s)
            )
        return Finding(
            [check], metrics=[EnvelopeMetrics(inside_envelope_days=days, leaves_envelope=exit_s is not None)]
        )
