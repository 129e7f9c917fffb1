"""What the pulses have done to the debris, measured on its flight."""

from typing import Any

import numpy as np

from core.messages import Message
from core.numerics import Array, norm
from core.orbit import EARTH_RADIUS
from core.orbit.elements import apsis_radii
from core.orbit.rtn import rtn_axes
from core.plan import Flight
from core.plan.charts import Chart, Curve
from core.plan.metrics import Metrics, metric
from core.planners.laser.gauss import gauss_perigees
from core.planners.laser.parameters import LaserPhase
from core.planners.laser.windows import OUT_OF_PLANE, RANGE, TO_VELOCITY, geometries

# An open orbit's apogee is given as this.
_FARTHEST_APOGEE_M = 1e12
_DRAWN_PULSES = 800


class Effect(Metrics):
    """Of a laser."""

    pulses: int = metric("Pulses")
    debris_dv_m_s: float = metric("Δv of the debris")
    perigee_km: float = metric("Perigee", "The debris's osculating altitude after the last pulse.")
    apogee_km: float = metric("Apogee", "Likewise.")
    removed: bool = metric("Removed", "Whether that perigee is down to `burn_up_perigee_km`.")
    fire_at_s: float | None = metric("Fire at", "The first pulse, after the phase's start.")
    energy_j: float | None = metric("Energy", "With `optics`.")


class BurstRow(Metrics):
    start_s: float = metric("Start")
    end_s: float = metric("End")
    pulses: int = metric("Pulses")
    dv_m_s: float = metric("Δv")
    perigee_km: float = metric("Perigee")


class Bursts(Metrics):
    """Of a laser that fires."""

    single_pulse_perigee_km: float = metric(
        "Single pulse perigee", "If the whole Δv came at once.", reference=True
    )
    single_pulse_apogee_km: float = metric("Single pulse apogee", "Likewise.", reference=True)
    gauss_perigee_km: float = metric("Perigee by Gauss's equations", reference=True)
    bursts: list[BurstRow] = metric("Bursts", "Where firing took place.", rows=BurstRow)


class PulseLog(Metrics):
    """A sheet with a row for each pulse. The orbit is the debris's, just after it."""

    title = Message("Pulses")

    pulse: Any = metric("Pulse")
    t_s: Array = metric("Time")
    range_km: Array = metric("Range")
    angle_to_velocity_deg: Array = metric("Angle to velocity")
    out_of_plane_deg: Array = metric("Out of plane")
    dv_m_s: Array = metric("Δv")
    dv_r_m_s: Array = metric("ΔvR")
    dv_t_m_s: Array = metric("ΔvT")
    dv_n_m_s: Array = metric("ΔvN")
    perigee_km: Array = metric("Perigee")
    apogee_km: Array = metric("Apogee")
    a_km: Array = metric("a")
    e: Array = metric("e")
    i_deg: Array = metric("i")


def _altitudes_km(states: Array) -> Array:
    """Of the perigee, and then of the apogee."""
    return (np.minimum(apsis_radii(states), _FARTHEST_APOGEE_M) - EARTH_RADIUS) / 1e3


def _pulses(flight: Flight) -> tuple[Array, Array]:
    """Their times, and their inertial Δv (n, 3)."""
    pulses = flight.plan.target_pulses
    assert pulses is not None
    return pulses[:, 0], pulses[:, 1:]


def effect_of(phase: LaserPhase, flight: Flight) -> Effect:
    """The totals, and the debris's orbit after the last pulse."""
    times, dvs = _pulses(flight)
    last_s = times[-1] if len(times) else flight.plan.start_s
    perigee, apogee = _altitudes_km(flight.target.states(last_s)).tolist()
    return Effect(
        pulses=len(times),
        debris_dv_m_s=float(np.linalg.norm(dvs, axis=1).sum()),
        perigee_km=perigee,
        apogee_km=apogee,
        removed=perigee <= phase.burn_up_perigee_km + 1e-6,
        fire_at_s=float(times[0] - flight.plan.start_s) if len(times) else None,
        energy_j=len(times) * phase.optics.pulse_energy_j if phase.optics else None,
    )


