"""Seeded random missions of every kind, with limits that pass and fail about equally often."""

import datetime
import json
import math
import random
from typing import NamedTuple

EARTH_RADIUS_KM = 6378.137
MU_KM3_S2 = 398600.4418

# How often each kind is drawn. The slow planners are drawn less.
KINDS = {
    "vbar": 14,
    "rbar": 9,
    "hop": 16,
    "hold": 9,
    "circle": 12,
    "teardrop": 8,
    "flyaround": 13,
    "transfer": 7,
    "inspection": 4,
    "laser": 4,
}
UNRELEASED_KINDS = {"coast": 11, "coelliptic": 7, "spiral": 4}
TOUR_SHARE = 0.004
UNGUARDED_SHARE = 0.4  # of the missions: their limits are only checked, so that many are broken
STEERED_THRUST_SHARE = 0.04  # of the phases that would take seconds to steer
EVENTS = ("perigee", "apogee", "ascending-node", "descending-node", "range", "range", "vbar", "vbar", "rbar")
CLOSE_RANGE = ("vbar", "rbar", "hop", "hold", "circle", "teardrop", "coelliptic")
STOPPING = ("vbar", "rbar", "hop", "circle", "teardrop")


def toml_text(scenario):
    def written(value):
        if isinstance(value, dict):
            return "{ " + ", ".join(f"{key} = {written(item)}" for key, item in value.items()) + " }"
        if isinstance(value, list):
            return "[" + ", ".join(map(written, value)) + "]"
        return json.dumps(value)

    def lines(table):
        return [f"{key} = {written(value)}" for key, value in table.items()]

    text = lines({key: value for key, value in scenario.items() if not isinstance(value, dict | list)})
    for name, table in scenario.items():
        if isinstance(table, dict):
            text += ["", f"[{name}]", *lines(table)]
    for phase in scenario["phase"]:
        text += ["", "[[phase]]", *lines(phase)]
    return "\n".join(text) + "\n"


class Dice(random.Random):
    def chance(self, probability):
        return self.random() < probability

    def between(self, low, high):
        return float(f"{self.uniform(low, high):.6g}")

    def scaled(self, unit, low, high):
        """Return a multiple of the unit, with the multiples spread evenly in their logarithm."""
        return float(f"{unit * math.exp(self.uniform(math.log(low), math.log(high))):.6g}")

    def sign(self):
        return self.choice((-1, 1))

    def about(self, value):
        """Return a value that is above or below this one by a part in a thousand to a part in ten."""
        return value * (1 + self.sign() * self.scaled(1.0, 1e-3, 0.1))

    def some(self, **options):
        """Return those of the keys, each given as (probability, value), whose chance comes up."""
        return {key: value for key, (probability, value) in options.items() if self.chance(probability)}


class Setting(NamedTuple):
    """What a mission's lengths and times are drawn in proportion to."""

    size_m: float
    period_s: float
    side: int  # of the target, along the track


def _asked_end(phase, start):
    """Return the RTN point at which a phase is asked to end, or None where its keys name none."""
    if "legs" in phase:
        return [phase["legs"][-1]["to_m"] * (phase["kind"] == kind) for kind in ("rbar", "vbar", "")]
    if "waypoints" in phase:
        return phase["waypoints"][-1]["to_m"]
    if phase["kind"] == "hold":
        return phase.get("at_m", start)
    return [0, 0, 0] if phase.get("arrive") == "rendezvous" else phase.get("hold_m", phase.get("cusp_m"))


