"""A catalogue of objects."""

from dataclasses import dataclass

from core._numeric import Array


@dataclass(frozen=True, eq=False)
class Catalogue:
    """Each object's inertial state (n, 6) at its own epoch, a UTC modified Julian date."""

    ids: list[str]
    names: list[str]
    epochs_mjd: Array
    states: Array
