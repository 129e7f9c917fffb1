"""Planning a laser phase: find the windows, fire, fly the pulses again, and measure the debris."""

import itertools
from typing import Any

import numpy as np

from core.numerics import Array, norm
from core.orbit import EARTH_RADIUS
from core.orbit.elements import apsis_radii
from core.orbit.rtn import rtn_axes
from core.plan import Check, Event, Flight, Plan
from core.plan.charts import Chart, Curve
from core.plan.display import Display
from core.planners.laser import passes
from core.planners.laser.firing import Firing, Gun
from core.planners.laser.gauss import gauss_perigees
from core.planners.laser.parameters import LaserPhase
from core.planners.laser.screening import screen
from core.planners.laser.windows import find_windows, geometries
from core.planners.shared.phase import Outcome, Start
from core.runtime.monitor import Monitor


def _altitudes_km(states: Array) -> Array:
    """Perigee, then apogee; an open orbit's is capped."""
    return (np.minimum(apsis_radii(states), 1e12) - EARTH_RADIUS) / 1e3


def plan_laser(phase: LaserPhase, start: Start, monitor: Monitor) -> Outcome:
    end, share = start.t_s + phase.search_s, 0.05 if phase.catalogue else 1.0
    quiet = start.fly(Plan(start_s=start.t_s, end_s=end))
    debris, platform = quiet.target, quiet.chaser
    gun = Gun(phase, platform, start.target_dynamics, monitor.part(0.0, share))
    windows, (nearest, when) = (
        find_windows(debris, platform, gun.limits),
        passes.closest_pass(debris, platform),
    )
    firing, fire_at = Firing([], gun.floor), start.t_s + (phase.fire_at_s or 0.0)
    if len(windows):
        fire_at = gun.best_start(debris, windows) if phase.fire_at_s is None else fire_at
        firing = gun.fire(debris, fire_at)
    events = tuple(Event(float(log[0, 0]), "Firing") for log in firing.logs)
    flight = start.fly(Plan(start_s=start.t_s, end_s=end, target_pulses=firing.log[:, :4], events=events))
    metrics = {
        "windows": passes.window_rows(debris, platform, windows),
        "min_range_km": nearest / 1e3,
        "closest_at_s": when,
    }
    effect, sheet, charts = _effect(phase, flight, firing)
    found = (
        f"{len(windows)} found" if len(windows) else passes.why_no_window(phase, debris, platform, gun.limits)
    )
    detail = f"perigee {effect['perigee_km']:,.1f} km after {effect['pulses']:,} pulses"
    detail += f" (burn-up at {phase.burn_up_perigee_km:g} km)"
    checks = [Check("windows", bool(len(windows)), found, required=False)]
    if len(windows):
        detail += "; max_pulses stopped it" * (effect["pulses"] == phase.max_pulses and not effect["removed"])
        checks.append(Check("burn-up", effect["removed"], detail, required=False))
    about = windows if len(windows) else np.array([[when - 20.0, when + 20.0]])
    chosen = min(int(np.searchsorted(about[:, 1], fire_at)), len(about) - 1)
    style: dict[str, Any] = {"spans": windows, "marker": (fire_at, "fire_at_s") if len(windows) else None}
    sweeps, sweep_charts = passes.sweep(phase, start, debris, gun.limits, monitor)
    charts = [
        *passes.pass_charts(
            "Firing pass",
            debris,
            {"": platform},
            about[[chosen]],
            gun.limits,
            True,
            **style,
        ),
        *passes.pass_charts("Whole search", debris, {"": platform}, about, gun.limits, **style),
        *charts,
        *sweep_charts,
    ]
    screened, objects = screen(gun, start, monitor.part(share, 1.0)) if phase.catalogue else ({}, {})
    spans = np.array([log[[0, -1], 0] for log in firing.logs]).reshape(-1, 2)
    ends = (
        {
            "before": flight.target.states(spans[0, 0], before=True),
            "after": flight.target.states(spans[-1, 1]),
        }
        if len(spans)
        else {}
    )
    display = Display(
        tuple(charts),
        focus_m=gun.limits[0],
        orbits=ends,
        beam_spans=spans,
        sheets={"pulses": sheet},
        objects=objects,
    )
    return Outcome(flight, effect | metrics | sweeps | screened, checks, display)


