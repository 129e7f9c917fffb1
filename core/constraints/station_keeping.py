"""A kept ellipse stays within its tolerances."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from core.constraints.assessment import Finding
from core.messages import Message, joined
from core.numerics import Array
from core.orbit.constants import DAY
from core.plan import Check, Flight
from core.plan.charts import Chart, Curve, limit_line
from core.plan.display import Display
from core.plan.mean_ellipse import EllipseErrors, KeptWithin, errors_of, mean_ellipse
from core.plan.metrics import Metrics, metric
from core.runtime.monitor import Monitor
from core.units import length_text

# Between two burns the errors change slowly, so each coast is sampled at its ends and at least this often.
_SAMPLES_PER_REV = 2
_FEWEST_STEPS = 2
_BEFORE_A_BURN_S = 1e-3


class StationKeepingMetrics(Metrics):
    """Of a fly-around with station keeping. The errors are those after its first revolution."""

    station_keeping_dv_m_s: float = metric("Δv of station keeping", "All that follows the entry.")
    station_keeping_dv_m_s_per_day: float = metric("Δv of station keeping, a day")
    station_keeping_burns: int = metric("Burns of station keeping")
    max_offset_error_m: float = metric("Max error of the along-track offset")
    max_semi_major_error_m: float = metric("Max error of the semi-major axis")
    max_cross_track_error_m: float = metric("Max error of the cross-track amplitude")
    max_cross_track_phase_error_deg: float | None = metric(
        "Max error of the cross-track phase", "Null for an ellipse too flat to have one."
    )


@dataclass(frozen=True)
class StationKeeping:
    """The mean ellipse against the plan's, if the plan keeps station.

    The first revolution is left out, as it takes that long to correct an ellipse that was handed over astray.
    """

    kept_within: KeptWithin

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        stages = flight.plan.stages_of("keeping")
        wanted = flight.plan.ellipse
        if not stages or wanted is None:
            return Finding()
        stage = stages[0]
        times = _sample_times(flight, min(stage.start_s + flight.target_period_s, stage.end_s), stage.end_s)
        errors = np.array([errors_of(mean_ellipse(flight, t_s), wanted) for t_s in times.tolist()])
        bounds = self.kept_within.tolerances(wanted).bounds(wanted)
        largest = EllipseErrors(*abs(errors).max(axis=0).tolist())
        strains = (abs(errors) / bounds).max(axis=1)
        check = Check(
            "station keeping",
            strains.max() <= 1.0,
            _detail(largest, bounds),
            False,
            float(times[strains.argmax()]),
        )
        burns = [row.dv_m_s for row in flight.maneuvers if row.t_s > stage.start_s and row.dv_m_s]
        metrics = StationKeepingMetrics(
            station_keeping_dv_m_s=float(sum(burns)),
            station_keeping_dv_m_s_per_day=sum(burns) * DAY / (stage.end_s - stage.start_s),
            station_keeping_burns=len(burns),
            max_offset_error_m=largest.offset_m,
            max_semi_major_error_m=largest.semi_major_m,
            max_cross_track_error_m=largest.cross_track_m,
            max_cross_track_phase_error_deg=math.degrees(largest.phasing) if _has_phasing(bounds) else None,
        )
        return Finding([check], metrics=[metrics], display=Display(_charts(times, errors, bounds)))


def _sample_times(flight: Flight, start_s: float, end_s: float) -> Array:
    burns = [impulse.t_s for impulse in flight.plan.impulses if start_s < impulse.t_s < end_s]
    edges = np.unique([start_s, *burns, end_s])
    times = [end_s]
    for first_s, last_s in itertools.pairwise(edges.tolist()):
        steps = max(math.ceil(_SAMPLES_PER_REV * (last_s - first_s) / flight.target_period_s), _FEWEST_STEPS)
        times += np.linspace(first_s, max(last_s - _BEFORE_A_BURN_S, first_s), steps + 1).tolist()
    return np.unique(times)


def _has_phasing(bounds: EllipseErrors) -> bool:
    return math.isfinite(bounds.phasing)


def _detail(largest: EllipseErrors, bounds: EllipseErrors) -> Message:
    detail = Message(
        "the centre strays by {centre} (limit {centre_limit}), the length by {length} ({length_limit}), "
        "the height by {height} ({height_limit})",
        centre=length_text(largest.offset_m),
        centre_limit=length_text(bounds.offset_m),
        length=length_text(largest.semi_major_m),
        length_limit=length_text(bounds.semi_major_m),
        height=length_text(largest.cross_track_m),
        height_limit=length_text(bounds.cross_track_m),
    )
    if not _has_phasing(bounds):
        return detail
    phasing = Message(
        "ψ by {angle:.1f}° ({limit:g}°)",
        angle=math.degrees(largest.phasing),
        limit=math.degrees(bounds.phasing),
    )
    return joined(", ", [detail, phasing])


def _charts(times: Array, errors: Array, bounds: EllipseErrors) -> tuple[Chart, ...]:
    def chart(title: str, values: Array, bound: float) -> Chart:
        curves = (Curve("", times, values), limit_line(times, bound), limit_line(times, -bound))
        return Chart(group="Station keeping", title=title, curves=curves)

    offsets, lengths, _, phasings = errors.T
    charts = [
        chart(Message("Error of the along-track offset (m)"), offsets, bounds.offset_m),
        chart(Message("Error of the semi-major axis (m)"), lengths, bounds.semi_major_m),
    ]
    if _has_phasing(bounds):
        title = Message("Error of the cross-track phase (°)")
        charts.append(chart(title, np.degrees(phasings), math.degrees(bounds.phasing)))
    return tuple(charts)
