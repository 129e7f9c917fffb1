"""The true figures and limits of one phase, from its scenario keys and its flight under heyoka."""

import datetime
import functools
import math

import erfa
import numpy as np

from tests.verdicts import goals
from tests.verdicts.findings import Figure, Limit, Unjudged, near, outcome, warning
from tests.verdicts.orbits import Track
from tests.verdicts.replay import RADIUS, conic, impulse_dv, norm, relative_state
from tests.verdicts.searches import JUST_S, Drifts, dips, greatest, least, negative_spans, sample_times
from tests.verdicts.zones import Corridor, Sphere, axis_of, zone_of

DAY_S = 86400.0
ARRIVAL_M = 1.0
ARRIVAL_M_S = 1e-3
LOWEST_ALTITUDE_M = 100e3
DEFAULT_PERIGEE_KM = 200.0
DEFAULT_SUN_ANGLE_DEG = 60.0
DOCKING_ALLOWANCE = 1.005
SMALLEST_IMPULSE_M_S = 1e-3  # a smaller one is no reason to leave a thrust limit unjudged
CONE_APEX_M = 0.05  # nearer than this, the line of sight has no direction
CLOSING_RANGE_M = 2000.0
CLOSING_FLOOR_M_S = 0.2
CLOSING_TIME_S = 60.0
LASER_RANGE_M = 2000.0
COAST_RANGE_M = 10e3
STRAY_M = 0.5
STRAY_SHARE = 0.05

# What the product promises of its figures.
RANGE_TOLERANCE_M = 1e-3
RANGE_TOLERANCE_SHARE = 1e-6
DRIFT_TOLERANCE_M = 0.01
DRIFT_TOLERANCE_SHARE = 0.02
# How near to a threshold either verdict is accepted.
CONE_BAND_DEG = 0.01
SUN_BAND_DEG = 0.02  # covers aberration, which either side may apply
FLOOR_BAND_M = 1.0
WARNING_BAND = 0.01
CLOSE_PASS_BAND_M = 0.05
ROUNDING = 1e-6
FINER_SAMPLES = 17


def range_tolerance(range_m):
    return RANGE_TOLERANCE_M + RANGE_TOLERANCE_SHARE * abs(range_m)


def drift_figure(key, bounds):
    slack = max(DRIFT_TOLERANCE_M, DRIFT_TOLERANCE_SHARE * abs(bounds.high))
    return Figure(key, bounds.low - slack, bounds.high + slack)


def floor_outcome(margin_m):
    """A plan that rides on its floor meets it, though rounding puts it a hair under."""
    return True if margin_m > -RANGE_TOLERANCE_M / 10 else outcome(margin_m, band=FLOOR_BAND_M)


def ceiling_outcome(value, limit):
    """Likewise for a plan that rides on its cap."""
    return True if value <= limit * (1 + 1e-12) else outcome(limit - value, band=ROUNDING * limit)


def sun_positions(epoch, t_s):
    """Return a function of time, good over these times, for the Sun's geometric GCRS position by ERFA."""
    moment = datetime.datetime.fromisoformat(epoch)
    whole, fraction = erfa.taitt(*erfa.utctai(*erfa.dtf2d("UTC", *moment.timetuple()[:6])))
    days = np.linspace(t_s.min(), t_s.max() + 1.0, 12) / DAY_S
    places = -erfa.DAU * erfa.epv00(whole, fraction + days)[0]["p"]
    curves = [np.polynomial.Polynomial.fit(days, column, 5) for column in places.T]
    return lambda t: np.stack([curve(t / DAY_S) for curve in curves], axis=-1)


def degrees_between(first, second):
    return np.degrees(np.arctan2(norm(np.cross(first, second)), (first * second).sum(axis=-1)))


