"""The objects of a file of orbits, or of a catalogue, as a sheet to browse."""

import numpy as np

from core.formats.export.sheets import Cells, Sheet
from core.formats.orbits.contents import Contents
from core.messages import Message
from core.orbit import EARTH_RADIUS
from core.orbit.catalogue import Catalogue
from core.plan.metrics import Quantity

_ID = Quantity("id", Message("Id"))
_NAME = Quantity("name", Message("Name"))
_INCLINATION = Quantity("i_deg", Message("i"))
_MOST_ID_DIGITS = 18  # what a 64-bit integer is sure to hold


def orbits_sheet(contents: Contents) -> Sheet:
    """Each item's epoch and the outline of its orbit, in the file's order."""
    items = contents.items
    a, e, inclination = np.array([item.outline() for item in items]).T
    columns: dict[Quantity, Cells] = {
        _ID: _sortable_ids([item.number for item in items]),
        _NAME: [item.name for item in items],
        Quantity("utc", Message("UTC")): [item.epoch.isoformat(" ", "seconds") for item in items],
        Quantity("perigee_km", Message("Perigee")): ((a * (1.0 - e) - EARTH_RADIUS) / 1e3).round(),
        Quantity("apogee_km", Message("Apogee")): ((a * (1.0 + e) - EARTH_RADIUS) / 1e3).round(),
        _INCLINATION: np.degrees(inclination).round(2),
    }
    return Sheet(Message("Orbits"), columns)


def catalogue_sheet(catalogue: Catalogue) -> Sheet:
    """Each object's reward and the elements that choosing it depends on."""
    a, e, inclination, raan = catalogue.elements[:, :4].T
    columns: dict[Quantity, Cells] = {
        _ID: _sortable_ids(catalogue.ids),
        _NAME: catalogue.names,
        Quantity("reward_m2", Message("Reward")): catalogue.rewards,
        Quantity("altitude_km", Message("Altitude")): (a - EARTH_RADIUS) / 1e3,
        Quantity("e", Message("e")): e,
        _INCLINATION: np.degrees(inclination),
        Quantity("node_deg", Message("Node")): np.degrees(raan),
    }
    return Sheet(Message("Catalogue"), columns)


def _sortable_ids(ids: list[str]) -> Cells:
    """As numbers, if that changes none of them, so that 9 sorts before 10."""
    are_numbers = all(text.isdecimal() and str(int(text[:_MOST_ID_DIGITS])) == text for text in ids)
    return np.array(ids, dtype=int) if are_numbers else ids
