"""Judging a tour's rows by the rules of CTOC8 problem A. Each leg is flown in one piece from its release."""

import logging
import math
from typing import NamedTuple, NoReturn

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
from core.formats.ctoc8.sc_rows import ARRIVE, NO_EVENT, RELEASE, BrokenRuleError
from core.messages import Message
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

_log = logging.getLogger(__name__)

# Room for rounding: in a row's mass, in the first orbit's apsides, and in the thrust as a share of its limit.
_MASS_TOLERANCE_KG = 1e-4
_APSIS_TOLERANCE_M = 0.08
_THRUST_TOLERANCE = 1e-9
_SCORE_DECIMALS = 9  # so that a sum of rewards does not show its rounding
_STEPS_PER_CALL = 256  # the integrator records its steps, which are of no use here


class _Row(NamedTuple):
    """A row of sc.txt in SI units. Its state and mass are those before its action."""

    t_s: float
    state: Array
    mass_kg: float
    thrust_n: Array
    impulse_m_s: Array
    event: float
    id: float

    @classmethod
    def of(cls, numbers: Array) -> "_Row":
        return cls(
            t_s=float(numbers[0]),
            state=numbers[1:7],
            mass_kg=float(numbers[7]),
            thrust_n=numbers[8:11],
            impulse_m_s=numbers[11:14],
            event=float(numbers[14]),
            id=float(numbers[15]),
        )


class Scores(NamedTuple):
    """A valid tour. J1 is the sum of its rewards, J2 its duration, and J3 the propellant that it uses."""

    j1_m2: float
    j2_days: float
    j3_kg: float
    objects: int
    sequence: list[int]
    engines: list[str]
    worst_miss_m: float


class _Miss(NamedTuple):
    distance_m: float
    speed_m_s: float

    @classmethod
    def between(cls, state: Array, other: Array) -> "_Miss":
        difference = state - other
        return cls(norm(difference[:3]), norm(difference[3:]))

    @property
    def is_allowed(self) -> bool:
        return self.distance_m <= ARRIVAL_DISTANCE and self.speed_m_s <= ARRIVAL_SPEED

    def describe(self, what: Message) -> Message:
        return Message(
            "{what} by {distance:.3f} m and {speed:.3f} mm/s",
            what=what,
            distance=self.distance_m,
            speed=1e3 * self.speed_m_s,
        )