def ellipse_least_ranges(ellipse, eccentricity):
    """Return bounds on an asked ellipse's least range, over the cross-track phases that it leaves open."""
    radial = ellipse["semi_major_m"] / 2
    preset = ellipse.get("preset")
    usual_height = {"tilted": radial, "passively-safe": radial, "constant-range": math.sqrt(3) * radial}
    height = ellipse.get("cross_track_m", usual_height.get(preset, 0.0))
    lead_deg = (90 if preset == "passively-safe" else 0) if preset else ellipse.get("cross_track_phase_deg")
    leads = np.radians(np.arange(0, 180, 5) if lead_deg is None else [lead_deg])[:, None]
    angles = np.linspace(0.0, math.tau, 1441)
    along = ellipse.get("offset_m", 0.0) - 2 * radial * np.sin(angles)
    ranges = np.hypot(np.hypot(radial * np.cos(angles), along), height * np.cos(angles + leads)).min(axis=1)
    distortion = 2 * eccentricity * (ellipse["semi_major_m"] + abs(ellipse.get("offset_m", 0.0)))
    return max(ranges.min() - distortion, 0.0), ranges.max() + distortion


class PhaseTruth:
    """Each method yields findings. `metrics` serves only for times and aims that the planner chose."""

    def __init__(self, scenario, number, flight, metrics):
        self.scenario = scenario
        self.number = number
        self.keys = scenario.get("safety", {}) | scenario["phase"][number]
        self.kind = self.keys["kind"]
        self.is_curvilinear = self.keys.get("coordinates") == "curvilinear"
        self.flight = flight
        self.metrics = metrics
        samples = sample_times(flight)
        passes, pass_times = dips(flight.ranges, samples)
        self.least_range_m = float(passes.min())
        self.times = np.unique([*samples, *pass_times])

    def findings(self):
        for part in (
            self._range,
            self._zone,
            self._cone,
            self._arrival,
            self._docking_speed,
            self._engine_limits,
            self._propellant,
            self._heights,
            self._inspection,
            self._close_pass,
            self._closing_speed,
            self._hold,
            self._laser,
        ):
            yield from part()
        for goal in (goals.start, goals.coast, goals.drifting_goal, goals.spiral, goals.station_keeping):
            yield from goal(self)

    @functools.cached_property
    def track(self):
        return Track(self.flight)

    def curvilinear(self, t_s):
        """Return the chaser's curvilinear R, T and N at the times."""
        return self.track.coordinates(self.flight.chaser.states(t_s)[..., :3], t_s)

    def between(self, start_s, end_s):
        """Return the sample times of a part of the phase."""
        return np.unique([start_s, *self.times[(self.times > start_s) & (self.times < end_s)], end_s])

    @functools.cached_property
    def _start_point(self):
        return self.flight.positions(self.flight.start_s)

    def clearance(self, keep_out):
        """Return the flight's least distance from the zone, or from its corridor's walls if that is more."""
        margins = [zone_of(keep_out).clearance]
        if "corridor" in keep_out:
            margins.append(Corridor(keep_out).depth)

        def clearances(t_s):
            points = self.flight.positions(t_s)
            return np.max([margin(points) for margin in margins], axis=0)

        # Beside a box's edge there can be two dips between samples. A clearance changes no faster than the
        # position does, so only the gaps that could hold a lower one are sampled again.
        times = self.times
        values = clearances(times)
        chords = norm(np.diff(self.flight.positions(times), axis=0))
        could_be_lower = np.minimum(values[:-1], values[1:]) - chords / 2 < values.min()
        finer = np.linspace(times[:-1][could_be_lower], times[1:][could_be_lower], FINER_SAMPLES)
        return least(clearances, np.union1d(times, finer))

    def _guarded_spans(self):
        """Return the spans of the phase in which a failure must be safe: all but those in the corridor."""
        if "corridor" not in self.keys.get("keep_out", {}):
            return [(self.flight.start_s, self.flight.end_s)]
        corridor = Corridor(self.keys["keep_out"])
        return negative_spans(lambda t: corridor.exemption(self.flight.positions(t)), self.times)

    def _range(self):
        yield near("min_range_m", self.least_range_m, range_tolerance(self.least_range_m))
        yield near("dv_m_s", self.flight.dv_m_s, ROUNDING * (1 + self.flight.dv_m_s))
        if "max_dv_m_s" in self.keys:
            met = ceiling_outcome(self.flight.dv_m_s, self.keys["max_dv_m_s"])
            yield Limit("Δv budget", met, f"it takes {self.flight.dv_m_s:.4f} m/s", always_stated=False)

    def _zone(self):
        keep_out = self.keys.get("keep_out") or self.scenario.get("dispersion", {}).get("keep_out")
        drifts = Drifts(self.flight, self.keys.get("drift_s"))
        if "failure_min_range_m" in self.metrics:
            yield drift_figure("failure_min_range_m", drifts.worst(Sphere(0.0)).clearance)
        if "keep_out" not in self.keys and self.keys.get("require_passive_safety"):
            yield Unjudged(
                "passive safety is required without a zone", None if keep_out else "passive safety"
            )
        if keep_out is None:
            return
        zone = zone_of(keep_out)
        clearance = self.clearance(keep_out)
        tolerance = range_tolerance(self.least_range_m)
        if clearance > 0.0 or zone.exact_inside:
            yield near("clearance_m", clearance, tolerance)
        yield Limit("keep-out", outcome(clearance, band=tolerance), f"the clearance is {clearance:.4f} m")
        if "keep_out" not in self.keys:
            return
        spans = self._guarded_spans()
        if spans != [(self.flight.start_s, self.flight.end_s)]:
            drifts = Drifts(self.flight, self.keys.get("drift_s"), spans)
            reason = "failures in the docking corridor are not tried"
            yield Unjudged(reason, None if spans else "passive safety", lowers_verdict=False)
        if not spans:
            return
        worst = drifts.worst(zone)
        if worst.clearance.low > 0.0 or zone.exact_inside:
            yield drift_figure("failure_clearance_m", worst.clearance)
        yield Limit(
            "passive safety",
            outcome(*worst.clearance, band=DRIFT_TOLERANCE_M),
            f"after a failure at {worst.failure_s:.4f} s the clearance is {worst.clearance.high:.4f} m",
            required=self.keys.get("require_passive_safety", True),
        )

    def _cone(self):
        cone = self.keys.get("approach_cone")
        if cone is None:
            return
        if "axis" in cone:
            axis = axis_of(cone["axis"])
        else:
            points = self.flight.positions(self.times)
            end = points[norm(points) >= min(1.0, norm(points).max())][-1]
            if "edits" in self.keys:  # the cone is that of the plan, which may have ended elsewhere
                end = self.flight.positions(self.flight.end_s) - self.metrics["edit_shift_m"]
            if norm(end) < 1.0 and "edits" in self.keys:
                return
            if np.sort(abs(end))[1] > (1 - WARNING_BAND) * abs(end).max():
                return
            axis = np.sign(end) * (abs(end) == abs(end).max())

        def angles(t_s):
            points = self.flight.positions(t_s)
            binds = (norm(points) > CONE_APEX_M) & (norm(points) <= cone.get("length_m", math.inf))
            return np.where(binds, degrees_between(points, axis), 0.0)

        angle = greatest(angles, self.times)
        band = CONE_BAND_DEG + math.degrees(RANGE_TOLERANCE_M / max(self.least_range_m, CONE_APEX_M))
        yield Limit("approach cone", outcome(cone["half_angle_deg"] - angle, band=band), f"{angle:.4f}° off")

    def _asked_end(self):
        """Return the point at which the keys ask the phase to end, or None where they name none."""
        keys = self.keys
        match self.kind:
            case "vbar" | "rbar":
                return keys["legs"][-1]["to_m"] * np.eye(3)["rv".index(self.kind[0])]
            case "hop":
                return keys["waypoints"][-1]["to_m"]
            case "hold" if "at_m" in keys:
                return keys["at_m"]
            case "hold":
                return self.curvilinear(self.flight.start_s) if self.is_curvilinear else self._start_point
            case "teardrop":
                return keys["cusp_m"]
            case "circle":
                tilt = math.radians(keys.get("tilt_deg", 0.0))
                up = np.array([math.cos(tilt), 0.0, math.sin(tilt)])
                behind = np.array([0.0, -1.0, 0.0])
                nearest = math.atan2(behind @ self._start_point, up @ self._start_point)
                first = math.radians(keys["phase_deg"]) if "phase_deg" in keys else nearest
                last = first + math.tau * keys.get("laps", 1.0) * (-1 if keys.get("reverse") else 1)
                return keys["radius_m"] * (math.cos(last) * up + math.sin(last) * behind)
            case "transfer" if not keys.keys() & {"ellipse", "coelliptic", "relative_elements"}:
                return keys.get("hold_m", np.zeros(3))
        return None

    def _misses(self, asked):
        """Return the least and the greatest that the miss may be, and the miss in RTN velocity."""
        flight = self.flight
        if not self.is_curvilinear:
            position, velocity = relative_state(flight.target.final, flight.chaser.final, flight.j2)
            return norm(position - asked), norm(position - asked), norm(velocity)
        # Of the points that the doubt in T allows, which lie on a line, take the ends and the nearest.
        ends = [np.multiply(asked, [1, 1 + side * self.track.doubt, 1]) for side in (-1, 1)]
        first, last = (self.track.place(end, flight.end_s) - flight.chaser.final[:3] for end in ends)
        share = np.clip(first @ (first - last) / max(norm(first - last) ** 2, ROUNDING**2), 0.0, 1.0)
        point = ends[0] + share * (ends[1] - ends[0])
        aim = np.append(self.track.place(point, flight.end_s), self.track.velocity(point, flight.end_s))
        velocity, aim_velocity = (
            relative_state(flight.target.final, state, flight.j2)[1] for state in (flight.chaser.final, aim)
        )
        nearest = norm(first + share * (last - first))
        return nearest, max(norm(first), norm(last)), norm(velocity - aim_velocity)

    def _arrival(self):
        required = self.keys.get("trim", True) and self.keys.get("refine", True)
        asked = self._asked_end()
        if asked is None:
            if "miss_m" in self.metrics:  # the aim is the planner's choice, so only the logic is judged
                met = self.metrics["miss_m"] <= ARRIVAL_M and self.metrics["miss_m_s"] <= ARRIVAL_M_S
                yield Limit("arrival", met, "by its own stated miss", required)
            return
        miss, greatest_miss, speed = map(float, self._misses(asked))
        tolerance = range_tolerance(miss + self.flight.ranges(self.flight.end_s))
        yield Figure("miss_m", miss - tolerance, greatest_miss + tolerance)
        met = outcome(ARRIVAL_M - greatest_miss, ARRIVAL_M - miss, band=tolerance)
        last_step = (self.keys.get("legs") or self.keys.get("waypoints") or [{}])[-1]
        if self.keys.get("stop_at_end", True) or "hold_s" in last_step:
            yield near("miss_m_s", speed, ROUNDING * (2 + speed))
            stopped = outcome(ARRIVAL_M_S - speed, band=2 * ROUNDING)
        elif self._ends_with_a_hop():
            stopped = True  # the keys ask for a point, and for no velocity
        else:
            stopped = self.metrics.get("miss_m_s", 0.0) <= ARRIVAL_M_S
        met = False if False in (met, stopped) else met and stopped
        yield Limit("arrival", met, f"it ends {miss:.4f} m off, at {speed:.6f} m/s", required)

    def _ends_with_a_hop(self):
        if self.kind in ("hop", "teardrop"):
            return "burn_accel_m_s2" not in self.keys
        return self.keys.get("thrust") == "impulsive"

    def _docking_speed(self):
        if "max_docking_speed_m_s" not in self.keys:
            return
        flight = self.flight
        t_s = flight.end_s - self.keys["legs"][-1].get("hold_s", 0.0) - JUST_S
        speed = norm(relative_state(flight.target.states(t_s), flight.chaser.states(t_s), flight.j2)[1])
        met = outcome(DOCKING_ALLOWANCE * self.keys["max_docking_speed_m_s"] - speed, band=2 * ROUNDING)
        yield Limit("docking speed", met, f"the last leg ends at {speed:.6f} m/s")

    def _peaks(self):
        """Return the greatest acceleration and the greatest force of the arcs."""
        arcs = self.flight.arcs
        sizes = np.array([math.hypot(*arc["accel_m_s2"]) for arc in arcs])
        mass_left = np.array([1 - arc["mass_loss_per_s"] * (arc["end_s"] - arc["start_s"]) for arc in arcs])
        forces = sizes * self.flight.masses([arc["start_s"] for arc in arcs])
        return (sizes / mass_left).max(initial=0.0), forces.max(initial=0.0)

    def _engine_limits(self):
        limits = {
            "acceleration": self.keys.get("max_accel_m_s2"),
            "thrust": self.keys.get("max_thrust_n", self.keys.get("thrust_n")),
        }
        if not any(limits.values()):
            return
        impulsive = any(impulse_dv(impulse) > SMALLEST_IMPULSE_M_S for impulse in self.flight.impulses)
        for (name, limit), peak in zip(limits.items(), self._peaks(), strict=True):
            if limit is None:
                continue
            if impulsive:
                yield Unjudged(f"the {name} limit meets impulses", None if self.flight.arcs else name)
            if self.flight.arcs:
                met = ceiling_outcome(peak, limit)
                yield Limit(name, met, f"its peak is {peak:.8g}", always_stated=not impulsive)

    def _propellant(self):
        craft = self.scenario["chaser"]
        if "dry_mass_kg" not in craft:
            return
        if "isp_s" in craft and "mass_kg" in craft:
            spare = float(self.flight.masses(self.flight.end_s)) - craft["dry_mass_kg"]
            met = outcome(spare, band=ROUNDING)
            # A phase that burns nothing need not answer for a shortage that it inherits.
            yield Limit("propellant", met if met or self.flight.dv_m_s else None, f"{spare:.6f} kg is left")
        elif self.flight.dv_m_s:
            yield Unjudged("a dry mass is given without a mass and an Isp", "propellant")

    def _heights(self):
        flight = self.flight
        bodies = [flight.chaser] if self.kind == "laser" else [flight.chaser, flight.target]
        radius = least(
            lambda t: np.min([norm(body.states(t)[..., :3]) for body in bodies], axis=0), self.times
        )
        met = floor_outcome(radius - RADIUS - LOWEST_ALTITUDE_M)
        yield Limit("altitude", met, f"the lowest is {radius - RADIUS:.4f} m")
        if self.kind != "transfer":
            return
        ends = conic(np.array([flight.chaser.initial, flight.chaser.final]))[0] - RADIUS
        perigee = min(least(lambda t: conic(flight.chaser.states(t))[0], self.times) - RADIUS, *ends)
        met = floor_outcome(perigee - 1e3 * self.keys.get("min_perigee_km", DEFAULT_PERIGEE_KM))
        # The default floor gives way to an orbit that is itself near it.
        lowered = "min_perigee_km" not in self.keys and ends.min() < 1.2e3 * DEFAULT_PERIGEE_KM
        yield Limit("perigee", met or None if lowered else met, f"the lowest is {perigee:.4f} m")

    def _inspection(self):
        if self.kind != "inspection":
            return
        flight = self.flight
        arrival_s = flight.start_s + (self.keys.get("approach_s") or self.metrics["approach_s"])
        sun = sun_positions(self.scenario["epoch"], self.times)

        def sun_angles(t_s):
            target = flight.target.states(t_s)[..., :3]
            return degrees_between(flight.chaser.states(t_s)[..., :3] - target, sun(t_s) - target)

        angle = greatest(sun_angles, self.between(arrival_s, flight.end_s))
        met = outcome(self.keys.get("max_sun_angle_deg", DEFAULT_SUN_ANGLE_DEG) - angle, band=SUN_BAND_DEG)
        yield Limit("lighting", met, f"the Sun angle reaches {angle:.3f}°")
        if "min_range_m" in self.keys:
            nearest = least(flight.ranges, self.between(flight.start_s, arrival_s))
            met = outcome(nearest - self.keys["min_range_m"], band=range_tolerance(nearest))
            yield Limit("least range", met, f"the approach comes within {nearest:.4f} m")

    def _inherits_an_ellipse(self):
        """Return whether an earlier phase left the chaser on an ellipse, and only coasts have followed."""
        earlier = [phase for phase in self.scenario["phase"][: self.number] if phase["kind"] != "coast"]
        before = earlier[-1] if earlier else {}
        return before.get("kind") in ("flyaround", "spiral") or bool(
            before.keys() & {"ellipse", "relative_elements"}
        )

    def _asked_ranges(self):
        """Return bounds on the least range that the keys ask for, the starting range among them."""
        keys = self.keys
        start = float(norm(self._start_point))
        eccentricity = conic(self.flight.target.initial)[1]
        if self.kind == "flyaround" and "ellipse" not in keys:
            return (
                (0.0, start * (1 + WARNING_BAND)) if self._inherits_an_ellipse() else (start / 2, start / 2)
            )
        if self.kind == "spiral" or "relative_elements" in keys:  # the keys name no range
            return 0.0, start * (1 + WARNING_BAND)
        if self.kind == "coelliptic" or "coelliptic" in keys:
            return min(start, abs(keys.get("coelliptic", keys)["height_m"])), start
        if self.kind == "coast":
            asked = min(start, keys.get("range_m", math.inf), COAST_RANGE_M)
            return 0.0 if self._inherits_an_ellipse() else asked, asked
        points = [keys[key] for key in ("hold_m", "at_m", "cusp_m") if key in keys]
        points += [step["to_m"] for step in (*keys.get("legs", ()), *keys.get("waypoints", ()))]
        asked = min(start, keys.get("radius_m", math.inf), *map(np.linalg.norm, points))
        if self.kind == "laser":
            asked = min(asked, LASER_RANGE_M)
        if keys.get("arrive") == "rendezvous":
            asked = 0.0
        if "ellipse" not in keys:
            return asked, asked
        low, high = ellipse_least_ranges(keys["ellipse"], eccentricity)
        return min(asked, low, keys.get("min_range_m", math.inf)), min(asked, high)

    def _close_pass(self):
        if "keep_out" in self.keys or "keep_out" in self.scenario.get("dispersion", {}):
            return
        low, high = self._asked_ranges()
        nearest = self.least_range_m
        met = outcome(nearest - high / 2, nearest - low / 2, band=WARNING_BAND * nearest + CLOSE_PASS_BAND_M)
        evidence = f"it comes within {nearest:.3f} m, where {low:.3f} to {high:.3f} m was asked for"
        yield warning("close pass", met if high else True, evidence)

    def _closing_speed(self):
        is_whole_zone = "keep_out" in self.keys and "corridor" not in self.keys["keep_out"]
        if is_whole_zone and self.keys.get("require_passive_safety", True):
            return
        flight = self.flight
        floor = max(CLOSING_FLOOR_M_S, self.keys.get("max_docking_speed_m_s", 0.0))

        def shares(offsets):
            """Of the closing speed that is allowed at each range."""
            ranges = np.maximum(norm(offsets[..., :3]), RANGE_TOLERANCE_M)
            closing = -(offsets[..., :3] * offsets[..., 3:]).sum(axis=-1) / ranges
            return np.where(ranges <= CLOSING_RANGE_M, closing / (floor + ranges / CLOSING_TIME_S), 0.0)

        flown = greatest(lambda t: shares(flight.chaser.states(t) - flight.target.states(t)), self.times)
        # The states before the first impulse and after the last are held for no time, and may count or not.
        ends = [flight.chaser.initial - flight.target.initial, flight.chaser.final - flight.target.final]
        met = outcome(1 - max(flown, *shares(np.array(ends))), 1 - flown, band=WARNING_BAND)
        yield warning("closing speed", met, f"it closes at {flown:.3f} times the speed allowed")

    def _hold(self):
        if self.kind != "hold":
            return
        flight = self.flight
        point = np.array(self._asked_end())
        held = self.between(max(flight.end_s - self.keys["duration_s"], flight.start_s), flight.end_s)
        allowed = max(STRAY_M, STRAY_SHARE * norm(point))
        band = WARNING_BAND
        if self.is_curvilinear:
            place = self.track.place
            stray = greatest(lambda t: norm(flight.chaser.states(t)[..., :3] - place(point, t)), held)
            band += self.track.doubt / STRAY_SHARE
        else:
            stray = greatest(lambda t: norm(flight.positions(t) - point), held)
        yield warning("hold", outcome(1 - stray / allowed, band=band), f"it strays {stray:.3f} m")

    def _laser(self):
        if self.kind != "laser":
            return
        yield near("min_range_km", self.least_range_m / 1e3, range_tolerance(self.least_range_m) / 1e3)
        if self.flight.pulses:
            yield warning("windows", True, "it fires")
        elif self.least_range_m > 1e3 * self.keys.get("max_range_km", 100.0):
            yield warning("windows", False, "the target is never in range")
