"""Monte Carlo: a flown mission again, many times, with errors of navigation and of the burns."""

import itertools
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.special import betaincinv

from core.analysis.dispersion.course import Interval, burnt, fly_through
from core.analysis.dispersion.guidance import deviations, gains
from core.analysis.parameters import Dispersion
from core.dynamics import Impulse
from core.dynamics.forces.model import Forces
from core.dynamics.propagation.trajectory import control_table
from core.errors import InputError
from core.numerics import Array
from core.orbit.rtn import rtn_axes
from core.plan import Flight, MissionResult
from core.plan.analyses import Spread
from core.plan.charts import Chart, Curve
from core.planners.shared.safety_parameters import KeepOut
from core.runtime.executor import executor_for
from core.runtime.monitor import Monitor

_CHUNK, _CLOUD_CHUNKS = 250, 4
_SNAPSHOTS = 24  # in each phase
_CONFIDENCE = 0.95


class _Flown(NamedTuple):
    """Each sample's Δv, least clearance and final miss; and its RTN offsets from the plan, as sums and
    whole.
    """

    totals: Array
    sums: Array
    products: Array
    offsets: Array


def _intervals(result: MissionResult, flight: Flight, zones: Sequence[KeepOut | None]) -> list[Interval]:
    """The last has no length; it holds any impulse at the end."""
    rows, plan = [m for phase in result.phases for m in phase.flight.maneuvers], flight.plan
    marks = [
        t for p in result.phases for t in np.linspace(p.plan.start_s, p.plan.end_s, _SNAPSHOTS + 1).tolist()
    ]
    times = np.unique(
        [*marks, *(m.t_s for m in rows), *(c.end_s for m in rows if m.duration_s for c in m.controls[-1:])]
    )
    edges, controls = control_table(
        0.0, plan.end_s, [Impulse(t, np.zeros(3)) for t in times.tolist()], plan.arcs, None
    )
    places, intervals = np.searchsorted(edges, times).tolist(), []
    for first, last in itertools.pairwise([*places, places[-1]]):
        t, end, own = float(edges[first]), float(edges[last]), controls[first : last + 1]
        phase = next((k for k, p in enumerate(result.phases) if p.plan.end_s > t), len(zones) - 1)
        spec, table = zones[phase], flight.target.steps
        rough = np.linalg.norm(own[:-1, 3:6], axis=1) + np.linalg.norm(own[:-1, 6:9], axis=1)
        around = slice(
            max(int(np.searchsorted(table[:, 0], t)) - 1, 0),
            int(np.searchsorted(table[:, 0], end, "right")) + 1,
        )
        intervals.append(
            Interval(
                edges=edges[first : last + 1],
                controls=own,
                impulses=[m.dv_rtn_m_s for m in rows if m.t_s == t and not m.duration_s],
                stretch=next(
                    (k for k, m in enumerate(rows) if m.duration_s and m.t_s <= t < m.controls[-1].end_s),
                    None,
                ),
                thrust_dv=float(rough @ np.diff(edges[first : last + 1])),
                may_correct=any(m.t_s == t for m in rows),
                nominal=flight.chaser.states(t, before=True),
                target=flight.target.states(t),
                zone=spec.zone() if spec else None,
                target_table=table[around] if spec else None,
            )
        )
    return intervals


def _burn_errors(random: np.random.Generator, settings: Dispersion, count: int) -> Array:
    """Matrices that scale a burn and turn it, by Rodrigues's formula."""
    turn = random.normal(0.0, math.radians(settings.pointing_deg), (count, 3))
    skew, angle = np.cross(np.eye(3), turn[:, None]), np.linalg.norm(turn, axis=1)[:, None, None] / np.pi
    rotation = np.eye(3) + np.sinc(angle) * skew + 0.5 * np.sinc(angle / 2.0) ** 2 * skew @ skew
    return np.array(random.normal(1.0, settings.burn_size_percent / 100.0, (count, 1, 1)) * rotation)


