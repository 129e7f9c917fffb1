"""The judge's own searches: for a least value along a flight, and for the worst drift after a failure."""

import itertools
import math
from typing import NamedTuple

import numpy as np

from tests.verdicts.replay import Path, anomalistic_period, conic, norm, sum_series, taylor_steps, to_rtn

JUST_S = 1e-7  # so long before an impulse, the state is still that before it
_SAMPLES_PER_STEP = 6  # of the integrator, whose steps are shorter at perigee
_CHORD_SHARE = 0.05  # of the range: the most that the chaser may move between samples
_SHORTEST_CHORD_M = 1e-3
_ZOOM = np.linspace(0.0, 1.0, 9)
_ZOOM_ROUNDS = 10  # each narrows a bracket fourfold

_CELLS_PER_REV = 8
_THRUST_CHANGE = 0.3  # a cell of failure moments ends where the thrust has changed by this share
_DRIFT_GAIN = 5.0  # a change of velocity moves a circular drift by under 4.3 times itself times the time
_BISECTIONS = 40
_GAP_SHARE = 0.003  # the drift search ends when its bounds are this near: a share of the value,
_GAP_M = 1e-3  # or a distance
_MOST_CELLS = 20_000  # beyond this it ends too, with bounds that are wider but still true
_PERIOD_DOUBT = 2e-5  # theories of the mean period differ by a few times J2²
_NODES = np.array([0.0, 0.5, 1.0])  # where a cell is sampled, in each direction


def sample_times(flight):
    """Return times that resolve the flight: both sides of each control, and finely through a close pass."""
    edges = np.unique([*flight.chaser.step_starts, *flight.target.step_starts, flight.end_s])
    grid = edges[:-1, None] + np.diff(edges)[:, None] * np.arange(_SAMPLES_PER_STEP) / _SAMPLES_PER_STEP
    before_impulses = [max(impulse["t_s"] - JUST_S, flight.start_s) for impulse in flight.impulses]
    times = np.unique([*grid.ravel(), *before_impulses, flight.end_s])
    points = flight.positions(times)
    while True:
        ranges = norm(points)
        allowed = np.maximum(_CHORD_SHARE * np.minimum(ranges[:-1], ranges[1:]), _SHORTEST_CHORD_M)
        coarse = np.flatnonzero((norm(np.diff(points, axis=0)) > allowed) & (np.diff(times) > JUST_S))
        if not coarse.size:
            return times
        middles = 0.5 * (times[coarse] + times[coarse + 1])
        times = np.insert(times, coarse + 1, middles)
        points = np.insert(points, coarse + 1, flight.positions(middles), axis=0)


def dips(function, times):
    """Return the values and times of all the local minima that the samples bracket, each one refined."""
    values = np.concatenate([[np.inf], function(times), [np.inf]])
    found = np.flatnonzero((values[1:-1] < values[:-2]) & (values[1:-1] <= values[2:]))
    best = values[found + 1]
    best_times = times[found]
    # The two sides of an impulse differ only by rounding, so neither brackets the other.
    low = times[np.maximum(np.searchsorted(times, best_times - 2 * JUST_S) - 1, 0)]
    high = times[np.minimum(np.searchsorted(times, best_times + 2 * JUST_S, "right"), len(times) - 1)]
    rows = np.arange(len(found))
    for _ in range(_ZOOM_ROUNDS):
        # The samples are uneven, so each side of the best time gets its own.
        left = low[:, None] + (best_times - low)[:, None] * _ZOOM[:-1:2]
        right = best_times[:, None] + (high - best_times)[:, None] * _ZOOM[::2]
        trials = np.hstack([left, right])
        tried = function(trials)
        # At an end of the span one side's trials coincide; the middle one of them keeps the bracket open.
        middle = len(_ZOOM) // 2
        columns = np.where(tried[:, middle] <= tried.min(axis=1), middle, tried.argmin(axis=1))
        best = tried[rows, columns]
        best_times = trials[rows, columns]
        low = trials[rows, np.maximum(columns - 1, 0)]
        high = trials[rows, np.minimum(columns + 1, len(_ZOOM) - 1)]
    return best, best_times


def least(function, times):
    """Return the least value of a function of time over the span of the samples."""
    return float(dips(function, times)[0].min())


def greatest(function, times):
    return -least(lambda t: -function(t), times)


def crossings(function, times):
    """Return the times at which a function changes sign, however briefly it does so at a dip or a peak."""
    times = np.unique([*times, *dips(function, times)[1], *dips(lambda t: -function(t), times)[1]])
    positive = function(times) > 0.0
    changes = np.flatnonzero(positive[1:] != positive[:-1])
    low = times[changes]
    high = times[changes + 1]
    for _ in range(_BISECTIONS if changes.size else 0):
        middle = 0.5 * (low + high)
        is_before = (function(middle) > 0.0) == positive[changes]
        low = np.where(is_before, middle, low)
        high = np.where(is_before, high, middle)
    return high