class Judge:
    """Flies one tour under J2, row by row, and holds each row against that flight and against the rules."""

    def __init__(self, rules: TourPhase, catalogue: Catalogue, epoch: str, monitor: Monitor) -> None:
        self._rules = rules
        self._catalogue = catalogue
        self._epoch = epoch
        self._monitor = monitor
        self._index_by_id = {number: index for index, number in enumerate(whole_ids(catalogue))}
        self._forces = ForceModel("j2").kernel_forces(0.0)
        self._steps = np.empty((_STEPS_PER_CALL, STEP_COLUMNS))

        # The flight so far.
        self._row_number = 1
        self._state: Array = np.zeros(6)
        self._mass_kg = rules.mass_kg
        self._visited: list[int] = []
        self._engines: set[str] = set()
        self._engines_on_leg: set[str] = set()
        self._worst_miss_m = 0.0

    def judge(self, rows: Array) -> Scores:
        """The scores of rows (n, 16) in SI units. Raises BrokenRuleError at the first rule that is broken."""
        previous = _Row.of(rows[0])
        self._start(previous)
        for row_number, numbers in enumerate(rows, start=1):
            self._row_number = row_number
            self._monitor.report(row_number / len(rows), "Verifying")
            row = _Row.of(numbers)
            self._check_order(previous, row)
            self._reach(previous, row)
            if row.event != NO_EVENT:
                self._meet_object(row)
            if row.event == RELEASE:
                self._release(row)
            self._apply_controls(row)
            self._check_limits()
            previous = row
        if previous.event != RELEASE:
            self._fail(Message("the last row must be a release"))
        return self._scores(end_s=previous.t_s)

    def _fail(self, rule: Message) -> NoReturn:
        raise BrokenRuleError(self._row_number, rule)

    def _start(self, first: _Row) -> None:
        if first.t_s != 0.0:
            self._fail(Message("the first row must be at t = 0"))
        altitude_km = self._rules.start_altitude_km
        with np.errstate(all="ignore"):
            apsis_errors_m = np.array(apsis_radii(first.state)) - EARTH_RADIUS - 1e3 * altitude_km
        if not abs(apsis_errors_m).max() < _APSIS_TOLERANCE_M:
            self._fail(
                Message("the first row must be a circular orbit at {altitude:g} km", altitude=altitude_km)
            )
        self._state = first.state.copy()

    def _check_order(self, previous: _Row, row: _Row) -> None:
        """Check a row's time and event against the row before, which for the first row is itself."""
        rules = self._rules
        if not previous.t_s <= row.t_s <= rules.duration_days * DAY:
            self._fail(Message("time must run forwards, for {days:g} days at most", days=rules.duration_days))
        if row.event not in (NO_EVENT, ARRIVE, RELEASE):
            self._fail(Message("the event must be 0, 1 or 2"))
        follows_arrival = self._row_number > 1 and previous.event == ARRIVE
        if (row.event == RELEASE) != follows_arrival:
            self._fail(Message("an arrival and its release must follow each other"))
        if row.event == RELEASE and (row.id != previous.id or row.t_s - previous.t_s < rules.stay_s):
            self._fail(Message("it must stay {stay:g} s with the same object", stay=rules.stay_s))

    def _reach(self, previous: _Row, row: _Row) -> None:
        """Bring the flight to a row, whose state and mass must match. A release starts the flight anew."""
        if row.event == RELEASE:
            self._state = row.state.copy()
        else:
            self._fly(row.t_s - previous.t_s, previous.thrust_n)
            miss = _Miss.between(self._state, row.state)
            if not miss.is_allowed:
                self._fail(miss.describe(Message("the state differs from the flown one")))
        if not abs(self._mass_kg - row.mass_kg) <= _MASS_TOLERANCE_KG:
            self._fail(Message("the mass should be {mass:.6f} kg", mass=self._mass_kg))

    def _fly(self, duration_s: float, thrust_n: Array) -> None:
        """Advance the state and the mass under a thrust that is constant in the inertial frame."""
        flow_kg_s = norm(thrust_n) / (self._rules.electric_isp_s * STANDARD_GRAVITY)
        if not flow_kg_s * duration_s < self._mass_kg:
            self._fail(Message("the thrust before it burns the whole mass"))
        control = np.zeros(THRUST_COLUMNS)
        control[THRUST_INERTIAL : THRUST_INERTIAL + 3] = thrust_n / self._mass_kg
        control[THRUST_MASS_LOSS] = flow_kg_s / self._mass_kg
        t_s = 0.0
        while t_s < duration_s:
            _, t_s = integrate(self._state, t_s, duration_s, self._forces, control, self._steps)
        self._mass_kg -= flow_kg_s * duration_s

    def _meet_object(self, row: _Row) -> None:
        """Check an arrival or a release against the object's own flight from the epoch."""
        if row.thrust_n.any() or row.impulse_m_s.any():
            self._fail(Message("an event row must carry no control"))
        if row.id not in self._index_by_id:
            self._fail(Message("object {id:.17g} is not in the catalogue", id=row.id))
        if row.id in self._visited:
            self._fail(Message("object {id:.0f} has been visited before", id=row.id))
        indices = np.array([self._index_by_id[int(row.id)]])
        silent = Monitor(cancel=self._monitor.cancel)
        (at_epoch,) = states_at(self._catalogue, self._epoch, 0.0, silent, indices)
        miss = _Miss.between(self._state, coast_one(at_epoch, row.t_s))
        _log.debug("row %d is %.3g m from object %d", self._row_number, miss.distance_m, row.id)
        if not miss.is_allowed:
            self._fail(miss.describe(Message("object {id:.0f} is missed", id=row.id)))
        self._worst_miss_m = max(self._worst_miss_m, miss.distance_m)

    def _release(self, row: _Row) -> None:
        """Leave a device with the object, and begin the next leg."""
        self._visited.append(int(row.id))
        self._mass_kg -= self._rules.device_mass_kg
        self._engines_on_leg.clear()

    def _apply_controls(self, row: _Row) -> None:
        """Check a row's thrust and its choice of engine, and apply its impulse."""
        rules = self._rules
        if not norm(row.thrust_n) <= rules.thrust_n * (1.0 + _THRUST_TOLERANCE):
            self._fail(Message("the thrust is over {thrust:g} N", thrust=rules.thrust_n))
        if row.thrust_n.any():
            self._engines_on_leg.add("electric")
        if row.impulse_m_s.any():
            self._engines_on_leg.add("impulsive")
        if len(self._engines_on_leg) > 1:
            self._fail(Message("one leg must use one engine"))
        self._engines |= self._engines_on_leg
        self._state[3:] += row.impulse_m_s
        self._mass_kg *= math.exp(-norm(row.impulse_m_s) / (rules.isp_s * STANDARD_GRAVITY))

    def _check_limits(self) -> None:
        """Check the perigee and the mass, after a row's action."""
        rules = self._rules
        perigee_m, _ = apsis_radii(self._state)
        if not perigee_m >= EARTH_RADIUS + 1e3 * rules.min_perigee_km:
            self._fail(Message("the perigee is below {altitude:g} km", altitude=rules.min_perigee_km))
        dry_mass_kg = rules.dry_mass_kg
        if len(self._engines) > 1:
            dry_mass_kg += rules.second_engine_kg
        if not self._mass_kg >= dry_mass_kg - _MASS_TOLERANCE_KG:
            rule = Message(
                "the mass, {mass:.4f} kg, is below the dry mass of {dry:g} kg",
                mass=self._mass_kg,
                dry=dry_mass_kg,
            )
            self._fail(rule)

    def _scores(self, end_s: float) -> Scores:
        reward_m2 = sum(self._catalogue.rewards[self._index_by_id[number]] for number in self._visited)
        devices_kg = len(self._visited) * self._rules.device_mass_kg
        return Scores(
            j1_m2=round(float(reward_m2), _SCORE_DECIMALS),
            j2_days=end_s / DAY,
            j3_kg=self._rules.mass_kg - devices_kg - self._mass_kg,
            objects=len(self._visited),
            sequence=self._visited,
            engines=sorted(self._engines),
            worst_miss_m=self._worst_miss_m,
        )
