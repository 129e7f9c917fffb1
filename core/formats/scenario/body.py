"""The `[target]` and `[chaser]` tables, and the states that they describe."""

import math
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from core.dynamics import ForceModel
from core.dynamics.relative.curvilinear import CurvilinearFrame
from core.dynamics.relative.elements import relative_elements_to_state
from core.errors import InputError
from core.formats.files import about_file
from core.formats.orbits import read_orbits
from core.formats.orbits.contents import Item
from core.formats.orbits.tle import parse_tle
from core.messages import Message, joined
from core.numerics import Array, norm
from core.orbit import EARTH_RADIUS, Elements, elements_to_state, state_mean_to_osculating, state_rtn_to_eci
from core.orbit.elements import anomaly_true_to_mean, apsis_radii
from core.plan import Spacecraft
from core.planners.shared.fields import Model, Position, angle, file_setting, refuse, setting
from core.planners.shared.relative_parameters import COORDINATES_HELP, Coordinates, RelativeElements

_FARTHEST_KM = 1e6
_MOST_AREA_M2_PER_KG = 100.0
_Triple = Annotated[
    list[Annotated[float, Field(ge=-_FARTHEST_KM, le=_FARTHEST_KM)]], Field(min_length=3, max_length=3)
]
_ANOMALIES = ("mean_anomaly_deg", "true_anomaly_deg")
# The ways to give an orbit, and the keys of each.
FORMS = {
    "elements": ("elements", "a_km", "e", "i_deg", "raan_deg", "argp_deg", *_ANOMALIES),
    "state": ("position_km", "velocity_km_s"),
    "tle": ("tle",),
    "file": ("file", "object"),
    "relative": ("relative_position_m", "relative_velocity_m_s", "coordinates"),
    "relative-elements": ("relative_elements",),
}
# The forms that only the chaser can have.
RELATIVE_FORMS = ("relative", "relative-elements")
_OPTIONAL_KEYS = (*_ANOMALIES, "object", "coordinates")


def _as_text(value: Any) -> Any:
    """A catalogue number needs no quotes."""
    return str(value) if type(value) is int else value


