"""The file beside a scenario that keeps its tour, or its search so far."""

import hashlib
from collections.abc import Callable
from pathlib import Path

from pydantic import ValidationError

from core.errors import InputError
from core.formats.files import read_text, write_atomically
from core.messages import Message
from core.orbit.catalogue import Catalogue
from core.planners.shared.phase_model import PhaseModel
from core.planners.shared.safety_parameters import SafetyKeys
from core.planners.shared.tour_record import Keeper, Record

_LARGEST_BYTES = 100_000_000
# A tour does not depend on its name or its safety keys, and the catalogue counts by what was read.
_KEYS_OUTSIDE_DIGEST = {"name", "catalogue", "catalogue_options", *SafetyKeys.model_fields}


def store_beside(scenario: Path) -> Path:
    """The path `NAME.tour.json` for the scenario `NAME.toml`."""
    return scenario.with_suffix(".tour.json")


def _digest(phase: PhaseModel, epoch: str, catalogue: Catalogue) -> str:
    """The SHA-256 of all that a tour depends on.

    Keys at their defaults are left out, so that a key added later does not make old tours stale.
    """
    settings = phase.model_dump_json(exclude=_KEYS_OUTSIDE_DIGEST, exclude_defaults=True)
    return hashlib.sha256(f"{settings} {epoch} {catalogue.digest}".encode()).hexdigest()


def _saved_record(store: Path, digest: str, warn: Callable[[str], None]) -> Record | None:
    """The file's record, or None if there is no file, it is damaged, or it was made for other inputs."""
    if not store.exists():
        return None
    try:
        record = Record.model_validate_json(read_text(store, _LARGEST_BYTES))
    except (InputError, ValidationError):
        warn(Message("{file} cannot be read, so the tour has to be computed again", file=store.name))
        return None
    if record.inputs != digest:
        warn(Message("the tour in {file} is stale: its inputs have changed", file=store.name))
        return None
    return record


def keeper_of(
    store: Path, phase: PhaseModel, epoch: str, catalogue: Catalogue, warn: Callable[[str], None]
) -> Keeper:
    """The record to go on from, with a function that saves it to `store`.

    A stale or damaged record is set aside with a warning, and the next save replaces it.
    """
    digest = _digest(phase, epoch, catalogue)
    record = _saved_record(store, digest, warn) or Record(inputs=digest)

    def save(changed: Record) -> None:
        try:
            write_atomically(store, changed.model_dump_json().encode())
        except InputError as error:
            warn(Message("the tour is not being kept: {reason}", reason=str(error)))

    return Keeper(record, save)
