"""The truth about goals that are no fixed point: a coast's event, relative elements, and a spiral's end."""

import datetime
import math

import numpy as np

from tests.verdicts.findings import Claim, near, outcome, warning
from tests.verdicts.orbits import ELEMENT_KEYS, mean_relative_elements, oblateness_share
from tests.verdicts.replay import RADIUS, anomalistic_period, conic, norm
from tests.verdicts.searches import crossings, least

EVENT_M = 0.01  # a coast that starts so near its event must first leave it
EVENT_M_S = 1e-4
TIME_TOLERANCE_S = 1e-5
LENGTH_TOLERANCE_M = 0.01
NEAR_CIRCULAR = 0.005
NEAR_SHARE = 0.01  # of the orbit's radius: further off, first-order mean elements are not compared
CENTRE_SHARE = 0.1
VBAR_SHARE = 0.8
# A miss in position, or in velocity over the mean motion, moves an element by at most so many times itself.
_ELEMENT_GAIN = 6.0


def _event_function(truth):
    """Return a function of time that is zero at the event, how near zero counts, and its direction or 0."""
    flight = truth.flight
    until = truth.keys["until"]

    def climb(t_s):
        states = flight.chaser.states(t_s)
        return (states[..., :3] * states[..., 3:]).sum(axis=-1) / norm(states[..., :3])

    match until:
        case "range":
            return lambda t: flight.ranges(t) - truth.keys["range_m"], EVENT_M, 0
        case "vbar" if truth.is_curvilinear:
            return lambda t: truth.curvilinear(t)[..., 0], EVENT_M, 0
        case "vbar" | "rbar":
            return lambda t: flight.positions(t)[..., ("vbar", "rbar").index(until)], EVENT_M, 0
        case "perigee" | "apogee":
            return climb, EVENT_M_S, 1 if until == "perigee" else -1
    return lambda t: flight.chaser.states(t)[..., 2], EVENT_M, 1 if until == "ascending-node" else -1


def _count_within(times, function, direction):
    """Return how often the function passes zero in that direction, or in either if it is 0."""
    return int((direction * function(crossings(function, times) - 1e-3) <= 0.0).sum())


def missed_event(truth):
    """Yield the finding on a coast that has no plan, from its flight through the whole time looked ahead."""
    function, nearness, direction = _event_function(truth)
    away = truth.times[abs(function(truth.times)) > nearness]
    count = _count_within(truth.between(away[0], away[-1]), function, direction) if len(away) > 1 else 0
    yield Claim(count < truth.keys.get("occurrence", 1), f"it has no plan, but its event comes {count} times")


def _event(truth):
    flight = truth.flight
    until = truth.keys["until"]
    function, nearness, direction = _event_function(truth)
    left = float(function(flight.end_s))
    # Two integrators part along the track, which carries the chaser across the equator.
    tolerance = nearness * (10 if until.endswith("node") else 0.2)
    yield Claim(abs(left) <= tolerance, f"it ends {left:.6f} from its event, “{until}”")
    away = truth.times[abs(function(truth.times)) > max(nearness, tolerance)]
    if len(away) < 2:
        return
    yield Claim(direction * function(away[-1]) <= 0.0, f"it ends at the opposite of “{until}”")
    is_apsis = until in ("perigee", "apogee")
    if is_apsis and flight.j2 and conic(flight.chaser.initial)[1] < 2 * NEAR_CIRCULAR:
        # The radius dips twice a revolution, so the event must be the further dip of the last half.
        since_s = flight.end_s - anomalistic_period(flight.chaser.initial, flight.j2) / 2
        times = truth.between(max(since_s, flight.start_s), flight.end_s)
        dips_s = crossings(function, times)
        dips_s = dips_s[direction * function(dips_s - 1.0) < 0.0]
        radii = direction * norm(flight.chaser.states(np.append(dips_s, flight.end_s))[:, :3])
        is_first = truth.keys.get("occurrence", 1) == 1
        yield Claim(radii[-1] <= radii.min() + EVENT_M or not is_first, f"it passes a further “{until}”")
        return
    count = 1 + _count_within(truth.between(away[0], away[-1]), function, direction)
    yield Claim(count == truth.keys.get("occurrence", 1), f"it ends at occurrence {count} of “{until}”")


