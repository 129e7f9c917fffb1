"""The keys of the `laser` phase."""

import math
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from core.messages import Message
from core.planners.shared.catalogue_parameters import CatalogueOptions, options_setting
from core.planners.shared.fields import Model, file_setting, refuse, setting
from core.planners.shared.phase_model import Kind, PhaseModel

MOST_PULSES = 500_000
_LONGEST_S = 30 * 86400.0
_OPTICS = {
    "pulse_energy_j": 1000,
    "wavelength_nm": 355,
    "aperture_m": 1.5,
    "coupling_n_per_mw": 100,
    "threshold_j_cm2": 0.8,
    "fragment_size_m": 0.1,
    "fragment_mass_kg": 0.5,
}


class Optics(Model):
    pulse_energy_j: float = setting("Pulse energy", "Leaving the aperture.", gt=0, le=1e9)
    wavelength_nm: float = setting("Wavelength", "Of the light.", ge=1, le=1e6)
    aperture_m: float = setting("Aperture", "The mirror's diameter.", ge=1e-3, le=100)
    beam_quality: float = setting("Beam quality", "M²; 1 is the diffraction limit.", 2.0, ge=1, le=1000)
    coupling_n_per_mw: float = setting("Coupling", "Impulse per energy on the fragment.", gt=0, le=1e6)
    threshold_j_cm2: float = setting(
        "Ablation threshold", "Below this fluence a pulse does nothing.", ge=0, le=1e6
    )
    fragment_size_m: float = setting("Fragment size", "Its diameter.", gt=0, le=100)
    fragment_mass_kg: float = setting("Fragment mass", "Taken as constant.", ge=1e-9, le=1e6)

    @property
    def spread(self) -> float:
        """The focused Gaussian spot's diameter per metre of range: 4 M² λ / (π D)."""
        return 4.0 * self.beam_quality * 1e-9 * self.wavelength_nm / (math.pi * self.aperture_m)

    @property
    def ablation_range(self) -> float:
        """Where the fluence, the energy over the spot's area, falls to the threshold."""
        area = self.pulse_energy_j / (1e4 * self.threshold_j_cm2) if self.threshold_j_cm2 else math.inf
        return math.sqrt(4.0 * area / math.pi) / self.spread


class LaserPhase(PhaseModel):
    kind: Literal["laser"]
    search_s: float = setting(
        "Search time", "How long to look for windows; the phase lasts this long.", ge=1, le=_LONGEST_S
    )
    max_range_km: float = setting("Most range", "Of a window.", 100.0, ge=1e-3, le=1e5)
    max_out_of_plane_deg: float = setting(
        "Most out of plane", "Between the beam and the debris's orbit plane.", 30.0, gt=0, le=90
    )
    max_slew_deg_s: float | None = setting(
        "Most slew rate", "Of the line of sight, inertially.", None, blank="no limit", gt=0, le=1e4
    )
    min_beam_altitude_km: float = setting(
        "Least beam altitude", "The Earth blocks a beam that goes lower.", 0.0, ge=0, le=1e4
    )
    dv_per_pulse_m_s: float | None = setting("Δv per pulse", "Give this or the optics.", None, gt=0, le=1e3)
    optics: Optics | None = setting(
        "Optics",
        "The laser and the fragment, from which Δv follows and falls with range.",
        None,
        fresh=_OPTICS,
    )
    pulse_rate_hz: float = setting("Pulse rate", "While in a window.", 100.0, ge=1e-3, le=1e5)
    push: Literal["line-of-sight", "retrograde"] = setting(
        "Push", "retrograde is an ideal, for comparison.", "line-of-sight"
    )
    burn_up_perigee_km: float = setting(
        "Burn-up perigee", "Firing stops at this osculating perigee altitude.", 150.0, ge=0, le=1e5
    )
    fire_at_s: float | None = setting(
        "Fire at",
        "After the phase's start; outside a window, firing waits for the next.",
        None,
        blank="fewest pulses",
        ge=0,
        le=_LONGEST_S,
    )
    max_pulses: int = setting("Most pulses", "Firing stops after these.", MOST_PULSES, ge=1, le=MOST_PULSES)
    sweep_phase_deg: list[Annotated[float, Field(ge=-360, le=360)]] | None = setting(
        "Sweep the phase",
        "Also try the platform this far ahead of the debris.",
        None,
        blank="e.g. 5, 10, 15",
        min_length=1,
        max_length=36,
        editor="numbers",
    )
    sweep_inclination_deg: list[Annotated[float, Field(ge=0, le=180)]] | None = setting(
        "Sweep the inclination",
        "Also try these for the platform.",
        None,
        blank="e.g. 45, 50",
        min_length=1,
        max_length=36,
        editor="numbers",
    )
    catalogue: str | None = file_setting(
        "Catalogue", "A table, TLEs or OMMs of objects to screen with this platform.", "none"
    )
    catalogue_options: CatalogueOptions | None = options_setting()

    @property
    def slow(self) -> bool:
        return self.catalogue is not None

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        if key == "optics":
            return {"dv_per_pulse_m_s": 0.5 if value is None else None}
        return {"optics": None} if key == "dv_per_pulse_m_s" and value is not None else {}

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if (self.dv_per_pulse_m_s is None) == (self.optics is None):
            refuse("dv_per_pulse_m_s", "give either this or optics")
        if self.fire_at_s is not None and self.fire_at_s > self.search_s:
            refuse("fire_at_s", "is after the end of search_s")
        if self.optics and self.near_dv > 1e3:
            refuse("optics.fragment_mass_kg", "one pulse would give it over the limit of 1,000 m/s")
        return self

    @property
    def near_dv(self) -> float:
        """The Δv of a pulse that the fragment catches whole."""
        optics = self.optics
        if optics is None:
            return self.dv_per_pulse_m_s or 0.0
        return 1e-6 * optics.coupling_n_per_mw * optics.pulse_energy_j / optics.fragment_mass_kg


KIND = Kind(Message("Laser cleaning"), LaserPhase, "search_s = 86400\ndv_per_pulse_m_s = 0.5")
