"""Catalogue files: a table of osculating elements, or any set of TLEs or OMMs."""

import functools
import math
from dataclasses import replace
from pathlib import Path

import numpy as np

from core.errors import InputError
from core.formats.catalogue.entries import from_rows, from_sets
from core.formats.catalogue.satcat import read_satcat
from core.formats.catalogue.source import Source, read_source
from core.formats.files import file_signature
from core.formats.orbits.contents import MOST_OBJECTS, Contents, catalogue_number
from core.orbit import elements_to_state
from core.orbit.catalogue import Catalogue
from core.planners.shared.catalogue_parameters import CatalogueOptions

_LISTED = 20


def read_catalogue(path: Path, options: CatalogueOptions | None = None, folder: Path = Path()) -> Catalogue:
    """A SATCAT's path is relative to `folder`.

    Raises InputError for the `catalogue` key, listing bad lines.
    """
    options = options or CatalogueOptions.model_validate({})
    satcat = folder / options.satcat if options.satcat else None
    return _read(path, options, satcat, file_signature(path) + (file_signature(satcat) if satcat else ""))


@functools.lru_cache(maxsize=2)
def _read(path: Path, options: CatalogueOptions, satcat: Path | None, _signature: str) -> Catalogue:
    try:
        catalogue, problems = build_catalogue(read_source(path, options.encoding), options, satcat)
        if problems and not (options.skip_bad_rows and catalogue.ids):
            advice = "; catalogue_options.skip_bad_rows goes on without them" * bool(catalogue.ids)
            raise InputError(f"{_listed(problems)}{advice}")
    except InputError as error:
        raise InputError(f"{path.name}: {error}", field="catalogue") from None
    notes = [*catalogue.notes, *[f"skipped {_listed(problems)}"] * bool(problems)]
    return replace(catalogue, notes=tuple(f"{path.name}: {note}" for note in notes))


def _listed(problems: list[InputError]) -> str:
    """The first in full, and the lines of the rest."""
    rest = [str(problem.line) for problem in problems[_LISTED:]]
    more = (
        f"; and {len(rest):,} more, on lines {', '.join(rest[:200])}{', …' * (len(rest) > 200)}"
        if rest
        else ""
    )
    return (
        f"{len(problems):,} bad rows: " * (len(problems) > 1) + "; ".join(map(str, problems[:_LISTED])) + more
    )


def build_catalogue(
    source: Source, options: CatalogueOptions, satcat: Path | None
) -> tuple[Catalogue, list[InputError]]:
    """The good rows, and what is wrong with each of the others."""
    faults, notes, digest = Contents(), list(source.notes), source.digest
    objects = (
        from_sets(source.orbits, options, faults, notes)
        if source.orbits
        else from_rows(source.rows, options, faults)
    )
    if not (objects or faults.problems) or len(objects) > MOST_OBJECTS:
        raise InputError(f"it must hold a header and from 1 to {MOST_OBJECTS:,} objects")
    rewards = np.array([one.reward for one in objects])
    if satcat is not None:
        sizes, more = read_satcat(satcat)
        rewards, digest = (
            np.array([sizes.get(catalogue_number(one.id), math.nan) for one in objects]),
            digest + more,
        )
        if unknown := int(np.isnan(rewards).sum()):
            notes.append(f"{unknown:,} objects have no cross-section in {satcat.name}, so their reward is 0")
        rewards = np.nan_to_num(rewards)
    catalogue = Catalogue(
        [one.id for one in objects],
        [one.name for one in objects],
        np.array([one.epoch_mjd for one in objects]),
        np.array([one.orbit for one in objects]),
        np.array([elements_to_state(one.orbit) for one in objects]),
        rewards,
        digest + options.model_dump_json(exclude={"satcat"}, exclude_defaults=True),
        tuple(notes),
    )
    return catalogue, sorted(faults.problems, key=lambda problem: problem.line or 0)
