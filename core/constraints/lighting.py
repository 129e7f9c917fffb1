"""The target is lit from behind the camera during a fly-around."""

import math
from dataclasses import dataclass

import numpy as np

from core.constraints.assessment import Finding
from core.messages import Message
from core.numerics import Array
from core.numerics.search import Extreme, greatest, spans_below_zero
from core.orbit.constants import DAY
from core.orbit.sky import shadow_margin, sun_position
from core.plan import Check, Flight
from core.plan.measures import ANGLE_TOLERANCE, first_exit, sample_times, sight_times
from core.plan.metrics import Metrics, metric
from core.runtime.monitor import Monitor

# Good light is watched for the shorter of these.
_LOOK_AHEAD_DAYS = 180.0
_LOOK_AHEAD_REVS = 400.0


def sun_angles(epoch: str, flight: Flight, times: Array) -> Array:
    """The angle at the target between the chaser and the Sun. Zero is light from behind the camera."""
    target = flight.target.states(times)[..., :3]
    to_chaser = flight.chaser.states(times)[..., :3] - target
    to_sun = sun_position(epoch, times) - target
    lengths = np.linalg.norm(to_chaser, axis=-1) * np.linalg.norm(to_sun, axis=-1)
    cosines = np.einsum("...i,...i", to_chaser, to_sun) / np.maximum(lengths, 1e-30)
    return np.arccos(np.clip(cosines, -1.0, 1.0))


def largest_sun_angle(epoch: str, flight: Flight, start_s: float) -> Extreme:
    """From a time to the flight's end, and when."""
    return greatest(lambda t: sun_angles(epoch, flight, t), sight_times(flight, start_s), ANGLE_TOLERANCE)


def eclipses(epoch: str, flight: Flight) -> Array:
    """The spans (n, 2) of the fly-around in which the target is in the Earth's shadow."""
    times = sample_times(flight, flight.plan.stages_of("ellipse")[0].start_s, per_step=8)
    return spans_below_zero(lambda t: shadow_margin(epoch, t, flight.target.states(t)), times)


class LightingMetrics(Metrics):
    """Of an inspection."""

    max_sun_angle_deg: float = metric("Max Sun angle", "At the target, between the chaser and the Sun.")
    good_light_days: float = metric("Good light", "From the arrival until the Sun angle passes its limit.")
    loses_the_light: bool = metric("Loses the light", "Within 180 days or 400 revolutions.")


@dataclass(frozen=True)
class Lighting:
    """The Sun angle on the ellipse."""

    epoch: str
    limit_deg: float

    def margin(self, flight: Flight, t_s: Array) -> Array:
        """By how much the Sun angle is under its limit at each time."""
        return math.radians(self.limit_deg) - sun_angles(self.epoch, flight, t_s)

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        arrival_s = flight.plan.stages_of("ellipse")[0].start_s
        angle, t_s = largest_sun_angle(self.epoch, flight, arrival_s)
        degrees = math.degrees(angle)
        look_ahead_s = min(_LOOK_AHEAD_DAYS * DAY, _LOOK_AHEAD_REVS * flight.target_period_s)
        lost_s = first_exit(self.margin, flight, arrival_s, arrival_s + look_ahead_s, monitor)
        metrics = LightingMetrics(
            max_sun_angle_deg=degrees,
            good_light_days=(look_ahead_s if lost_s is None else lost_s - arrival_s) / DAY,
            loses_the_light=lost_s is not None,
        )
        detail = Message(
            "Sun angle up to {angle:.1f}° (limit {limit:g}°)", angle=degrees, limit=self.limit_deg
        )
        return Finding([Check("lighting", degrees <= self.limit_deg, detail, at_s=t_s)], metrics=[metrics])


class EclipseRow(Metrics):
    start_s: float = metric("Start")
    end_s: float = metric("End")
    duration_s: float = metric("Duration")


class EclipseMetrics(Metrics):
    """Of an inspection."""

    eclipses: list[EclipseRow] = metric("Eclipses", "Of the target, during the fly-around.", rows=EclipseRow)


@dataclass(frozen=True)
class NoEclipse:
    """A target in the Earth's shadow cannot be seen, whatever the Sun angle."""

    epoch: str

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        spans = eclipses(self.epoch, flight).tolist()
        rows = [EclipseRow(start_s=start, end_s=end, duration_s=end - start) for start, end in spans]
        check = Check("eclipses", True, Message("none"), required=False)
        if rows:
            minutes = sum(row.duration_s for row in rows) / 60.0
            detail = Message("the target is in shadow for {minutes:,.0f} min", minutes=minutes)
            check = Check("eclipses", False, detail, required=False, at_s=rows[0].start_s)
        return Finding([check], metrics=[EclipseMetrics(eclipses=rows)])
