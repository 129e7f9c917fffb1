"""Following a course: coast while the ellipse is within its tolerances, and correct it before it is not."""

import cmath
import logging
import math
from dataclasses import replace

import numpy as np

from core.dynamics import Impulse
from core.numerics import Array, wrap
from core.orbit.constants import TURN
from core.plan import Aim, Ellipse, Flight, Plan
from core.plan.mean_ellipse import SMALLEST_TOLERANCE_M, curved_positions, mean_ellipse
from core.plan.zone import Zone
from core.planners.shared import closed_orbit as closed
from core.planners.shared.clear_ellipse import zone_clearance
from core.planners.shared.keeping.correction import LEAD_REVS, Correction, Obstacle
from core.planners.shared.keeping.course import Course, along_the_vbar
from core.planners.shared.phase import Start
from core.planners.shared.safe.guard import Guard
from core.runtime.monitor import Monitor

_log = logging.getLogger(__name__)

_VBAR = along_the_vbar(Zone(np.zeros(3), is_box=True))
_BLOCK_REVS = 8  # the coast is flown ahead so far at a time
_ZONE_SAMPLES_PER_REV = 96
_SAMPLES_UNDER_DRAG = 3  # of the ellipse in a revolution. Under J2 it changes evenly, and one is enough.
_ROUNDING_S = 1e-3

# Shares of the tolerances: at which a correction is due, and which the centre may use during one, at its end,
# and on the coast after it.
_DUE_SHARE = 0.95
_CENTRE_DURING_SHARE = 0.9
_CENTRE_AFTER_SHARE = 0.7
_CENTRE_COAST_SHARE = 0.85
# Shares of the asked ellipse's clearance: from the V-bar, which a correction keeps; and from the zone, which
# a correction keeps and at which one is due. A planning margin may raise the last two by the fourth.
_VBAR_SHARE = 0.9
_ZONE_SHARE = 0.5
_ZONE_DUE_SHARE = 0.3
_MARGIN_SHARE = 0.35

# The drift after a correction is chosen for twice as long as the last one held, within these revolutions.
_HORIZON_REVS = (4, 64)
_HEIGHT_PROBE_M = 0.1