def _fly_chunk(
    intervals: list[Interval],
    laws: list[Array | None],
    forces: Forces,
    settings: Dispersion,
    number: int,
    monitor: Monitor,
) -> _Flown:
    count, random = (
        min(_CHUNK, settings.samples - number * _CHUNK),
        np.random.default_rng([settings.seed, number]),
    )
    sigmas = np.repeat([settings.navigation_m, settings.navigation_m_s], 3)

    def misjudged(at: Interval) -> Array:
        """An error in the rotating frame, as an inertial one."""
        error, target = random.normal(0.0, sigmas, (count, 6)), at.target
        error[:, 3:] += np.cross(np.cross(target[:3], target[3:]) / (target[:3] @ target[:3]), error[:, :3])
        return error

    # The plan was made from an estimate, so the truth starts off it.
    states: Array = intervals[0].nominal + misjudged(intervals[0])
    dv, clearance = np.zeros(count), np.full(count, np.inf)
    offsets, stretch = [], None
    errors: Array = np.tile(np.eye(3), (count, 1, 1))
    for interval, law in zip(intervals, laws, strict=True):
        monitor.check()
        offsets.append((states - interval.nominal)[:, :3] @ rtn_axes(interval.target).T)
        burns = [np.tile(impulse, (count, 1)) for impulse in interval.impulses]
        if law is not None and interval.edges[0] > 0.0:  # at the start, the estimate is the plan's own
            burns[-1:] = [
                deviations(states + misjudged(interval), interval.nominal) @ law.T + sum(burns[-1:])
            ]
        for burn in burns:
            done = np.einsum("nij,nj->ni", _burn_errors(random, settings, count), burn)
            states, dv = burnt(states, done), dv + np.linalg.norm(done, axis=1)
        if interval.stretch not in (None, stretch):
            stretch, errors = interval.stretch, _burn_errors(random, settings, count)
        states, least = fly_through(interval, states, errors, forces)
        dv, clearance = (
            dv + interval.thrust_dv * np.linalg.norm(errors[:, 0], axis=1),
            np.minimum(clearance, least),
        )
    rows = np.array(offsets)
    totals = np.column_stack([dv, clearance, np.linalg.norm(rows[-1], axis=1)])
    return _Flown(
        totals, rows.sum(axis=1), rows.transpose(0, 2, 1) @ rows, rows[:, : count * (number < _CLOUD_CHUNKS)]
    )


def entry_interval(entries: int, samples: int) -> list[float]:
    """Clopper and Pearson's, for the chance behind so many entries."""
    tail = (1.0 - _CONFIDENCE) / 2.0
    low = betaincinv(entries, samples - entries + 1, tail) if entries else 0.0
    return [
        float(low),
        float(betaincinv(entries + 1, samples - entries, 1.0 - tail)) if entries < samples else 1.0,
    ]


def disperse(
    settings: Dispersion,
    result: MissionResult,
    zones: Sequence[KeepOut | None],
    inputs: str,
    monitor: Monitor,
) -> Spread:
    """`zones` holds each phase's own."""
    flight, count = result.flight, settings.samples
    assert flight is not None
    monitor.report(0.0, "Flying the errors")
    zones = [settings.keep_out or zone for zone in zones]
    intervals, forces = _intervals(result, flight, zones), flight.dynamics.kernel_forces(result.duration_s)
    fly_through(
        intervals[-1], intervals[-1].nominal[None], np.eye(3)[None], forces
    )  # any compiling is reported here
    laws = gains(intervals, forces) if settings.guidance == "retarget" else [None] * len(intervals)
    calls, parts = [(intervals, laws, forces, settings, k) for k in range(math.ceil(count / _CHUNK))], []
    with executor_for(monitor) as executor:
        for part in executor.map(_fly_chunk, calls):
            parts.append(part)
            monitor.report(len(parts) / len(calls), "Flying the errors")
    dv, clearance, miss = np.concatenate([part.totals for part in parts]).T
    if not np.isfinite([dv, miss]).all():
        raise InputError("the errors throw some samples off any orbit; make them smaller", field="dispersion")
    times, means = (
        np.array([interval.edges[0] for interval in intervals]),
        np.sum([part.sums for part in parts], axis=0) / count,
    )
    covariances = (sum(part.products for part in parts) - count * means[:, :, None] * means[:, None]) / (
        count - 1
    )
    sigmas = np.sqrt(np.maximum(np.diagonal(covariances, axis1=1, axis2=2), 0.0))
    metrics: dict[str, Any] = {
        "samples": count,
        "mean_dv_m_s": float(dv.mean()),
        "p99_dv_m_s": float(np.percentile(dv, 99.0)),
        "p99_miss_m": float(np.percentile(miss, 99.0)),
        "final_sigma_m": sigmas[-1].tolist(),
    }
    if any(zones):
        entries = int((clearance < 0.0).sum())
        metrics |= {"entry_probability": entries / count, "entry_interval": entry_interval(entries, count)}
    ranks = np.linspace(0.0, 100.0, 201)
    charts = (
        Chart(
            group="Errors",
            title="3σ of the position (m)",
            curves=tuple(
                Curve(axis, times, 3.0 * sigma) for axis, sigma in zip("RTN", sigmas.T, strict=True)
            ),
        ),
        Chart(
            group="Errors",
            title="Samples that need no more (%)",
            x_label="Δv (m/s)",
            curves=(Curve("", np.percentile(dv, ranks), ranks),),
        ),
    )
    planned = flight.relative_states(times)[:, :3]
    clouds = np.concatenate([part.offsets for part in parts], axis=1) + planned[:, None]
    return Spread(inputs, metrics, charts, times, planned + means, covariances, clouds)
