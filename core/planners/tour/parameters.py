"""The keys of the `tour` phase. The rules default to the competition's."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from core.messages import Message
from core.planners.shared.catalogue_parameters import CatalogueOptions, options_setting
from core.planners.shared.fields import LONGEST_DAYS, file_setting, refuse, setting
from core.planners.shared.phase_model import Kind, PhaseModel

MOST_OBJECTS = 150
_Ids = list[Annotated[int, Field(ge=1, lt=2**53)]]


def _ids(title: str, description: str, blank: str, most: int) -> Any:
    return setting(title, description, None, blank=blank, min_length=1, max_length=most)


def _bound(title: str, description: str, most: float) -> Any:
    return setting(title, description, None, blank="any", ge=0, le=most)


class TourPhase(PhaseModel):
    kind: Literal["tour"]
    catalogue: str | None = file_setting(
        "Catalogue", "A table, TLEs or OMMs, with whole-number ids; rcs_m2 is the reward.", "choose a file"
    )
    catalogue_options: CatalogueOptions | None = options_setting()
    propulsion: Literal["impulsive", "electric", "hybrid", "best"] = setting(
        "Propulsion",
        "hybrid carries both engines and uses one on each leg. best compares all three, sharing the "
        "search time.",
        "impulsive",
    )
    search_time_s: float = setting("Search time", "Solving the legs comes on top of it.", 60.0, ge=0, le=1e6)
    search_tasks: int | None = setting(
        "Search tasks",
        "A fixed amount of work in place of the search time, so that one seed gives one tour on any "
        "number of workers. A task takes a few seconds.",
        None,
        blank="by time",
        ge=1,
        le=1_000_000,
    )
    seed: int = setting("Seed", "Of the search's random choices.", 1, ge=0, le=2**31)
    duration_days: float = setting("Duration", "The last release is no later.", 365.0, ge=1, le=LONGEST_DAYS)
    mass_kg: float = setting("Mass", "At the start, with fuel and devices.", 1000.0, gt=0, le=1e9)
    dry_mass_kg: float = setting("Dry mass", "Without fuel and devices.", 350.0, gt=0, le=1e9)
    device_mass_kg: float = setting("Device mass", "Left at each object.", 1.0, ge=0, le=1e9)
    isp_s: float = setting("Specific impulse", "Of the impulses.", 300.0, ge=1, le=1e5)
    thrust_n: float = setting("Thrust", "The electric engine's greatest.", 0.5, ge=1e-3, le=100)
    electric_isp_s: float = setting("Electric Isp", "That engine's specific impulse.", 1000.0, ge=10, le=1e5)
    second_engine_kg: float = setting(
        "Second engine", "What a hybrid adds to the dry mass.", 70.0, ge=0, le=1e9
    )
    stay_s: float = setting("Stay", "With each object, before the release.", 3600.0, ge=0, le=1e7)
    start_altitude_km: float = setting(
        "Start altitude", "Of a circular orbit in any plane.", 700.0, ge=150, le=5000
    )
    min_perigee_km: float = setting(
        "Least perigee", "Floor for the osculating perigee's altitude.", 200.0, ge=100, le=5000
    )
    include: _Ids | None = _ids(
        "Must visit", "Ids that the tour must hold, whatever the filters.", "none", MOST_OBJECTS
    )
    exclude: _Ids | None = _ids("Never visit", "Ids to leave alone.", "none", 10_000)
    sequence: _Ids | None = _ids(
        "Own sequence", "Visit just these, in order; only the times are chosen.", "search", MOST_OBJECTS
    )
    min_reward_m2: float | None = _bound("Least reward", "Filter on the reward.", 1e9)
    min_altitude_km: float | None = _bound(
        "Least altitude", "Filter on the semi-major axis less the Earth's radius.", 1e6
    )
    max_altitude_km: float | None = _bound("Most altitude", "Filter on the same.", 1e6)
    min_inclination_deg: float | None = _bound("Least inclination", "Filter on the inclination.", 180)
    max_inclination_deg: float | None = _bound("Most inclination", "Filter on the same.", 180)

    @property
    def slow(self) -> bool:
        return True

    @property
    def idle_keys(self) -> tuple[str, ...]:
        unused = {"impulsive": ("thrust_n", "electric_isp_s"), "electric": ("isp_s",)}.get(self.propulsion)
        return (*unused, "second_engine_kg") if unused else ()

    @property
    def propulsions(self) -> tuple[str, ...]:
        return ("impulsive", "electric", "hybrid") if self.propulsion == "best" else (self.propulsion,)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.dry_mass_kg + self.device_mass_kg >= self.mass_kg:
            refuse("dry_mass_kg", "with one device it leaves no fuel in mass_kg")
        if (
            self.propulsion == "hybrid"
            and self.dry_mass_kg + self.second_engine_kg + self.device_mass_kg >= self.mass_kg
        ):
            refuse("second_engine_kg", "with the dry mass and one device it leaves no fuel in mass_kg")
        if self.min_perigee_km > self.start_altitude_km - 40.0:
            refuse(
                "min_perigee_km", "must be 40 km or more below start_altitude_km, as J2 swings the perigee"
            )
        if self.stay_s > 43200.0 * self.duration_days:
            refuse("stay_s", "takes more than half of duration_days")
        for key in ("include", "sequence"):
            ids = getattr(self, key) or []
            for number in ids:
                if ids.count(number) > 1 or number in (self.exclude or ()):
                    refuse(key, Message("id {id} is listed twice, or excluded too", id=number))
        if self.sequence and not set(self.include or ()) <= set(self.sequence):
            refuse("include", "holds an id that the sequence does not")
        return self


KIND = Kind(Message("Debris tour"), TourPhase, "search_time_s = 60")