def negative_spans(function, times):
    """Return the first and last time of each span in which a function is not positive."""
    edges = [times[0], *crossings(function, times), times[-1]]
    return [span for span in itertools.pairwise(edges) if function(np.mean(span)) <= 0.0]


class Bounds(NamedTuple):
    """A true value lies between `low` and `high`."""

    low: float
    high: float


class WorstDrift(NamedTuple):
    clearance: Bounds
    failure_s: float


class Drifts:
    """The free drifts that follow a loss of all thrust, as a surface over failure moment and time.

    A zone is convex, so it lies behind each of its supporting planes. A cell of the surface therefore
    clears the zone by at least its least height over the plane that faces its centre, less its curvature.
    Cells that cannot beat the best point so far are dropped and the others halved, so a window of failure
    moments is found however thin it is.

    The surface has a crease at each moment when the thrust changes. Creases can cancel the curvature that
    a cell's nodes show, so each is allowed for by the size of its change.

    With `spans`, only the failures within those pairs of times count.
    """

    def __init__(self, flight, drift_s=None, spans=None):
        self._flight = flight
        self._spans = [(flight.start_s, flight.end_s)] if spans is None else spans
        self._eccentricity = conic(flight.target.initial)[1]
        self._thrusts = np.array([_thrust(arcs) for arcs in flight.chaser.active_arcs]).reshape(-1, 2, 3)
        self._period = anomalistic_period(flight.target.initial, flight.j2)
        doubt = 0.0 if drift_s else _PERIOD_DOUBT
        self._longest_s = (drift_s or 2 * self._period) * (1 + doubt)
        self._shortest_s = (drift_s or 2 * self._period) * (1 - doubt)
        horizon = flight.end_s + self._longest_s
        self._target = Path(flight.target.initial, flight.start_s, horizon, flight.j2, flight.pulses)
        self._flown = {}

    def _drift(self, moment):
        """Return the steps of one drift. A moment outside the phase is before, or after, all its burns."""
        if moment not in self._flown:
            flight = self._flight
            state = flight.chaser.states(moment)
            if moment < flight.start_s:
                state = flight.chaser.initial
            elif moment > flight.end_s:
                state = flight.chaser.final
            start = min(max(moment, flight.start_s), flight.end_s)
            starts, series, _ = taylor_steps(state, start, start + self._longest_s, flight.j2)
            self._flown[moment] = (starts, series[:, :3])
        return self._flown[moment]

    def _positions(self, moments, times, duration_s):
        """Return RTN positions at the times, which are held within the drifts from the moments."""
        begins = np.clip(moments, self._flight.start_s, self._flight.end_s)
        times = np.clip(times, begins, begins + duration_s)
        distinct, owners = np.unique(moments, return_inverse=True)
        starts, series = zip(*map(self._drift, distinct.tolist()), strict=True)
        # With the drifts laid end to end in time, one search finds each point's step.
        stride = 2 * (self._flight.end_s + self._longest_s)
        laid_out = np.concatenate([own + number * stride for number, own in enumerate(starts)])
        steps = np.searchsorted(laid_out, times + owners.reshape(times.shape) * stride, "right") - 1
        chaser = sum_series(np.concatenate(series), steps, times - np.concatenate(starts)[steps])
        target = self._target.states(times)
        return to_rtn(target, chaser - target[..., :3])

    def _smooth_spans(self):
        """Yield the spans of failure moments that hold no impulse and no marked change of thrust."""
        flight = self._flight
        kicked = {impulse["t_s"] for impulse in flight.impulses}
        first = flight.start_s
        reference = None
        for edge, thrust in zip(flight.chaser.edges[:-1], self._thrusts.sum(axis=1), strict=True):
            if reference is None:
                reference = thrust
            elif edge in kicked or norm(thrust - reference) > _THRUST_CHANGE * norm(reference):
                yield first, max(first, edge - JUST_S)
                first = edge
                reference = thrust
        yield first, flight.end_s
        for moment in (flight.start_s - JUST_S, flight.end_s + JUST_S):
            yield moment, moment

    def _counted_spans(self):
        """Yield the parts of the smooth spans whose failures count."""
        for (first, last), (start_s, end_s) in itertools.product(self._smooth_spans(), self._spans):
            start_s = -math.inf if start_s <= self._flight.start_s else start_s
            end_s = math.inf if end_s >= self._flight.end_s else end_s
            if max(first, start_s) <= min(last, end_s):
                yield max(first, start_s), min(last, end_s)

    def _crease_sags(self, cells):
        """Return how far the changes of thrust within each cell may lower it, beyond what its nodes show.

        A change of slope s in a cell of width w sags by s w / 8 between nodes, and hides s w / 16 more.
        """
        edges = self._flight.chaser.edges[1:-1]
        totals = np.cumsum([0.0, *norm(np.diff(self._thrusts, axis=0)).sum(axis=1)])
        first, last = cells[:, 0].T
        changes = totals[np.searchsorted(edges, last)] - totals[np.searchsorted(edges, first, "right")]
        gain = _DRIFT_GAIN * (1 + self._eccentricity) / (1 - self._eccentricity)
        slopes = gain * np.maximum(changes, 0.0) * np.clip(cells[:, 1, 1] - first, 0.0, self._longest_s)
        return 3 / 16 * slopes * (last - first)

    def _halved(self, cells, points, is_creased):
        """Return the halves of each cell, cut across the direction in which its points (n, 3, 3, 3) spread.

        A creased cell is cut at its middle crease.
        """
        spreads = [norm(np.diff(points, axis=axis)).max(axis=(1, 2), initial=0.0) for axis in (1, 2)]
        rows = np.arange(len(cells))
        directions = np.where(is_creased, 0, np.argmax(spreads, axis=0))
        cuts = 0.5 * cells[rows, directions, 0] + 0.5 * cells[rows, directions, 1]
        edges = self._flight.chaser.edges
        earliest, latest = cells[is_creased, 0].T
        middles = (np.searchsorted(edges, earliest, "right") + np.searchsorted(edges, latest) - 1) // 2
        cuts[is_creased] = edges[middles]
        first = cells.copy()
        second = cells.copy()
        first[rows, directions, 1] = cuts
        second[rows, directions, 0] = cuts
        return np.concatenate([first, second])

    def _first_cells(self):
        """Return cells (n, 2, 2): the first and last failure moment, then the first and last time."""
        size = self._period / _CELLS_PER_REV * (1 - self._eccentricity) ** 1.5
        cells = []
        for first, last in self._counted_spans():
            pieces = max(1, math.ceil((last - first) / size))
            for moments in itertools.pairwise(np.linspace(first, last, pieces + 1)):
                end = moments[1] + self._longest_s
                times = np.linspace(moments[0], end, math.ceil((end - moments[0]) / size) + 1)
                cells += [(moments, span) for span in itertools.pairwise(times)]
        return np.array(cells)

    def worst(self, zone):
        """Return bounds on the least clearance over all failure moments and times, and that moment."""
        cells = self._first_cells()
        best = math.inf
        floor = math.inf
        while len(cells):
            nodes = cells[..., :1] * (1 - _NODES) + cells[..., 1:] * _NODES
            moments, times = np.broadcast_arrays(nodes[:, 0, :, None], nodes[:, 1, None, :])
            points = self._positions(moments, times, self._longest_s)
            centres = points[:, 1, 1]
            normals, offsets = zone.support(centres)
            heights = np.einsum("nijk,nk->nij", points, normals) - np.reshape(offsets, (-1, 1, 1))
            lowest = heights.reshape(len(cells), -1).argmin(axis=1)
            lowest = (np.arange(len(cells)), *np.unravel_index(lowest, (3, 3)))
            for nodes_tried in (lowest, (slice(None), 1, 1)):
                clearances = zone.clearance(points[nodes_tried])
                if clearances.min() < best:
                    best = float(clearances.min())
                    moment = moments[nodes_tried][clearances.argmin()]
                    time = times[nodes_tried][clearances.argmin()]
            # A second difference bounds the sag between nodes even across one kink; it is 8 times too much
            # where the surface is smooth.
            sags = [abs(np.diff(heights, 2, axis=axis)).max(axis=(1, 2)) for axis in (1, 2)]
            creases = self._crease_sags(cells)
            bounds = heights[lowest] - sum(sags) - creases
            alive = bounds < best - max(_GAP_M, _GAP_SHARE * abs(best))
            if best < 0.0 and not zone.exact_inside:
                floor = -math.inf
                break
            if alive.sum() > _MOST_CELLS:
                alive[:] = False
            floor = min(floor, bounds[~alive].min(initial=best))
            cells = self._halved(cells[alive], points[alive], (creases > sum(sags))[alive])
        surely = zone.clearance(self._positions(np.array([moment]), np.array([time]), self._shortest_s))
        return WorstDrift(Bounds(float(floor), max(best, float(surely[0]))), float(moment))


def _thrust(arcs):
    """Return the arcs' summed acceleration in the inertial frame, and that in RTN."""
    return [
        sum((np.array(arc["accel_m_s2"]) for arc in arcs if arc["frame"] == frame), np.zeros(3))
        for frame in ("inertial", "rtn")
    ]
