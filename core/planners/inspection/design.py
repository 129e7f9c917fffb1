"""What the design says of an inspection's ellipse: its elements, and when it is lit (Zhang et al. 2024)."""

import math

import numpy as np

from core.numerics import norm, wrap
from core.orbit import Elements
from core.plan import Ellipse
from core.plan.charts import Chart, Map
from core.plan.display import Display
from core.plan.metrics import Metrics, metric
from core.planners.inspection import lighting
from core.planners.shared.phase import Start

_DECLINATIONS = 25  # across the year, on the map
_YEAR_STRIDE = 6  # of those, for the interval that is lit all year
_MAP_POINTS_PER_REV = 72


class DesignElements(Metrics):
    """Of an inspection, as planned: the mean elements of a planar ellipse, less the target's."""

    design_delta_e: float = metric("Δe by design", reference=True)
    design_delta_argp_deg: float = metric("Δω by design", reference=True)
    design_delta_mean_anomaly_deg: float = metric("ΔM by design", reference=True)


class LitPhases(Metrics):
    """Of an inspection, as planned."""

    phase_limit_deg: float = metric(
        "Phase angle limit", "Half of the interval that is lit all year.", reference=True
    )
    lit_phases_all_year_deg: list[float] | None = metric(
        "Phase angles lit all year", "From and to.", reference=True
    )
    lit_phases_on_the_date_deg: list[float] | None = metric(
        "Phase angles lit on the date", "From and to.", reference=True
    )
    sun_declination_deg: float = metric("Sun declination", "From the target's orbit plane, on arrival.")


def design_elements(target: Elements, ellipse: Ellipse) -> DesignElements:
    """The chaser's Δe, Δω and ΔM for a planar ellipse (eq. 41); Δa, Δi and ΔΩ are zero.

    As printed it holds for a target at apogee. Here θ is counted from there, so it holds anywhere.
    """
    from_apogee = ellipse.phase + math.pi - target.mean_anomaly
    eccentricity = target.e + ellipse.semi_major_m / (2.0 * target.a) * np.exp(1j * from_apogee)
    return DesignElements(
        design_delta_e=float(abs(eccentricity) - target.e),
        design_delta_argp_deg=math.degrees(wrap(ellipse.offset_m / target.a - np.angle(eccentricity))),
        design_delta_mean_anomaly_deg=math.degrees(np.angle(eccentricity)),
    )


def lit_phases(
    arrival: Start, ellipse: Ellipse, sun: lighting.SunTrack, limit_deg: float
) -> tuple[LitPhases, Display]:
    """The phase angles of arrival that keep the Sun angle under its limit, and their map over the year."""
    limit = math.radians(limit_deg)
    declinations = lighting.highest_declination(arrival) * np.linspace(-1.0, 1.0, _DECLINATIONS)
    on_the_date = sun.lit_phases(ellipse, limit)
    all_year = lighting.widest_degrees(
        lighting.fixed_sun(declinations[::_YEAR_STRIDE]).lit_phases(ellipse, limit)
    )
    radial, along, normal = sun.sun[0] / norm(sun.sun[0])
    declination = math.degrees(math.asin(normal))
    metrics = LitPhases(
        phase_limit_deg=0.5 * (all_year[1] - all_year[0]) if all_year else 0.0,
        lit_phases_all_year_deg=all_year,
        lit_phases_on_the_date_deg=lighting.widest_degrees(on_the_date),
        sun_declination_deg=declination,
    )
    # The map's Sun starts on +R, so the mark's phase is counted from where the real one is.
    mark = (math.degrees(wrap(ellipse.phase + math.atan2(along, radial))), declination)
    largest = lighting.fixed_sun(declinations, _MAP_POINTS_PER_REV).largest(ellipse, lighting.PHASES)
    chart = Chart(
        group="Light",
        title="Largest Sun angle (°), and the limit",
        x_label="Phase from the Sun (°)",
        y_label="Declination (°)",
        map=Map(np.degrees(lighting.PHASES), np.degrees(declinations), np.degrees(largest), limit_deg, mark),
    )
    return metrics, Display((chart,), lit_phases=on_the_date)
