"""Judging an sc.txt by the rules of CTOC8 problem A. Each leg is flown in one piece from its release."""

import datetime
import math
from pathlib import Path
from typing import Any

import numpy as np

from core.dynamics import ForceModel
from core.dynamics.propagation.batch import coast_one
from core.dynamics.propagation.integrator import (
    STEP_COLUMNS,
    THRUST_COLUMNS,
    THRUST_INERTIAL,
    THRUST_MASS_LOSS,
    integrate,
)
from core.errors import InputError
from core.formats.catalogue.entries import MJD_ZERO
from core.formats.catalogue.reader import read_catalogue
from core.formats.ctoc8.sc import ARRIVE, RELEASE, BrokenRuleError, read_sc
from core.formats.scenario.epoch import utc_text
from core.formats.scenario.model import Scenario
from core.numerics import Array, norm
from core.orbit import EARTH_RADIUS
from core.orbit.catalogue import Catalogue
from core.orbit.constants import DAY, STANDARD_GRAVITY
from core.orbit.elements import apsis_radii
from core.plan.measures import ARRIVAL_DISTANCE, ARRIVAL_SPEED
from core.planners.shared.objects import states_at
from core.planners.tour.parameters import TourPhase
from core.planners.tour.problem import whole_ids
from core.runtime.monitor import Monitor

_MASS_TOLERANCE = 1e-4
_COMPETITION_MJD = 58849.0


def verify(
    sc: Path, catalogue_path: Path, monitor: Monitor, scenario: Scenario | None = None
) -> dict[str, Any]:
    """The verdict, by the rules of the scenario's tour if it has one.

    The start is that scenario's epoch, else the file's, else the catalogue's if it has but one.
    """
    rules, epoch = (scenario.tour, scenario.epoch) if scenario and scenario.tour else (None, None)
    catalogue = read_catalogue(
        catalogue_path, rules.catalogue_options if rules else None, scenario.folder if scenario else Path()
    )
    try:
        rows, written = read_sc(sc)
        days = catalogue.epochs_mjd[0] if np.ptp(catalogue.epochs_mjd) == 0.0 else _COMPETITION_MJD
        try:
            start = utc_text(epoch or written or MJD_ZERO + datetime.timedelta(days=float(days)))
        except ValueError as error:
            raise InputError(f"{sc.name}: epoch: {error}") from None
        return _Judge(rules or TourPhase(kind="tour", name=""), catalogue, start, monitor).judge(rows)
    except BrokenRuleError as broken:
        return {"ok": False, "valid": False, "row": broken.row, "why": str(broken)}


def verdict_text(verdict: dict[str, Any]) -> str:
    if not verdict["valid"]:
        return f"Invalid: {verdict['why']}"
    text = "Valid: {objects} objects, J1 {j1_m2:,.4f} m², J2 {j2_days:.4f} days, J3 {j3_kg:.4f} kg"
    return (text + "; worst miss {worst_miss_m:.3f} m").format(**verdict)