class Generator:
    """With `released_keys`, a mission holds only what release 204f7f5 takes."""

    def __init__(self, seed, released_keys=False):
        self._dice = Dice(seed)
        self._released_keys = released_keys

    def mission(self):
        """Return a scenario as the tables of its file."""
        dice = self._dice
        if dice.chance(TOUR_SHARE):
            return self._tour()
        target = self._target()
        period_s = math.tau * math.sqrt(target["a_km"] ** 3 / MU_KM3_S2)
        self._setting = Setting(dice.scaled(1.0, 60, 4000), period_s, dice.sign())
        self._place = None  # where the next phase starts, if the keys tell
        self._room_m = math.inf  # the least range at which a phase is expected to start
        first_kind = self._kind(is_first=True)
        scenario = {
            "format": 1,
            "epoch": f"2026-{dice.randint(1, 12):02}-{dice.randint(1, 28):02}T{dice.randrange(24):02}:00:00",
            "dynamics": dice.choice(("two-body", "j2", "j2")),
            "target": target,
            "chaser": self._start(first_kind, target) | self._masses(),
        }
        self._epoch = datetime.datetime.fromisoformat(scenario["epoch"])
        self._phases = scenario["phase"] = []
        self._place = scenario["chaser"].get("relative_position_m")
        self._add_phase(first_kind, scenario["chaser"])
        for _ in range(dice.choice((0, 0, 0, 1, 1, 2))):
            if self._place != [0, 0, 0] and self._phases[-1]["kind"] != "laser":
                self._add_phase(self._kind(), scenario["chaser"])
        if self._unreleased(0.2):
            scenario["safety"] = self._safety(zone_chance=0.9)
        if self._unreleased(UNGUARDED_SHARE):
            scenario.setdefault("safety", {})["plan_for_safety"] = False
        if dice.chance(0.08) and self._phases[-1]["kind"] != "laser":
            scenario["dispersion"] = self._dispersion()
            if not self._released_keys and dice.chance(0.6):
                scenario.setdefault("safety", {})["max_entry_probability"] = dice.choice((0.001, 0.1, 0.5))
        self._spare_slow_steering(scenario)
        return scenario

    def _unreleased(self, probability):
        """Return whether to draw something that the release does not take."""
        return not self._released_keys and self._dice.chance(probability)

    def _kind(self, is_first=False):
        """A straight approach needs a known start, or its first leg might go through the target."""
        kinds = KINDS if self._released_keys else KINDS | UNRELEASED_KINDS
        if not is_first and self._place is None:
            kinds = kinds | {"vbar": 0, "rbar": 0}
        return self._dice.choices(list(kinds), list(kinds.values()))[0]

    def _add_phase(self, kind, chaser):
        if self._place is not None:
            self._room_m = min(self._room_m, math.hypot(*self._place))
        elif self._phases:
            before = self._phases[-1]
            self._room_m = min(self._room_m, before.get("radius_m", 0.15 * self._setting.size_m))
        self._phases.append(self._phase(kind, chaser))
        self._place = _asked_end(self._phases[-1], self._place)

    def _spare_slow_steering(self, scenario):
        """Steering under thrust for passive safety takes seconds, so most such phases are only checked."""
        for phase in scenario["phase"]:
            keys = scenario.get("safety", {}) | phase
            thrusts = keys.keys() & {"burn_accel_m_s2", "thrust_n"} or keys["kind"] == "inspection"
            is_slow = thrusts and "keep_out" in keys and keys.get("require_passive_safety", True)
            if is_slow and self._unreleased(1 - STEERED_THRUST_SHARE):
                phase["plan_for_safety"] = False

    def _coordinates(self):
        return {"coordinates": "curvilinear"} if self._unreleased(0.3) else {}

    def _relative_elements(self):
        dice = self._dice
        size_m, _, side = self._setting
        vectors = ("delta_ex_m", "delta_ey_m", "delta_ix_m", "delta_iy_m")
        parts = {key: (0.6, dice.between(-0.3 * size_m, 0.3 * size_m)) for key in vectors}
        parts["delta_a_m"] = (0.4, dice.between(-0.1 * size_m, 0.1 * size_m))
        return {"delta_lambda_m": side * dice.scaled(size_m, 1.5, 4)} | dice.some(**parts)

    def _tour(self):
        dice = self._dice
        phase = {
            "kind": "tour",
            "catalogue": "synthetic_debris.csv",
            "search_time_s": 0,
            "seed": dice.randrange(1000),
            "duration_days": dice.between(5, 15),
            "dry_mass_kg": dice.between(850, 950),
            "min_reward_m2": dice.between(2, 8),
        }
        return {"format": 1, "epoch": "2026-01-01T00:00:00", "dynamics": "j2", "phase": [phase]}

    def _target(self):
        dice = self._dice
        regime = dice.choices(("low", "geostationary", "eccentric"), (6, 2, 2))[0]
        eccentricity = dice.between(0.02, 0.6) if regime == "eccentric" else dice.choice((0, 0.0005, 0.003))
        perigee_km = 42164 if regime == "geostationary" else EARTH_RADIUS_KM + dice.between(350, 1200)
        return {
            "elements": dice.choice(("mean", "osculating")),
            "a_km": round(perigee_km / (1 - eccentricity), 3),
            "e": eccentricity,
            "i_deg": dice.between(0, 5) if regime == "geostationary" else dice.between(5, 110),
            **{key: dice.between(0, 360) for key in ("raan_deg", "argp_deg", "mean_anomaly_deg")},
        }

    def _point(self, low, high):
        """Return an RTN point on the V-bar, in the plane or anywhere, at such a share of the size."""
        dice = self._dice
        spread = dice.choice(((0, 1, 0), (0, 1, 0), (0.5, 1, 0), (0.5, 1, 0.3)))
        direction = [dice.gauss(0, width) for width in spread]
        length = dice.scaled(self._setting.size_m, low, high) / math.hypot(*direction)
        return [round(length * part, 2) + 0.0 for part in direction]

    def _time(self, low, high):
        return self._dice.scaled(self._setting.period_s, low, high)

    def _start(self, kind, target):
        dice = self._dice
        if kind in ("transfer", "laser") and dice.chance(0.5):
            return target | {
                "a_km": round(target["a_km"] + dice.sign() * dice.scaled(1.0, 1, 60), 3),
                "i_deg": round(target["i_deg"] + dice.scaled(1.0, 1e-3, 0.3), 5),
                "mean_anomaly_deg": round(
                    target["mean_anomaly_deg"] + dice.sign() * dice.scaled(1, 0.01, 3), 5
                ),
            }
        if kind not in ("vbar", "rbar") and self._unreleased(0.3 if kind == "coast" else 0.06):
            return {"relative_elements": self._relative_elements()}
        position = self._point(0.8, 3)
        position[1] = math.copysign(position[1], self._setting.side)
        speed = (kind == "coast" or dice.choice((0, 0, 1))) * self._setting.size_m / self._setting.period_s
        velocity = [round(dice.gauss(0, speed), 6) + 0.0 for _ in range(3)]
        return {"relative_position_m": position, "relative_velocity_m_s": velocity} | self._coordinates()

    def _masses(self):
        dice = self._dice
        if dice.chance(0.35):
            return {}
        mass = dice.scaled(1.0, 50, 3000)
        dry = round(mass * (1 - dice.scaled(1.0, 3e-4, 0.3)), 4)
        return {"mass_kg": mass} | dice.some(isp_s=(0.8, dice.between(60, 320)), dry_mass_kg=(0.5, dry))

    def _zone(self):
        dice = self._dice
        zone = self._solid(dice.scaled(min(self._setting.size_m, 1.3 * self._room_m), 0.01, 0.35))
        if self._unreleased(0.1):
            zone["corridor"] = self._corridor(dice.choice("+-") + dice.choice("TTTRRN"))
        return zone

    def _solid(self, size):
        dice = self._dice
        shape = dice.choice(("sphere_m", "box_half_m", "ellipsoid_half_m"))
        return {shape: size if shape == "sphere_m" else [dice.scaled(size, 0.4, 2) for _ in range(3)]}

    def _corridor(self, axis):
        dice = self._dice
        return {"axis": axis} | dice.some(
            half_angle_deg=(0.8, dice.scaled(1.0, 1, 80)),
            port_radius_m=(0.4, dice.scaled(1.0, 0.05, 5)),
            length_m=(0.5, dice.scaled(self._setting.size_m, 0.1, 4)),
        )

    def _docking_zone(self, end):
        """Return a zone that reaches about as far as this end, with a corridor that opens towards it."""
        part = max(range(3), key=lambda k: abs(end[k]))
        size = min(self._dice.scaled(math.hypot(*end), 0.8, 3), 0.45 * math.hypot(*self._place))
        return self._solid(size) | {"corridor": self._corridor("-+"[end[part] > 0] + "RTN"[part])}

    def _safety(self, zone_chance):
        dice = self._dice
        axis = dice.choice(("+T" if self._setting.side > 0 else "-T",) * 4 + ("+R", "-R", "+N"))
        cone = {"half_angle_deg": dice.between(3, 90)}
        cone |= dice.some(axis=(0.6, axis), length_m=(0.6, dice.scaled(self._setting.size_m, 0.2, 2)))
        return dice.some(
            keep_out=(zone_chance, self._zone()),
            approach_cone=(0.12, cone),
            require_passive_safety=(0.35, dice.chance(0.3)),
            drift_s=(0.25, min(self._time(0.2, 3), 3e5)),
        )

    def _dispersion(self):
        dice = self._dice
        strength = dice.choice((0, 1, 1))
        return {
            "samples": dice.choice((20, 60)),
            "seed": dice.randrange(1000),
            "guidance": dice.choice(("open-loop", "retarget")),
            "navigation_m": strength * dice.scaled(1.0, 0.05, 2),
            "navigation_m_s": strength * dice.scaled(1.0, 1e-4, 5e-3),
            "burn_size_percent": strength * dice.between(0, 2),
            "pointing_deg": strength * dice.between(0, 1),
        } | dice.some(keep_out=(0.6, self._zone()))

    def _phase(self, kind, chaser):
        dice = self._dice
        size_m, period_s, _ = self._setting
        phase = {"kind": kind} | getattr(self, f"_{kind}")()
        if phase.get("propulsion") == "electric":
            chaser.setdefault("mass_kg", 500.0)
            chaser.setdefault("isp_s", 1500.0)
        last_step = (phase.get("legs") or phase.get("waypoints") or [{}])[-1]
        if kind in STOPPING and "hold_s" not in last_step:
            phase |= dice.some(stop_at_end=(0.2, False))
        if kind in CLOSE_RANGE:
            accel = dice.scaled(size_m / period_s**2, 10, 3000)
            phase |= dice.some(max_accel_m_s2=(0.15, accel))
            if "mass_kg" in chaser:
                phase |= dice.some(max_thrust_n=(0.15, dice.scaled(accel * chaser["mass_kg"], 0.5, 2)))
        if not (self._released_keys and kind in ("transfer", "laser")):
            phase |= self._safety(zone_chance=0.3 if kind in ("transfer", "laser") else 0.55)
        end = _asked_end(phase, self._place)
        if self._place and end and any(end) and self._unreleased(0.25):
            phase["keep_out"] = self._docking_zone(end)
        if phase.get("arrive") == "rendezvous" and self._unreleased(0.6):
            phase["keep_out"] = self._zone() | {"corridor": self._corridor(dice.choice(("+T", "-T", "-R")))}
        if "keep_out" in phase and self._unreleased(0.2):
            phase["planning_margin_m"] = dice.scaled(size_m, 0.003, 0.1)
        if kind != "laser" and dice.chance(0.18):
            phase["edits"] = [self._edit(phase)]
            if self._unreleased(0.45):
                phase["retarget"] = True
        return phase

    def _edit(self, phase):
        dice = self._dice
        speed = dice.choice((0, 1)) * dice.scaled(self._setting.size_m / self._setting.period_s, 1e-3, 2)
        change = [round(dice.gauss(0, speed), 7) + 0.0 for _ in range(3)]
        if phase["kind"] in ("hop", "teardrop") and dice.chance(0.3):
            return dice.choice(({"burn": 1, "remove": True}, {"burn": 1, "dv_rtn_m_s": change}))
        return {"at_s": dice.choice((0, self._time(0.001, 0.03))), "dv_rtn_m_s": change}

    def _path_keys(self):
        dice = self._dice
        hopping = {"thrust": "impulsive", "hops": dice.randint(1, 8)} if dice.chance(0.3) else {}
        return hopping | dice.some(entry_s=(0.4, self._time(0.05, 0.45)))

    def _line(self, side):
        dice = self._dice
        legs = []
        distance = self._setting.size_m
        for _ in range(dice.choice((1, 1, 2, 3))):
            distance = dice.scaled(distance, 0.15, 0.8)
            leg = {"to_m": side * distance, "time_s": self._time(0.03, 0.5)}
            legs.append(leg | dice.some(hold_s=(0.25, self._time(0.005, 0.1))))
        speed = dice.scaled(distance / legs[-1]["time_s"], 0.5, 10)
        return {"legs": legs} | self._path_keys() | dice.some(max_docking_speed_m_s=(0.35, speed))

    def _vbar(self):
        return self._line(self._side(1))

    def _rbar(self):
        return self._line(self._side(0))

    def _side(self, part):
        """Return the side of the target on which the chaser is, along this RTN axis."""
        return int(math.copysign(1, self._place[part] or self._dice.sign()))

    def _finite_burns(self):
        accel = self._dice.scaled(self._setting.size_m / self._setting.period_s**2, 2e3, 1e5)
        return self._dice.some(burn_accel_m_s2=(0.3, accel))

    def _hop(self):
        dice = self._dice
        waypoints = [
            {"to_m": self._point(0.15, 1.5)}
            | dice.some(time_s=(0.85, self._time(0.04, 0.9)), hold_s=(0.25, self._time(0.005, 0.1)))
            for _ in range(dice.choice((1, 1, 2, 3)))
        ]
        return {"waypoints": waypoints} | self._finite_burns() | self._coordinates()

    def _hold(self):
        point = self._dice.some(at_m=(0.6, self._point(0.1, 1)))
        return {"duration_s": self._time(0.05, 1.5)} | point | self._path_keys() | self._coordinates()

    def _coast(self):
        dice = self._dice
        if dice.chance(0.25):
            return {"duration_s": self._time(0.05, 3)}
        if not self._phases and dice.chance(0.1):
            return {
                "until": (self._epoch + datetime.timedelta(seconds=round(self._time(0.05, 3)))).isoformat()
            }
        keys = {"until": dice.choice(EVENTS), "max_duration_days": round(self._time(4, 6) / 86400, 5)}
        if keys["until"] == "range":
            start_m = math.hypot(*self._place) if self._place else self._setting.size_m
            keys["range_m"] = dice.scaled(start_m, 0.7, 2)
        if keys["until"] == "vbar":
            keys |= self._coordinates()
        return keys | dice.some(occurrence=(0.3, dice.randint(2, 3)))

    def _coelliptic(self):
        """Below the target the drift is forwards, so it is joined behind where it ends."""
        dice = self._dice
        height = dice.sign() * dice.scaled(self._setting.size_m, 0.05, 0.6)
        join = round(height * dice.between(1, 8), 2)
        drift = dice.choice(
            (
                {"along_track_m": join, "to_m": round(join - height * dice.between(0.5, 12), 2)},
                {"duration_s": self._time(0.1, 1.5)} | dice.some(along_track_m=(0.5, join)),
                dice.some(along_track_m=(0.7, join)),
            )
        )
        entry = dice.some(entry_s=(0.6, self._time(0.15, 0.45)))
        return {"height_m": height} | drift | entry | self._finite_burns()

    def _spiral(self):
        dice = self._dice
        size = dice.scaled(self._setting.size_m, 0.3, 1.2)
        pace = dice.choice(
            ({}, {"revolutions": dice.between(3, 6)}, {"rate_m_per_rev": dice.scaled(size, 1, 3)})
        )
        return (
            {"semi_major_m": size}
            | pace
            | dice.some(
                cross_track_m=(0.3, dice.scaled(size, 0.25, 1)),
                from_m=(0.7, dice.between(-2 * size, 2 * size)),
                to_m=(0.4, dice.between(-size, size)),
                final_semi_major_m=(0.4, dice.scaled(size, 0.4, 1.3)),
                phase_deg=(0.4, dice.between(0, 360)),
                entry_s=(0.5, self._time(0.15, 0.45)),
            )
        )

    def _circle(self):
        dice = self._dice
        keys = {"radius_m": dice.scaled(self._setting.size_m, 0.03, 1), "period_s": self._time(0.1, 0.8)}
        options = dice.some(
            laps=(0.5, dice.between(0.3, 2.5)),
            phase_deg=(0.5, dice.choice((0, 90, 180, dice.between(0, 360)))),
            tilt_deg=(0.5, dice.sign() * dice.scaled(1.0, 1, 90)),
            reverse=(0.4, True),
        )
        return keys | options | self._path_keys()

    def _teardrop(self):
        dice = self._dice
        cusp = self._point(0.05, 0.5)
        cusp[0] = dice.sign() * dice.scaled(self._setting.size_m, 0.15, 1)
        keys = {"cusp_m": cusp, "period_s": self._time(0.1, 0.42), "loops": dice.randint(1, 3)}
        return keys | self._finite_burns()

    def _ellipse(self):
        dice = self._dice
        size = dice.scaled(self._setting.size_m, 0.3, 2)
        shape = dice.choice(
            (
                {},
                {"preset": dice.choice(("planar", "tilted", "constant-range", "passively-safe"))},
                {"preset": "passively-safe"},
                {"cross_track_m": dice.scaled(size, 0.1, 1)},
            )
        )
        options = dice.some(phase_deg=(0.5, dice.between(0, 360)), offset_m=(0.2, dice.between(-size, size)))
        return {"semi_major_m": size} | shape | options

    def _flyaround(self):
        dice = self._dice
        centre = dice.between(-self._setting.size_m, self._setting.size_m)
        entry = dice.choice(
            ({"ellipse": self._ellipse()}, {"ellipse": self._ellipse()}, {"centre_m": centre}, {})
        )
        keys = {"revolutions": dice.scaled(1.0, 0.5, 6)} | entry
        if self._unreleased(0.3):
            tolerances = dice.some(
                offset_m=(0.7, dice.scaled(self._setting.size_m, 0.002, 0.05)),
                size_percent=(0.5, dice.scaled(1.0, 0.5, 5)),
                cross_track_phase_deg=(0.5, dice.scaled(1.0, 1, 5)),
            )
            keys["revolutions"] = dice.between(2, 8)
            keys |= dice.choice(({"station_keeping": "on"}, {"tolerances": tolerances}))
        elif self._unreleased(0.3):
            keys["station_keeping"] = "off"
        return keys

    def _transfer(self):
        dice = self._dice
        goal = dice.choice(({"hold_m": self._point(0.3, 2)},) * 2 + ({"ellipse": self._ellipse()},) * 2)
        goal = {"arrive": "rendezvous"} if dice.chance(0.1) else goal
        if self._unreleased(0.35):
            orbit = {"height_m": dice.sign() * dice.scaled(self._setting.size_m, 0.1, 1)}
            orbit["along_track_m"] = dice.sign() * dice.scaled(self._setting.size_m, 1, 5)
            goal = dice.choice(({"coelliptic": orbit}, {"relative_elements": self._relative_elements()}))
        if "hold_m" in goal:
            goal |= self._coordinates()
        days = round(self._time(1.2, 4) / 86400, 5)
        keys = goal | {dice.choice(("duration_days", "max_duration_days")): days}
        if dice.chance(0.15):
            return keys | {"propulsion": "electric", "thrust_n": dice.scaled(1.0, 0.5, 20)}
        return keys | dice.some(
            max_burns=(0.5, dice.randint(2, 4)),
            min_perigee_km=(0.2, dice.between(200, 330)),
            max_dv_m_s=(0.15, dice.scaled(1.0, 2, 200)),
        )

    def _inspection(self):
        dice = self._dice
        size_m, period_s, _ = self._setting
        return {"ellipse": self._ellipse(), "revolutions": dice.between(0.3, 1.5)} | dice.some(
            approach_s=(0.6, self._time(0.4, 1.5)),
            max_sun_angle_deg=(0.8, dice.between(40, 170)),
            max_accel_m_s2=(0.25, dice.scaled(size_m / period_s**2, 30, 1000)),
            min_range_m=(0.2, dice.scaled(size_m, 0.05, 0.3)),
        )

    def _laser(self):
        dice = self._dice
        return {
            "search_s": self._time(0.3, 2),
            "dv_per_pulse_m_s": dice.scaled(1.0, 1e-3, 0.2),
            "max_pulses": dice.choice((1, 5, 50)),
            "max_range_km": dice.scaled(1.0, 1, 300),
        }

    def tighten(self, scenario, result):
        """Move limits to just either side of the figures that a first run stated, to make near misses."""
        dice = self._dice
        for phase, stated in zip(scenario["phase"], result["phases"], strict=False):
            metrics = stated["metrics"]
            nearest = metrics.get(dice.choice(("min_range_m", "failure_min_range_m")), 0.0)
            if "corridor" in phase.get("keep_out", {}):
                self._tighten_corridor(phase["keep_out"]["corridor"], metrics)
            elif 0.5 < nearest < 1e6 and not (self._released_keys and phase["kind"] == "transfer"):
                radius = dice.about(nearest)
                if metrics.get("min_range_at_s") == stated["start_s"]:  # a start in the zone is refused
                    radius = min(radius, 0.85 * metrics["min_range_m"])
                shapes = {
                    "sphere_m": radius,
                    "box_half_m": [dice.scaled(radius, 0.6, 1) for _ in range(3)],
                    "ellipsoid_half_m": [dice.scaled(radius, 0.85, 1.15) for _ in range(3)],
                }
                shape = dice.choice(("sphere_m", *shapes))
                phase["keep_out"] = {shape: shapes[shape]}
            for key, metric in (
                ("max_accel_m_s2", "peak_accel_m_s2"),
                ("max_docking_speed_m_s", "final_speed_m_s"),
                ("max_sun_angle_deg", "max_sun_angle_deg"),
            ):
                if key in phase and 1e-8 < metrics.get(metric, 0.0) < 160:
                    phase[key] = dice.about(metrics[metric])
            if "approach_cone" in phase and 0.01 < metrics.get("max_cone_angle_deg", 0.0) < 80:
                phase["approach_cone"]["half_angle_deg"] = dice.about(metrics["max_cone_angle_deg"])
        chaser = scenario.get("chaser", {})
        if {"dry_mass_kg", "isp_s"} <= chaser.keys() and result["total_dv_m_s"]:
            ratio = math.exp(-dice.about(result["total_dv_m_s"]) / (9.80665 * chaser["isp_s"]))
            chaser["dry_mass_kg"] = chaser["mass_kg"] * ratio
        self._spare_slow_steering(scenario)

    def _tighten_corridor(self, corridor, metrics):
        """Move the walls to about where the flight came nearest them, if that was at its least range."""
        if abs(metrics["clearance_m"]) < metrics["min_range_m"]:
            spare_deg = math.degrees(math.asin(metrics["clearance_m"] / metrics["min_range_m"]))
            half_angle_deg = corridor.get("half_angle_deg", 10.0) - self._dice.about(spare_deg)
            corridor["half_angle_deg"] = min(max(half_angle_deg, 0.1), 90.0)