class Body(Model):
    """A body's orbit, in one of the `FORMS`, and its physical properties, in the file's units."""

    elements: Literal["osculating", "mean"] | None = setting(
        "Elements", "Mean elements have J2's short-period terms taken out.", None
    )
    a_km: float | None = setting(
        "Semi-major axis", "From the Earth's centre, not an altitude.", None, gt=0, le=_FARTHEST_KM
    )
    e: float | None = setting("Eccentricity", "Of a closed orbit.", None, ge=0, lt=1)
    i_deg: float | None = setting("Inclination", "To the GCRS equator.", None, ge=0, le=180)
    raan_deg: float | None = angle("Node", "Right ascension of the ascending node.", None)
    argp_deg: float | None = angle("Arg. of perigee", "From the ascending node.", None)
    mean_anomaly_deg: float | None = angle("Mean anomaly", "Give this or the true anomaly.", None)
    true_anomaly_deg: float | None = angle("True anomaly", "Give this or the mean anomaly.", None)
    position_km: _Triple | None = setting("Position", "GCRS x, y, z.", None)
    velocity_km_s: _Triple | None = setting("Velocity", "GCRS x, y, z.", None)
    tle: list[str] | None = setting("TLE", "Its two lines, with or without a name line first.", None)
    file: str | None = file_setting("File", "A TLE, OMM, OPM or OEM file.", "")
    object: Annotated[str, BeforeValidator(_as_text)] | None = setting(
        "Object", "Its name or number, where the file holds several.", None, blank="the only one"
    )
    accept_checksum: bool = setting("Accept checksum", "Use a TLE although its checksum is wrong.", False)
    relative_position_m: Position | None = setting("Position", "R, T, N from the target (chaser only).", None)
    relative_velocity_m_s: Position | None = setting(
        "Velocity", "R, T, N in the rotating frame (chaser only).", None
    )
    coordinates: Coordinates | None = setting("Coordinates", COORDINATES_HELP, None, blank="rectilinear")
    relative_elements: RelativeElements | None = setting(
        "Relative orbital elements",
        "D'Amico's quasi-nonsingular set, of mean elements, times the target's a (chaser only).",
        None,
    )
    mass_kg: float | None = setting(
        "Mass", "At the epoch, with propellant.", None, blank="unknown", gt=0, le=1e9
    )
    dry_mass_kg: float | None = setting(
        "Dry mass", "Going below it fails the plan.", None, blank="no limit", ge=0, le=1e9
    )
    isp_s: float | None = setting(
        "Specific impulse", "With the mass, it gives the propellant.", None, blank="unknown", ge=1, le=1e6
    )
    area_m2: float | None = setting(
        "Area",
        "For drag and radiation pressure under the full dynamics; without it and the mass, 0.01 m²/kg.",
        None,
        blank="0.01 m²/kg",
        ge=0,
        le=1e9,
    )
    drag_coefficient: float = setting("Drag coefficient", "Under the full dynamics.", 2.2, ge=0, le=10)
    reflectivity: float = setting(
        "Reflectivity", "The radiation pressure coefficient, under the full dynamics.", 1.3, ge=0, le=4
    )

    def _given_keys(self, form: str) -> list[str]:
        return [key for key in FORMS[form] if getattr(self, key) is not None]

    @property
    def form(self) -> str:
        """Which of the `FORMS` its orbit is given in."""
        return next(form for form in FORMS if self._given_keys(form))

    @property
    def spacecraft(self) -> Spacecraft:
        return Spacecraft(
            mass_kg=self.mass_kg, dry_mass_kg=self.dry_mass_kg, isp_s=self.isp_s, area_m2=self.area_m2
        )

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        """Setting one anomaly clears the other."""
        if key in _ANOMALIES and value is not None:
            return dict.fromkeys(_ANOMALIES)
        return {}

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        self._check_one_whole_form()
        self._check_masses()
        try:
            self._check_orbit()
        except ValueError as error:
            refuse(self.blamed_key, str(error))
        return self

    def _check_one_whole_form(self) -> None:
        """Refuse an orbit that is given in no form, in two, or in part."""
        forms = [form for form in FORMS if self._given_keys(form)]
        if not forms:
            refuse("", "give the orbit as elements, as position_km and velocity_km_s, as a tle, or as a file")
        form, *other_forms = forms
        given = self._given_keys(form)
        if other_forms:
            message = Message("does not go with {key}; give the orbit in one way", key=given[0])
            refuse(self._given_keys(other_forms[0])[0], message)
        for key in FORMS[form]:
            if key not in given and key not in _OPTIONAL_KEYS:
                refuse(key, "is missing")
        if form == "elements" and sum(key in given for key in _ANOMALIES) != 1:
            refuse("mean_anomaly_deg", "give either this or true_anomaly_deg")

    def _check_masses(self) -> None:
        if self.mass_kg is None:
            return
        if self.dry_mass_kg is not None and self.dry_mass_kg > self.mass_kg:
            refuse("dry_mass_kg", "is more than mass_kg")
        if self.area_m2 is not None and self.area_m2 > _MOST_AREA_M2_PER_KG * self.mass_kg:
            message = Message("is over the limit of {limit:g} m² per kg of mass", limit=_MOST_AREA_M2_PER_KG)
            refuse("area_m2", message)

    def _check_orbit(self) -> None:
        """Raise ValueError for what can be told without the epoch, the target or a file."""
        if self.form == "elements":
            orbit = self._elements()
            _check_apsides(orbit.a * (1.0 - orbit.e), orbit.a * (1.0 + orbit.e))
        elif self.form == "state":
            check_state(self._cartesian())
        elif self.form == "tle":
            self.item(Path(), "")

    @property
    def blamed_key(self) -> str:
        """The key to name when the orbit as a whole is impossible."""
        match self.form:
            case "state":
                return "position_km" if norm(self._cartesian()[:3]) <= EARTH_RADIUS else "velocity_km_s"
            case "elements":
                return "a_km" if self._elements().a <= EARTH_RADIUS or not self.e else "e"
            case "relative":
                return "relative_velocity_m_s"
            case "relative-elements":
                return "relative_elements"
            case "tle":
                return "tle"
        return "file"

    def item(self, folder: Path, epoch: str) -> Item | None:
        """The element set or the file's object; None for the other forms. Raises ValueError."""
        try:
            if self.file is not None:
                item = read_orbits(folder / self.file).choose(self.object, epoch)
            elif self.tle is not None:
                item = parse_tle(self.tle)
            else:
                return None
            fault = item.checksum_fault
            if fault and not self.accept_checksum:
                advice = Message("accept_checksum uses it all the same")
                raise InputError(joined("; ", [fault.message, advice]), line=fault.line)
        except InputError as error:
            message = about_file(Path(self.file).name, str(error)) if self.file else error.message
            raise ValueError(message) from None
        return item

    def _cartesian(self) -> Array:
        """The state form's keys, in m and m/s."""
        return 1e3 * np.array([self.position_km, self.velocity_km_s]).ravel()

    def _elements(self) -> Elements:
        """The elements form's keys, in m and radians. The anomaly that is not given counts as zero."""
        e = self.e or 0.0
        mean_anomaly = math.radians(self.mean_anomaly_deg or 0.0)
        true_anomaly = math.radians(self.true_anomaly_deg or 0.0)
        return Elements(
            a=1e3 * (self.a_km or 0.0),
            e=e,
            i=math.radians(self.i_deg or 0.0),
            raan=math.radians(self.raan_deg or 0.0),
            argp=math.radians(self.argp_deg or 0.0),
            mean_anomaly=mean_anomaly + anomaly_true_to_mean(true_anomaly, e),
        )

    def force_model(self, dynamics: str, epoch: str) -> ForceModel:
        """The named dynamics, with this body's properties for drag and radiation pressure."""
        model = ForceModel(
            dynamics, epoch, drag_coefficient=self.drag_coefficient, reflectivity=self.reflectivity
        )
        if self.area_m2 is None or self.mass_kg is None:
            return model
        return replace(model, area_to_mass_m2_kg=self.area_m2 / self.mass_kg)

    def state(self, epoch: str, dynamics: ForceModel, folder: Path, target: Array | None = None) -> Array:
        """The GCRS state at the epoch, in m and m/s.

        `dynamics` are its own; for a relative state, they are the target's, and `target` is its state.
        Raises ValueError unless it is a closed orbit above the ground.
        """
        item = self.item(folder, epoch)
        if item is not None:
            state = item.state(epoch, dynamics)
        elif self.form == "elements":
            state = elements_to_state(self._elements())
            if self.elements == "mean":
                state = state_mean_to_osculating(state, dynamics.j2)
        elif self.form == "relative" and target is not None:
            relative = np.array([self.relative_position_m, self.relative_velocity_m_s]).ravel()
            if self.coordinates == "curvilinear":
                frame = CurvilinearFrame(target, 0.0, 0.0, dynamics, abs(relative[1]))
                state = frame.to_inertial(0.0, relative)
            else:
                state = state_rtn_to_eci(target, relative, dynamics.acceleration(0.0, target))
        elif self.relative_elements is not None and target is not None:
            state = relative_elements_to_state(target, self.relative_elements.as_array(), dynamics.j2)
        else:
            state = self._cartesian()
        check_state(state)
        return state


def check_state(state: Array) -> None:
    """Raise ValueError unless an inertial state is on a closed orbit that stays above the ground."""
    if not norm(state[:3]) > EARTH_RADIUS:
        raise ValueError(
            Message(
                "the position is inside the Earth, whose radius is {radius} km", radius=EARTH_RADIUS / 1e3
            )
        )
    perigee, apogee = apsis_radii(state)
    _check_apsides(float(perigee), float(apogee))


def _check_apsides(perigee: float, apogee: float) -> None:
    """The same check, on the radii of the apsides in m."""
    if not perigee > EARTH_RADIUS:
        message = Message(
            "the orbit goes inside the Earth: its perigee is {perigee:,.1f} km from the centre, "
            "and the Earth's radius is {radius:,} km",
            perigee=perigee / 1e3,
            radius=EARTH_RADIUS / 1e3,
        )
        raise ValueError(message)
    if not math.isfinite(apogee):
        raise ValueError(Message("the orbit is not closed: its eccentricity is 1 or more"))
    if apogee > 1e3 * _FARTHEST_KM:
        raise ValueError(Message("the apogee is beyond the limit of {limit:,.0f} km", limit=_FARTHEST_KM))
