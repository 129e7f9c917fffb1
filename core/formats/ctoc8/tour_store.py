"""The file beside a scenario that keeps its tour, or its search so far."""

import hashlib
from collections.abc import Callable
from pathlib import Path

from pydantic import ValidationError

from core.errors import InputError
from core.formats.files import read_text, write_atomically
from core.orbit.catalogue import Catalogue
from core.planners.shared.fields import PhaseModel
from core.planners.shared.tour_record import Keeper, Record

_LARGEST = 100_000_000


def store_beside(scenario: Path) -> Path:
    return scenario.with_suffix(".tour.json")


def _digest(phase: PhaseModel, epoch: str, catalogue: Catalogue) -> str:
    """Keys at their defaults are left out, so that a key added later does not make old tours stale."""
    settings = phase.model_dump_json(
        exclude={"name", "catalogue", "catalogue_options"}, exclude_defaults=True
    )
    return hashlib.sha256(f"{settings} {epoch} {catalogue.digest}".encode()).hexdigest()


def keeper_of(
    store: Path, phase: PhaseModel, epoch: str, catalogue: Catalogue, warn: Callable[[str], None]
) -> Keeper:
    """A record made for other inputs, or a damaged one, is set aside; the next save replaces it."""
    record = Record(inputs=_digest(phase, epoch, catalogue))
    if store.exists():
        try:
            saved = Record.model_validate_json(read_text(store, _LARGEST))
        except (InputError, ValidationError):
            warn(f"{store.name} cannot be read, so the tour has to be computed again")
        else:
            if saved.inputs == record.inputs:
                record = saved
            else:
                warn(f"the tour in {store.name} is stale: its inputs have changed")

    def save(changed: Record) -> None:
        try:
            write_atomically(store, changed.model_dump_json().encode())
        except InputError as error:
            warn(f"the tour is not being kept: {error}")

    return Keeper(record, save)