def pulse_log(flight: Flight) -> PulseLog:
    """The geometry and the outcome of each pulse."""
    times, dvs = _pulses(flight)
    states = flight.target.states(times)
    axes = rtn_axes(states)
    radial, along, normal = np.einsum("nij,nj->in", axes, dvs)
    beam = geometries(flight.target, flight.chaser, times)
    perigees, apogees = _altitudes_km(states)
    sizes = (perigees + apogees) / 2.0 + EARTH_RADIUS / 1e3
    return PulseLog(
        pulse=np.arange(1, len(times) + 1),
        t_s=times,
        range_km=beam[:, RANGE] / 1e3,
        angle_to_velocity_deg=np.degrees(beam[:, TO_VELOCITY]),
        out_of_plane_deg=np.degrees(beam[:, OUT_OF_PLANE]),
        dv_m_s=np.linalg.norm(dvs, axis=1),
        dv_r_m_s=radial,
        dv_t_m_s=along,
        dv_n_m_s=normal,
        perigee_km=perigees,
        apogee_km=apogees,
        a_km=sizes,
        e=(apogees - perigees) / (2.0 * sizes),
        i_deg=np.degrees(np.arccos(np.clip(axes[:, 2, 2], -1.0, 1.0))),
    )


def bursts_of(flight: Flight, log: PulseLog) -> tuple[Bursts, list[Chart]]:
    """The bursts beside the two quick models of them, and the charts by pulse. There must be a pulse."""
    times, dvs = _pulses(flight)
    dvs_rtn = np.column_stack([log.dv_r_m_s, log.dv_t_m_s, log.dv_n_m_s])
    rows = []
    gauss_radii = []
    for _, start_s, end_s, *_ in flight.plan.stages_of("firing"):
        burst = slice(np.searchsorted(times, start_s), np.searchsorted(times, end_s, "right"))
        gauss_radii.append(
            gauss_perigees(flight.target.states(start_s, before=True), times[burst], dvs_rtn[burst])
        )
        rows.append(
            BurstRow(
                start_s=start_s,
                end_s=end_s,
                pulses=len(times[burst]),
                dv_m_s=float(log.dv_m_s[burst].sum()),
                perigee_km=float(log.perigee_km[burst][-1]),
            )
        )
    gauss_km = (np.concatenate(gauss_radii) - EARTH_RADIUS) / 1e3
    all_at_once = flight.target.states(times[0], before=True)
    all_at_once[3:] += dvs[0] * log.dv_m_s.sum() / norm(dvs[0])
    single_perigee, single_apogee = _altitudes_km(all_at_once).tolist()
    bursts = Bursts(
        single_pulse_perigee_km=single_perigee,
        single_pulse_apogee_km=single_apogee,
        gauss_perigee_km=float(gauss_km[-1]),
        bursts=rows,
    )
    return bursts, _pulse_charts(log, gauss_km)


def _pulse_charts(log: PulseLog, gauss_km: Array) -> list[Chart]:
    picks = np.unique(np.linspace(0, len(gauss_km) - 1, _DRAWN_PULSES).astype(int))
    pulses = log.pulse[picks]
    altitudes = (
        Curve("perigee", pulses, log.perigee_km[picks]),
        Curve("apogee", pulses, log.apogee_km[picks]),
        Curve("a − R", pulses, log.a_km[picks] - EARTH_RADIUS / 1e3),
        Curve("Gauss's perigee", pulses, gauss_km[picks], "design"),
    )
    return [
        Chart(group="By pulse", title="Altitude (km)", x_label="Pulse", curves=altitudes),
        Chart(
            group="By pulse", title="Eccentricity", x_label="Pulse", curves=(Curve("", pulses, log.e[picks]),)
        ),
        Chart(
            group="By pulse",
            title="Inclination (°)",
            x_label="Pulse",
            curves=(Curve("", pulses, log.i_deg[picks]),),
        ),
    ]