def coast(truth):
    """Yield the findings on where a coast ends."""
    if truth.kind != "coast":
        return
    flight = truth.flight
    keys = truth.keys
    yield near("final_range_m", float(flight.ranges(flight.end_s)), LENGTH_TOLERANCE_M)
    yield near("final_altitude_km", (norm(flight.chaser.final[:3]) - RADIUS) / 1e3, 1e-4)
    if "duration_s" in keys:
        yield near("duration_s", keys["duration_s"], TIME_TOLERANCE_S)
    elif keys["until"][0].isdigit():
        until, epoch = map(datetime.datetime.fromisoformat, (keys["until"], truth.scenario["epoch"]))
        yield near("duration_s", (until - epoch).total_seconds() - flight.start_s, TIME_TOLERANCE_S)
    elif "edits" not in keys:  # the event is that of the unedited coast
        yield from _event(truth)


def _measured_elements(target, chaser, j2, as_if_polar=False):
    """Return the mean relative elements, the target's eccentricity vector, and the elements' doubt."""
    elements, eccentricity = mean_relative_elements(target, chaser, j2, as_if_polar)
    extent = norm(elements) + 3 * math.pi * abs(elements[0])  # with the drift of the averaged revolution
    share = 2 * oblateness_share(target, j2) / (1 - norm(eccentricity))
    return elements, eccentricity, LENGTH_TOLERANCE_M + share * extent


def _element_claims(moment, asked, elements, allowed):
    for key, value in zip(ELEMENT_KEYS, elements, strict=True):
        if key in asked:
            sentence = f"it {moment} with {key} = {value:.3f}, not {asked[key]:.3f} ± {allowed:.3f}"
            yield Claim(abs(value - asked[key]) <= allowed, sentence)


def _all_elements(table):
    return dict.fromkeys(ELEMENT_KEYS, 0.0) | table


def start(truth):
    """Yield the findings on a chaser that is given in curvilinear coordinates or relative elements."""
    chaser = truth.scenario["chaser"]
    flight = truth.flight
    if truth.number > 0:
        return
    if "relative_elements" in chaser:
        elements, _, doubt = _measured_elements(flight.target.initial, flight.chaser.initial, flight.j2)
        yield from _element_claims("starts", _all_elements(chaser["relative_elements"]), elements, doubt)
    elif chaser.get("coordinates") == "curvilinear":
        asked = np.array(chaser["relative_position_m"])
        errors = truth.track.coordinates(flight.chaser.initial[:3], flight.start_s) - asked
        allowed = LENGTH_TOLERANCE_M + np.array([0.0, truth.track.doubt * abs(asked[1]), 0.0])
        yield Claim((abs(errors) <= allowed).all(), f"it starts {errors.round(3)} m from its given place")


def _stated_miss_m(truth):
    """Return how far the elements may be from their aim, given the miss that is stated."""
    eccentricity = conic(truth.flight.target.final)[1]
    miss = truth.metrics["miss_m"] + truth.metrics["miss_m_s"] * truth.track.period_s / math.tau
    return _ELEMENT_GAIN * miss / (1 - eccentricity) ** 2