class Keeper:
    """`at` holds both bodies as flown so far. It `has_detoured` if the zone changed a correction."""

    def __init__(self, start: Start, course: Course, guard: Guard, monitor: Monitor) -> None:
        self.at = start
        self.impulses: list[Impulse] = []
        self.has_detoured = False
        self._course = course
        self._period = course.period_s
        self._zone = guard.keep_out.zone if guard.keep_out else None
        self._margin_m = guard.margin_m
        self._drift_s = guard.passive_safety.duration_s(self._period) if guard.passive_safety else 0.0
        self._samples_per_rev = _SAMPLES_UNDER_DRAG if start.dynamics.name == "full" else 1
        self._monitor = monitor
        self._corrected_s = start.t_s

    def keep_until(self, end_s: float, label: str) -> None:
        """Fly on to a time, with every correction that falls due and that there is a revolution left for."""
        while end_s - self.at.t_s >= self._period - _ROUNDING_S:
            due_s = self._next_due(end_s)
            if due_s is None:
                break
            self._coast_to(self._well_timed(min(due_s, end_s - self._period)))
            self.correct(end_s, label)
        self._coast_to(end_s)

    def correct(self, until_s: float, label: str, *, recentres: bool = False) -> None:
        """Take a revolution to regain the course's shape, with a drift that suits the time up to `until_s`.

        Unless it `recentres`, the centre is left where it is within its tolerance, for that drift to mend.
        """
        course = self._course
        correction = Correction(self.at, self._drift_s, min(self.at.t_s + self._period, until_s))
        ellipse = _nearest(course.walking(correction.end_s), mean_ellipse(correction.coast, correction.end_s))
        if not recentres:
            error_m = (
                mean_ellipse(correction.coast, self.at.t_s).offset_m - course.asked(self.at.t_s).offset_m
            )
            allowed_m = _CENTRE_AFTER_SHARE * course.tolerances.offset_m
            ellipse = replace(ellipse, offset_m=ellipse.offset_m + min(max(error_m, -allowed_m), allowed_m))
        height_m = self._best_height(correction.uncorrected, ellipse, until_s)
        goal = closed.drifting_state(correction.uncorrected, ellipse, height_m)
        centre_span = None
        if not course.rate_m_per_rev:
            leeway_m = _CENTRE_DURING_SHARE * course.tolerances.offset_m
            centre_span = (course.last.offset_m - leeway_m, course.last.offset_m + leeway_m)
        self._fly(correction, goal, label, centre_span=centre_span)

    def stop(self, label: str) -> tuple[Ellipse, Aim]:
        """Take the rest of the course's time to end on its last ellipse with no drift, which is the aim."""
        correction = Correction(self.at, self._drift_s, self._course.end_s)
        arrival = correction.uncorrected
        ellipse = _nearest(self._course.last, mean_ellipse(correction.coast, correction.end_s))
        goal = closed.still_state(arrival, ellipse)
        self._fly(correction, goal, label, must_arrive=True)
        return ellipse, Aim(arrival.t_s, arrival.to_relative(goal))

    def _coast_to(self, t_s: float) -> None:
        if t_s > self.at.t_s:
            self.at = self.at.later(t_s)

    def _fly(
        self,
        correction: Correction,
        goal: Array,
        label: str,
        *,
        centre_span: tuple[float, float] | None = None,
        must_arrive: bool = False,
    ) -> None:
        course = self._course
        self._monitor.report((self.at.t_s - course.start_s) / (course.end_s - course.start_s), label)
        from_zone = self._zone_obstacles(_ZONE_SHARE, self.at.t_s, correction.end_s)
        obstacles = [*from_zone]
        from_vbar_m = zone_clearance(course.asked(correction.end_s), _VBAR)
        if from_vbar_m > max(SMALLEST_TOLERANCE_M, course.tolerances.bounds(course.last).semi_major_m):
            obstacles.append(Obstacle(_VBAR, _VBAR_SHARE * from_vbar_m))
        corrected = correction.to(goal, label, obstacles, centre_span=centre_span, must_arrive=must_arrive)
        _log.debug("ellipse correction at %.0f s: %d impulses", self.at.t_s, len(corrected.impulses))
        self.has_detoured |= any(corrected.were_in_the_way[: len(from_zone)])
        self.impulses += corrected.impulses
        self.at = corrected.arrival
        self._corrected_s = self.at.t_s

    def _zone_obstacles(self, share: float, start_s: float, end_s: float) -> list[Obstacle]:
        """The zone with a share of the course's clearance; none if the course itself is not clear of it."""
        if self._zone is None:
            return []
        zone, clearance_m = self._course.room(self._zone, start_s, end_s)
        if clearance_m <= 0.0:
            return []
        wanted_m = min(max(share * clearance_m, self._margin_m), (share + _MARGIN_SHARE) * clearance_m)
        return [Obstacle(zone, wanted_m)]

    def _well_timed(self, latest_s: float) -> float:
        """The start of a correction: up to half a revolution before the latest, if there is time for that.

        Tangential impulses mend the motion in the plane at two opposite points of the orbit. With one of
        those at both ends of the revolution there are three of them, which can leave the centre in place.
        """
        if latest_s <= self.at.t_s:
            return latest_s
        coasted = mean_ellipse(self.at.fly(Plan(start_s=self.at.t_s, end_s=latest_s)), latest_s)
        wanted = _nearest(self._course.walking(latest_s + self._period), coasted)
        change = cmath.rect(wanted.semi_major_m, wanted.phase) - cmath.rect(
            coasted.semi_major_m, coasted.phase
        )
        start_s = latest_s - self._period * ((cmath.phase(change) / TURN + LEAD_REVS) % 0.5)
        return start_s if start_s >= self.at.t_s else latest_s

    def _best_height(self, at: Start, ellipse: Ellipse, until_s: float) -> float:
        """The Δa that keeps the centre within its tolerance for longest, and then nearest to the course.

        Under drag that sends it up a parabola to one side of the tolerance, and lets it fall back.
        """
        course = self._course
        held_revs = (at.t_s - self._corrected_s) / self._period
        horizon = min(np.clip(2.0 * held_revs, *_HORIZON_REVS), (until_s - at.t_s) / self._period)
        revs = (
            np.arange(1.0, max(math.ceil(horizon * self._samples_per_rev - 1e-6), 1) + 1.0)
            / self._samples_per_rev
        )

        def centre_errors(height_m: float, revs: Array) -> Array:
            flight = closed.coast(at, closed.drifting_state(at, ellipse, height_m), float(revs[-1]))
            times = (at.t_s + at.orbit.period * revs).tolist()
            return np.array(
                [mean_ellipse(flight, t_s).offset_m - course.asked(t_s).offset_m for t_s in times]
            )

        errors = centre_errors(course.height_m, revs)
        drift_per_height = (centre_errors(course.height_m + _HEIGHT_PROBE_M, revs[:1]) - errors[0]) / (
            _HEIGHT_PROBE_M * revs[0]
        )
        # For each sample: the change of Δa that centres it, and the span of those that are within bounds.
        centring = -errors / (drift_per_height * revs)
        leeway = _CENTRE_COAST_SHARE * course.tolerances.offset_m / abs(drift_per_height * revs)
        lowest = np.maximum.accumulate(centring - leeway)
        highest = np.minimum.accumulate(centring + leeway)
        last = np.flatnonzero(lowest <= highest)[-1]
        return course.height_m + float(np.clip(centring[last], lowest[last], highest[last]))

    def _next_due(self, end_s: float) -> float | None:
        """When the next correction must begin, if the coast up to a time needs one."""
        at = self.at
        watched_s = end_s + (self._drift_s if self._zone else 0.0)
        for_tolerance = math.inf
        for_zone = math.inf
        while at.t_s < watched_s - _ROUNDING_S:
            self._monitor.check()
            block = closed.coast(at, at.chaser, min(_BLOCK_REVS, (watched_s - at.t_s) / at.orbit.period))
            # A correction ends a revolution before the first that is found out of tolerance.
            for_tolerance = min(for_tolerance, self._first_strained(block, end_s) - 2.0 * self._period)
            for_zone = min(for_zone, self._first_near_the_zone(block) - self._drift_s - self._period)
            watched_s = min(watched_s, min(for_tolerance, for_zone) + self._drift_s + self._period)
            at = replace(
                at, t_s=block.plan.end_s, target=block.target.final_state, chaser=block.chaser.final_state
            )
        self.has_detoured |= max(for_zone, self.at.t_s) < for_tolerance
        due_s = min(for_tolerance, for_zone)
        return None if math.isinf(due_s) else due_s

    def _first_strained(self, block: Flight, end_s: float) -> float:
        """The first sampled time at which a coast is out of tolerance, or infinity."""
        first_s = block.plan.start_s
        last_s = min(block.plan.end_s, end_s)
        count = max(math.ceil(self._samples_per_rev * (last_s - first_s) / self._period - 0.05), 0)
        for t_s in np.linspace(first_s, last_s, count + 1)[1:].tolist():
            if self._course.strain(mean_ellipse(block, t_s), t_s) > _DUE_SHARE:
                return float(t_s)
        return math.inf

    def _first_near_the_zone(self, block: Flight) -> float:
        """The first time at which a coast has lost too much of its clearance from the zone, or infinity."""
        span = (block.plan.start_s, block.plan.end_s)
        times = np.linspace(*span, _BLOCK_REVS * _ZONE_SAMPLES_PER_REV)
        for zone, clearance_m in self._zone_obstacles(_ZONE_DUE_SHARE, *span):
            is_near = zone.clearance(curved_positions(block, times)) < clearance_m
            if is_near.any():
                return float(times[is_near.argmax()])
        return math.inf


def _nearest(wanted: Ellipse, coasted: Ellipse) -> Ellipse:
    """The wanted ellipse, with the phase angle that is cheapest to reach from one that was coasted to.

    To mend ψ, either the motion in the plane or that across it must turn. The first takes half the Δv for
    each metre, and keeps the Δi as it is.
    """
    phase = coasted.phase
    if wanted.cross_track_m >= 0.25 * wanted.semi_major_m:
        phase += float(wrap(coasted.cross_track_phase - wanted.cross_track_phase))
    return replace(wanted, phase=phase, eccentricity=coasted.eccentricity, true_anomaly=coasted.true_anomaly)
