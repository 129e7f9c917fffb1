"""Running a Monte Carlo, and its statistics."""

import math
from collections.abc import Sequence

import numpy as np

from core.analysis.dispersion.course import fly_through, intervals_of
from core.analysis.dispersion.guidance import gains
from core.analysis.dispersion.parameters import Dispersion
from core.analysis.dispersion.samples import CHUNK_SAMPLES, Chunk, fly_chunk
from core.constraints.dispersed import confidence_interval
from core.errors import InputError
from core.numerics import Array
from core.orbit.constants import STANDARD_GRAVITY
from core.plan import Flight, MissionResult
from core.plan.analyses import Samples, Spread
from core.plan.charts import Chart, Curve
from core.plan.metrics import Metrics, metric
from core.plan.zone import Zone
from core.runtime.executor import executor_for
from core.runtime.monitor import Monitor


class DispersionMetrics(Metrics):
    """Of a Monte Carlo."""

    samples: int = metric("Samples")
    mean_dv_m_s: float = metric("Mean Δv")
    p99_dv_m_s: float = metric("Δv, 99th percentile")
    p99_miss_m: float = metric("Miss under {model}, 99th percentile", "From the plan's end.")
    final_sigma_m: list[float] = metric("1σ at the end, R, T, N")


class EntryMetrics(Metrics):
    """Of a Monte Carlo with a keep-out zone."""

    entry_probability: float = metric("Chance of entering the zone", "The share of the samples that do.")
    entry_interval: list[float] = metric("Its 95 % confidence interval", "Clopper and Pearson's.")


def disperse(
    settings: Dispersion, result: MissionResult, zones: Sequence[Zone | None], inputs: str, monitor: Monitor
) -> Spread:
    """Fly the samples of a whole mission. `zones` holds the zone to watch in each phase."""
    flight = result.flight
    assert flight is not None
    monitor.report(0.0, "Flying the errors")
    intervals = intervals_of(result, zones)
    forces = flight.dynamics.kernel_forces(result.duration_s)
    # Any compiling happens here, where it is reported.
    fly_through(intervals[-1], intervals[-1].nominal[None], np.eye(3)[None], forces)
    laws = gains(intervals, forces) if settings.guidance == "retarget" else [None] * len(intervals)
    calls = [
        (intervals, laws, forces, settings, number)
        for number in range(math.ceil(settings.samples / CHUNK_SAMPLES))
    ]
    chunks = []
    with executor_for(monitor) as executor:
        for chunk in executor.map(fly_chunk, calls):
            chunks.append(chunk)
            monitor.report(len(chunks) / len(calls), "Flying the errors")
    times = np.array([interval.edges[0] for interval in intervals])
    return _statistics(flight, times, chunks, tuple(zone is not None for zone in zones), inputs)


def _statistics(
    flight: Flight, times: Array, chunks: list[Chunk], watched: tuple[bool, ...], inputs: str
) -> Spread:
    impulsive_dvs = np.concatenate([chunk.impulsive_dvs for chunk in chunks])
    dvs = impulsive_dvs + np.concatenate([chunk.thrust_dvs for chunk in chunks])
    misses = np.concatenate([chunk.final_misses for chunk in chunks])
    entered = np.concatenate([chunk.entered for chunk in chunks])
    if not np.isfinite([dvs, misses]).all():
        raise InputError("the errors throw some samples off any orbit; make them smaller", field="dispersion")
    count = len(dvs)
    means = np.sum([chunk.offset_sums for chunk in chunks], axis=0) / count
    products = np.sum([chunk.offset_products for chunk in chunks], axis=0)
    covariances = (products - count * means[:, :, None] * means[:, None]) / (count - 1)
    sigmas = np.sqrt(np.maximum(np.diagonal(covariances, axis1=1, axis2=2), 0.0))
    groups: list[Metrics] = [
        DispersionMetrics(
            samples=count,
            mean_dv_m_s=float(dvs.mean()),
            p99_dv_m_s=float(np.percentile(dvs, 99.0)),
            p99_miss_m=float(np.percentile(misses, 99.0)),
            final_sigma_m=sigmas[-1].tolist(),
        )
    ]
    if any(watched):
        entries = int(entered.any(axis=1).sum())
        groups.append(
            EntryMetrics(
                entry_probability=entries / count, entry_interval=confidence_interval(entries, count)
            )
        )
    exhaust_speed = (flight.spacecraft.isp_s or math.inf) * STANDARD_GRAVITY
    depletions = impulsive_dvs / exhaust_speed + np.concatenate([chunk.thrust_depletions for chunk in chunks])
    planned = flight.relative_positions(times)
    return Spread(
        inputs=inputs,
        force_model=flight.dynamics.name,
        groups=tuple(groups),
        samples=Samples(entered=entered, watched=watched, depletions=depletions),
        charts=_charts(times, sigmas, dvs),
        times=times,
        means=planned + means,
        covariances=covariances,
        clouds=np.concatenate([chunk.cloud for chunk in chunks], axis=1) + planned[:, None],
    )


def _charts(times: Array, sigmas: Array, dvs: Array) -> tuple[Chart, ...]:
    by_axis = tuple(Curve(axis, times, 3.0 * sigma) for axis, sigma in zip("RTN", sigmas.T, strict=True))
    ranks = np.linspace(0.0, 100.0, 201)
    by_dv = Curve("", np.percentile(dvs, ranks), ranks)
    return (
        Chart(group="Errors", title="3σ of the position (m)", curves=by_axis),
        Chart(group="Errors", title="Samples that need no more (%)", x_label="Δv (m/s)", curves=(by_dv,)),
    )