def drifting_goal(truth):
    """Yield the findings on the final elements: they are as stated, and as near the goal as its miss says."""
    flight = truth.flight
    keys = truth.keys
    orbit = keys if truth.kind == "coelliptic" else keys.get("coelliptic")
    if not (orbit or "relative_elements" in keys or "final_delta_a_m" in truth.metrics):
        return
    if flight.ranges(flight.end_s) > NEAR_SHARE * norm(flight.target.final[:3]):
        return
    elements, eccentricity, doubt = _measured_elements(flight.target.final, flight.chaser.final, flight.j2)
    for key, value in zip(ELEMENT_KEYS, elements, strict=True):
        yield near(f"final_{key}", value, doubt)
    if "relative_elements" in keys:
        asked = _all_elements(keys["relative_elements"])
        yield from _element_claims("ends", asked, elements, doubt + _stated_miss_m(truth))
    if not orbit or (truth.kind == "coelliptic" and "edits" in keys):
        return
    height = orbit["height_m"]
    allowed = doubt + (_stated_miss_m(truth) if "miss_m" in truth.metrics else 0.0)
    # During a drift J2 turns the two orbits at different rates.
    turned = math.tau * truth.metrics.get("drift_time_s", 0.0) / truth.track.period_s
    allowed += 12 * oblateness_share(flight.target.final, flight.j2) * turned * abs(height)
    shrink = -height / (1 + height / conic(flight.target.final)[0] * (1 - norm(eccentricity)))
    asked = {"delta_a_m": height, "delta_ix_m": 0.0, "delta_iy_m": 0.0}
    asked |= {"delta_ex_m": shrink * eccentricity[0], "delta_ey_m": shrink * eccentricity[1]}
    yield from _element_claims("ends", asked, elements, allowed)
    if "duration_s" in orbit:
        yield near("drift_time_s", orbit["duration_s"], TIME_TOLERANCE_S)
    elif (along := orbit.get("to_m", orbit.get("along_track_m"))) is not None:
        reached = float(truth.curvilinear(flight.end_s)[1])
        yield Claim(abs(reached - along) <= allowed, f"it ends at T = {reached:.3f} m, not {along:.3f} m")


def _final_ellipse(flight):
    """Return the last mean ellipse's offset, semi-major axis and cross-track amplitude, and their doubt."""
    target = flight.target.final
    elements, eccentricity, doubt = _measured_elements(target, flight.chaser.final, flight.j2, True)
    doubt += 2 * norm(eccentricity) * norm(elements) + norm(elements) ** 2 / norm(target[:3])
    return elements[1], 2 * norm(elements[2:4]), norm(elements[4:]), doubt


def spiral(truth):
    """Yield the findings on a spiral whose sizes are given, about a target on a near-circular orbit."""
    flight = truth.flight
    keys = truth.keys
    eccentricity = conic(flight.target.final)[1]
    if truth.kind != "spiral" or "semi_major_m" not in keys or eccentricity > NEAR_CIRCULAR:
        return
    final_size = keys.get("final_semi_major_m", keys["semi_major_m"])
    offset, semi_major, cross_track, doubt = _final_ellipse(flight)
    yield near("final_offset_m", offset, doubt)
    yield near("final_semi_major_m", semi_major, 2 * doubt)
    yield near("final_cross_track_m", cross_track, doubt)
    error = abs(offset - keys.get("to_m", 0.0))
    met = outcome(CENTRE_SHARE * final_size - error, band=doubt)
    yield warning("ellipse centre", met, f"it ends {error:.3f} m off")
    entry_s = max(flight.end_s - truth.metrics["walk_revs"] * truth.track.period_s, flight.start_s)
    walk = truth.between(entry_s, flight.end_s)
    clearance = least(lambda t: norm(truth.curvilinear(t)[..., ::2]), walk)
    narrowest = min(keys["semi_major_m"] / 2, keys.get("cross_track_m", math.inf))
    narrowest *= min(1.0, final_size / keys["semi_major_m"])
    met = outcome(clearance - VBAR_SHARE * narrowest, band=doubt)
    if truth.number > 0 and "cross_track_m" not in keys:
        met = met or None  # it may keep the proportions of a flatter ellipse that was handed over
    yield warning("V-bar clearance", met, f"it comes within {clearance:.3f} m of the V-bar")


def station_keeping(truth):
    """Yield the findings on a kept ellipse: no stated error is less than that with which it ends."""
    flight = truth.flight
    ellipse = truth.keys.get("ellipse")
    eccentricity = conic(flight.target.final)[1]
    if "max_offset_error_m" not in truth.metrics or not ellipse or eccentricity > NEAR_CIRCULAR:
        return
    if truth.keys.get("revolutions", math.inf) <= 1.0:  # the first revolution does not count
        return
    offset, semi_major, _, doubt = _final_ellipse(flight)
    errors = {
        "max_offset_error_m": abs(offset - ellipse.get("offset_m", 0.0)),
        "max_semi_major_error_m": abs(semi_major - ellipse["semi_major_m"]),
    }
    for key, error in errors.items():
        sentence = f"{key} is stated as {truth.metrics[key]:.3f}, but it ends {error:.3f} m off"
        yield Claim(error <= truth.metrics[key] + 2 * doubt, sentence)