def _effect(
    phase: LaserPhase, flight: Flight, firing: Firing
) -> tuple[dict[str, Any], dict[str, Array], list[Chart]]:
    """Metrics, the firing log and its charts, all from the flown debris."""
    times, pulses = firing.log[:, 0], firing.log[:, 1:4]
    states, sizes = flight.target.states(times), np.linalg.norm(pulses, axis=1)
    perigee, apogee = _altitudes_km(
        states[-1] if len(times) else flight.target.states(flight.plan.start_s)
    ).tolist()
    metrics = {
        "pulses": len(times),
        "debris_dv_m_s": float(sizes.sum()),
        "perigee_km": perigee,
        "apogee_km": apogee,
        "removed": perigee <= phase.burn_up_perigee_km + 1e-6,
        "fire_at_s": float(times[0] - flight.plan.start_s) if len(times) else None,
        "energy_j": len(times) * phase.optics.pulse_energy_j if phase.optics else None,
    }
    perigees, apogees = _altitudes_km(states)
    axes, sight = rtn_axes(states), geometries(flight.target, flight.chaser, times)
    rtn, middle = np.einsum("nij,nj->ni", axes, pulses), (perigees + apogees) / 2.0 + EARTH_RADIUS / 1e3
    sheet = {
        "pulse": np.arange(1, len(times) + 1),
        "t_s": times,
        "range_km": sight[:, 0] / 1e3,
        "angle_to_velocity_deg": np.degrees(sight[:, 1]),
        "out_of_plane_deg": np.degrees(sight[:, 2]),
        "dv_m_s": sizes,
        **dict(zip(("dv_r_m_s", "dv_t_m_s", "dv_n_m_s"), rtn.T, strict=True)),
        "perigee_km": perigees,
        "apogee_km": apogees,
        "a_km": middle,
        "e": (apogees - perigees) / (2.0 * middle),
        "i_deg": np.degrees(np.arccos(np.clip(axes[:, 2, 2], -1.0, 1.0))),
    }
    if not len(times):
        return metrics, sheet, []
    edges = np.cumsum([0, *map(len, firing.logs)]).tolist()
    bursts = [slice(*pair) for pair in itertools.pairwise(edges)]
    quick = np.concatenate(
        [gauss_perigees(flight.target.states(times[b.start], before=True), times[b], rtn[b]) for b in bursts]
    )
    quick = (quick - EARTH_RADIUS) / 1e3
    single = flight.target.states(times[0], before=True)
    single[3:] += pulses[0] * sizes.sum() / norm(pulses[0])
    metrics |= dict(
        zip(
            ("single_pulse_perigee_km", "single_pulse_apogee_km"), _altitudes_km(single).tolist(), strict=True
        )
    )
    metrics["gauss_perigee_km"] = float(quick[-1])
    metrics["bursts"] = [
        {
            "start_s": float(times[b.start]),
            "end_s": float(times[b.stop - 1]),
            "pulses": b.stop - b.start,
            "dv_m_s": float(sizes[b].sum()),
            "perigee_km": float(perigees[b.stop - 1]),
        }
        for b in bursts
    ]
    return metrics, sheet, _pulse_charts(sheet, quick)


def _pulse_charts(sheet: dict[str, Array], quick: Array) -> list[Chart]:
    picks = np.unique(np.linspace(0, len(quick) - 1, 800).astype(int))

    def curve(name: str, values: Array, style: Any = "flown") -> Curve:
        return Curve(name, sheet["pulse"][picks], values[picks], style)

    heights = (
        curve("perigee", sheet["perigee_km"]),
        curve("apogee", sheet["apogee_km"]),
        curve("a − R", sheet["a_km"] - EARTH_RADIUS / 1e3),
        curve("Gauss's perigee", quick, "design"),
    )
    panels = {
        "Altitude (km)": heights,
        "Eccentricity": (curve("", sheet["e"]),),
        "Inclination (°)": (curve("", sheet["i_deg"]),),
    }
    return [
        Chart(group="By pulse", title=title, x_label="Pulse", curves=curves)
        for title, curves in panels.items()
    ]
