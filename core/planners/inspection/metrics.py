"""What is measured and plotted of an inspection's fly-around."""

import math
from typing import Any

import numpy as np

from core.numerics import Array, wrap
from core.orbit import Elements
from core.orbit.constants import DAY
from core.orbit.sky import shadow_margin
from core.plan import Check, Ellipse, Flight
from core.plan.charts import Chart, Curve, Map, limit_line
from core.plan.measures import highest, sample_times, spans_below_zero
from core.planners.inspection import lighting as light
from core.planners.shared.closed_orbit import first_exit
from core.planners.shared.phase import Start
from core.runtime.monitor import Monitor

_LOOK_AHEAD_DAYS, _LOOK_AHEAD_REVS = 180.0, 400.0


def design_elements(target: Elements, ellipse: Ellipse) -> dict[str, float]:
    """The chaser's Δe, Δω and ΔM for a planar ellipse (eq. 41); Δa, Δi and ΔΩ are zero.

    As printed it holds for a target at apogee. Here θ is counted from there, so it holds anywhere.
    """
    own = target.e + ellipse.semi_major_m / (2.0 * target.a) * np.exp(
        1j * (ellipse.phase + math.pi - target.mean_anomaly)
    )
    return {
        "design_delta_e": float(abs(own) - target.e),
        "design_delta_argp_deg": math.degrees(wrap(ellipse.offset_m / target.a - np.angle(own))),
        "design_delta_mean_anomaly_deg": math.degrees(np.angle(own)),
    }


def sun_chart(times: Array, limit: float, curves: tuple[Curve, ...], eclipses: Array | None = None) -> Chart:
    title = "Sun angle (°)" + ("; eclipses shaded" if eclipses is not None and len(eclipses) else "")
    return Chart(
        group="Light", title=title, curves=(*curves, limit_line(times, math.degrees(limit))), spans=eclipses
    )


def lighting(
    flight: Flight, arrival: Start, track: tuple[Array, light.SunTrack], limit: float, monitor: Monitor
) -> tuple[dict[str, Any], list[Check], tuple[Chart, ...], Array]:
    """Metrics, checks, charts, and the spans of phase that are lit on the date."""
    (times, sun), epoch, ellipse = track, arrival.epoch, flight.plan.ellipse
    assert ellipse is not None
    largest = highest(lambda t: light.sun_angles(epoch, flight, t), sample_times(flight, arrival.t_s))
    eclipses = spans_below_zero(
        lambda t: shadow_margin(epoch, t, flight.target.states(t)),
        sample_times(flight, arrival.t_s, per_step=48),
    )
    declinations = light.highest_declination(arrival) * np.linspace(-1.0, 1.0, 25)
    today = sun.lit_phases(ellipse, limit)
    year = light.widest_degrees(light.fixed_sun(declinations[::6]).lit_phases(ellipse, limit))
    ahead = min(_LOOK_AHEAD_DAYS * DAY, _LOOK_AHEAD_REVS * arrival.orbit.period)
    chaser = flight.chaser.states(arrival.t_s)
    lost = first_exit(
        lambda coasting, t: limit - light.sun_angles(epoch, coasting, t), arrival, chaser, ahead, monitor
    )
    declination = math.degrees(math.asin(sun.sun[0, 2] / np.linalg.norm(sun.sun[0])))
    metrics = {
        "max_sun_angle_deg": math.degrees(largest),
        "phase_limit_deg": 0.5 * (year[1] - year[0]) if year else 0.0,
        "lit_phases_all_year_deg": year,
        "lit_phases_on_the_date_deg": light.widest_degrees(today),
        "sun_declination_deg": declination,
        "good_light_days": (ahead if lost is None else lost - arrival.t_s) / DAY,
        "loses_the_light": lost is not None,
        "eclipses": [
            {"start_s": low, "end_s": high, "duration_s": high - low} for low, high in eclipses.tolist()
        ],
    }
    dark = f"the target is in shadow for {np.diff(eclipses).sum() / 60:,.0f} min" if len(eclipses) else "none"
    checks = [
        Check(
            "lighting",
            largest <= limit,
            f"Sun angle up to {math.degrees(largest):.1f}° (limit {math.degrees(limit):g}°)",
        ),
        Check("eclipses", not len(eclipses), dark, required=False),
    ]
    curves = (
        Curve(
            "flown", times, np.degrees(light.sun_angles(epoch, flight, np.minimum(times, flight.plan.end_s)))
        ),
        Curve("design", times, np.degrees(sun.angles(ellipse)), "design"),
    )
    # The map's Sun starts on +R, so the mark's phase is counted from where the real one is.
    phase = math.degrees(wrap(ellipse.phase + math.atan2(sun.sun[0, 1], sun.sun[0, 0])))
    grid = np.degrees(light.fixed_sun(declinations, 72).largest(ellipse, light.PHASES))
    chart = Chart(
        group="Light",
        title="Largest Sun angle (°), and the limit",
        x_label="Phase from the Sun (°)",
        y_label="Declination (°)",
        map=Map(
            np.degrees(light.PHASES),
            np.degrees(declinations),
            grid,
            math.degrees(limit),
            (phase, declination),
        ),
    )
    return metrics, checks, (sun_chart(times, limit, curves, eclipses), chart), today
