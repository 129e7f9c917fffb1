"""Flying one chunk of Monte Carlo samples through the whole mission."""

import math
from typing import NamedTuple

import numpy as np

from core.analysis.dispersion.course import Interval, burnt, fly_through
from core.analysis.dispersion.guidance import deviations
from core.analysis.dispersion.parameters import Dispersion
from core.dynamics.forces.model import Forces
from core.numerics import Array, Flags
from core.orbit.rtn import rtn_axes
from core.runtime.monitor import Monitor

# Each chunk has its own random stream, so that one seed gives one result on any number of workers.
CHUNK_SAMPLES = 250
_CHUNKS_IN_THE_CLOUD = 4


class Chunk(NamedTuple):
    """Offsets are the samples' RTN positions less the plan's, at the start of each interval."""

    impulsive_dvs: Array
    thrust_dvs: Array
    thrust_depletions: Array
    entered: Flags  # (samples, phases)
    final_misses: Array
    offset_sums: Array  # (intervals, 3)
    offset_products: Array  # (intervals, 3, 3)
    cloud: Array  # (intervals, samples, 3), with no samples after the first few chunks


def fly_chunk(
    intervals: list[Interval],
    laws: list[Array | None],
    forces: Forces,
    settings: Dispersion,
    number: int,
    monitor: Monitor,
) -> Chunk:
    """`laws` holds each interval's guidance gain, if it corrects. `number` counts the chunks from 0."""
    count = min(CHUNK_SAMPLES, settings.samples - number * CHUNK_SAMPLES)
    random = np.random.default_rng([settings.seed, number])
    # The plan was made from an estimate, so the truth starts off it.
    states: Array = intervals[0].nominal + _navigation_errors(random, settings, count, intervals[0].target)
    impulsive_dvs = np.zeros(count)
    thrust_dvs = np.zeros(count)
    thrust_depletions = np.zeros(count)
    entered = np.zeros((count, intervals[-1].phase + 1), dtype=bool)
    offsets = np.empty((len(intervals), count, 3))
    stretch = None
    thrust_errors: Array = np.tile(np.eye(3), (count, 1, 1))
    for index, (interval, law) in enumerate(zip(intervals, laws, strict=True)):
        monitor.check()
        offsets[index] = (states - interval.nominal)[:, :3] @ rtn_axes(interval.target).T
        commands = [np.tile(impulse, (count, 1)) for impulse in interval.impulses]
        if law is not None and interval.edges[0] > 0.0:  # at the start, the estimate is the plan's own
            estimates = states + _navigation_errors(random, settings, count, interval.target)
            correction = deviations(estimates, interval.nominal) @ law.T
            commands.append(correction + commands.pop() if commands else correction)
        for command in commands:
            executed = np.einsum("nij,nj->ni", _burn_errors(random, settings, count), command)
            states = burnt(states, executed)
            impulsive_dvs += np.linalg.norm(executed, axis=1)
        if interval.stretch not in (None, stretch):
            stretch = interval.stretch
            thrust_errors = _burn_errors(random, settings, count)
        states, has_entered = fly_through(interval, states, thrust_errors, forces)
        entered[:, interval.phase] |= has_entered
        thrust_scales = np.linalg.norm(thrust_errors[:, 0], axis=1)
        thrust_dvs += interval.thrust_dv * thrust_scales
        thrust_depletions += interval.thrust_depletion * thrust_scales
    return Chunk(
        impulsive_dvs=impulsive_dvs,
        thrust_dvs=thrust_dvs,
        thrust_depletions=thrust_depletions,
        entered=entered,
        final_misses=np.linalg.norm(offsets[-1], axis=1),
        offset_sums=offsets.sum(axis=1),
        offset_products=offsets.transpose(0, 2, 1) @ offsets,
        cloud=offsets if number < _CHUNKS_IN_THE_CLOUD else offsets[:, :0].copy(),
    )


def _navigation_errors(random: np.random.Generator, settings: Dispersion, count: int, target: Array) -> Array:
    """Errors (count, 6) of a state in the target's rotating frame, as inertial ones."""
    errors = random.normal(0.0, np.repeat([settings.navigation_m, settings.navigation_m_s], 3), (count, 6))
    frame_rate = np.cross(target[:3], target[3:]) / (target[:3] @ target[:3])
    errors[:, 3:] += np.cross(frame_rate, errors[:, :3])
    return errors


def _burn_errors(random: np.random.Generator, settings: Dispersion, count: int) -> Array:
    """Matrices (count, 3, 3) that scale a burn and turn it, by Rodrigues's formula."""
    turns = random.normal(0.0, math.radians(settings.pointing_deg), (count, 3))
    skew = np.cross(np.eye(3), turns[:, None])
    half_turns = np.linalg.norm(turns, axis=1)[:, None, None] / np.pi
    rotations = np.eye(3) + np.sinc(half_turns) * skew + 0.5 * np.sinc(half_turns / 2.0) ** 2 * skew @ skew
    scales = random.normal(1.0, settings.burn_size_percent / 100.0, (count, 1, 1))
    return np.array(scales * rotations)