class _Judge:
    def __init__(self, rules: TourPhase, catalogue: Catalogue, epoch: str, monitor: Monitor) -> None:
        self._rules, self._catalogue, self._epoch, self._monitor = rules, catalogue, epoch, monitor
        self._rows_by_id = {number: row for row, number in enumerate(whole_ids(catalogue))}
        self._table, self._number = np.empty((256, STEP_COLUMNS)), 1
        self._visited: list[int] = []
        self._worst = 0.0

    def _require(self, holds: Any, rule: str) -> None:
        if not holds:
            raise BrokenRuleError(self._number, rule)

    def _require_same(self, one: Array, other: Array, what: str) -> float:
        distance, speed = norm((one - other)[:3]), norm((one - other)[3:])
        self._require(
            distance <= ARRIVAL_DISTANCE and speed <= ARRIVAL_SPEED,
            f"{what} by {distance:.3f} m and {1e3 * speed:.3f} mm/s",
        )
        return distance

    def _advance(self, state: Array, mass: float, seconds: float, thrust: Array) -> float:
        """Move the state on, and return the mass."""
        flow = norm(thrust) / (self._rules.electric_isp_s * STANDARD_GRAVITY)
        self._require(flow * seconds < mass, "the thrust before it burns the whole mass")
        control = np.zeros(THRUST_COLUMNS)
        control[THRUST_INERTIAL : THRUST_INERTIAL + 3] = thrust / mass
        control[THRUST_MASS_LOSS] = flow / mass
        t = 0.0
        while t < seconds:
            t = integrate(state, t, seconds, ForceModel("j2").kernel_forces(0.0), control, self._table)[1]
        return mass - flow * seconds

    def _meet(self, state: Array, t: float, number: float) -> None:
        self._require(number in self._rows_by_id, f"object {number:.17g} is not in the catalogue")
        self._require(number not in self._visited, f"object {number:.0f} has been visited before")
        rows, quiet = np.array([self._rows_by_id[int(number)]]), Monitor(cancel=self._monitor.cancel)
        there = coast_one(states_at(self._catalogue, self._epoch, 0.0, quiet, rows)[0], t)
        self._worst = max(self._worst, self._require_same(state, there, f"object {number:.0f} is missed"))

    def judge(self, rows: Array) -> dict[str, Any]:
        rules, state, mass, last = self._rules, rows[0, 1:7].copy(), self._rules.mass_kg, rows[0]
        self._require(last[0] == 0.0, "the first row must be at t = 0")
        with np.errstate(all="ignore"):
            off = abs(np.array(apsis_radii(state)) - EARTH_RADIUS - 1e3 * rules.start_altitude_km).max()
        self._require(off < 0.08, f"the first row must be a circular orbit at {rules.start_altitude_km:g} km")
        engines: set[str] = set()
        on_leg: set[str] = set()
        for self._number, row in enumerate(rows, start=1):
            self._monitor.report(self._number / len(rows), "Verifying")
            t, thrust, impulse, event, number = float(row[0]), row[8:11], row[11:14], row[14], float(row[15])
            self._require(
                last[0] <= t <= rules.duration_days * DAY,
                f"time must run forwards, for {rules.duration_days:g} days at most",
            )
            self._require(event in (0, ARRIVE, RELEASE), "the event must be 0, 1 or 2")
            self._require(
                (event == RELEASE) == (self._number > 1 and last[14] == ARRIVE),
                "an arrival and its release must follow each other",
            )
            if event == RELEASE:
                self._require(
                    number == last[15] and t - last[0] >= rules.stay_s,
                    f"it must stay {rules.stay_s:g} s with the same object",
                )
                state = row[1:7].copy()
            else:
                mass = self._advance(state, mass, t - float(last[0]), last[8:11])
                self._require_same(state, row[1:7], "the state differs from the flown one")
            self._require(abs(mass - row[7]) <= _MASS_TOLERANCE, f"the mass should be {mass:.6f} kg")
            if event:
                self._require(not row[8:14].any(), "an event row must carry no control")
                self._meet(state, t, number)
            if event == RELEASE:
                self._visited.append(int(number))
                mass, on_leg = mass - rules.device_mass_kg, set()
            self._require(
                norm(thrust) <= rules.thrust_n * (1.0 + 1e-9), f"the thrust is over {rules.thrust_n:g} N"
            )
            on_leg |= {
                name for name, control in (("electric", thrust), ("impulsive", impulse)) if control.any()
            }
            self._require(len(on_leg) < 2, "one leg must use one engine")
            engines |= on_leg
            state[3:] += impulse
            mass *= math.exp(-norm(impulse) / (rules.isp_s * STANDARD_GRAVITY))
            floor = EARTH_RADIUS + 1e3 * rules.min_perigee_km
            self._require(apsis_radii(state)[0] >= floor, f"the perigee is below {rules.min_perigee_km:g} km")
            dry = rules.dry_mass_kg + rules.second_engine_kg * (len(engines) == 2)
            self._require(
                mass >= dry - _MASS_TOLERANCE, f"the mass, {mass:.4f} kg, is below the dry mass of {dry:g} kg"
            )
            last = row
        self._require(last[14] == RELEASE, "the last row must be a release")
        return {
            "ok": True,
            "valid": True,
            "j1_m2": round(
                float(sum(self._catalogue.rewards[self._rows_by_id[n]] for n in self._visited)), 9
            ),
            "j2_days": float(last[0]) / DAY,
            "j3_kg": rules.mass_kg - len(self._visited) * rules.device_mass_kg - mass,
            "objects": len(self._visited),
            "sequence": self._visited,
            "engines": sorted(engines),
            "worst_miss_m": self._worst,
        }
