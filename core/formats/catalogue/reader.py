"""Catalogue files: a table of osculating elements, or any set of TLEs or OMMs."""

import functools
import math
from dataclasses import replace
from pathlib import Path

import numpy as np

from core.errors import InputError
from core.formats.catalogue.element_sets import entries_from_sets
from core.formats.catalogue.satcat import read_satcat
from core.formats.catalogue.source import Source, read_source
from core.formats.catalogue.table import entries_from_rows
from core.formats.files import about_file, file_signature
from core.formats.orbits.contents import MOST_OBJECTS, catalogue_number
from core.messages import Message, joined
from core.orbit import elements_to_state
from core.orbit.catalogue import Catalogue
from core.planners.shared.catalogue_parameters import CatalogueOptions

# Of the bad rows, this many are described, and this many more are named by their lines.
_ROWS_DESCRIBED = 20
_LINES_NAMED = 200


def read_catalogue(path: Path, options: CatalogueOptions | None = None, folder: Path = Path()) -> Catalogue:
    """The catalogue in a file. A SATCAT's path in the options is relative to `folder`.

    Raises InputError for the `catalogue` key, listing the bad rows unless the options skip them.
    """
    options = options or CatalogueOptions.model_validate({})
    signature = file_signature(path)
    satcat = None
    if options.satcat:
        satcat = folder / options.satcat
        signature += file_signature(satcat)
    return _read_cached(path, options, satcat, signature)


@functools.lru_cache(maxsize=2)
def _read_cached(path: Path, options: CatalogueOptions, satcat: Path | None, _signature: str) -> Catalogue:
    """The signature is only part of the cache's key, so that a changed file is read again."""
    try:
        catalogue, problems = build_catalogue(read_source(path, options.encoding), options, satcat)
        if problems and not catalogue.ids:
            raise InputError(_describe(problems))
        if problems and not options.skip_bad_rows:
            advice = Message("catalogue_options.skip_bad_rows goes on without them")
            raise InputError(joined("; ", [_describe(problems), advice]))
    except InputError as error:
        raise InputError(about_file(path.name, str(error)), field="catalogue") from None
    notes = list(catalogue.notes)
    if problems:
        notes.append(Message("skipped {rows}", rows=_describe(problems)))
    return replace(catalogue, notes=tuple(about_file(path.name, note) for note in notes))


def _describe(problems: list[InputError]) -> str:
    """The first bad rows in full, and the lines of the rest."""
    if len(problems) == 1:
        return str(problems[0])
    parts = [str(problem) for problem in problems[:_ROWS_DESCRIBED]]
    rest = problems[_ROWS_DESCRIBED:]
    if rest:
        lines = [str(problem.line) for problem in rest[:_LINES_NAMED]]
        if len(rest) > _LINES_NAMED:
            lines.append("…")
        parts.append(
            Message("and {count:,} more, on lines {lines}", count=len(rest), lines=joined(", ", lines))
        )
    return joined(": ", [Message("{count:,} bad rows", count=len(problems)), joined("; ", parts)])


def build_catalogue(
    source: Source, options: CatalogueOptions, satcat: Path | None
) -> tuple[Catalogue, list[InputError]]:
    """The catalogue of the good rows, and what is wrong with each of the others, in the file's order.

    With a SATCAT, its cross-sections are the rewards. Raises InputError if the file as a whole is of no use.
    """
    problems: list[InputError] = []
    notes = list(source.notes)
    if source.orbits is None:
        entries = entries_from_rows(source.rows, options, problems)
    else:
        entries = entries_from_sets(source.orbits, options, problems, notes)
    if not (entries or problems) or len(entries) > MOST_OBJECTS:
        raise InputError(Message("it must hold a header and from 1 to {limit:,} objects", limit=MOST_OBJECTS))

    digest = source.digest
    if satcat is None:
        rewards = np.array([entry.reward for entry in entries])
    else:
        areas_m2, satcat_digest = read_satcat(satcat)
        digest += satcat_digest
        rewards = np.array([areas_m2.get(catalogue_number(entry.id), math.nan) for entry in entries])
        unknown = int(np.isnan(rewards).sum())
        if unknown:
            note = Message(
                "{count:,} objects have no cross-section in {file}, so their reward is 0",
                count=unknown,
                file=satcat.name,
            )
            notes.append(note)
        rewards = np.nan_to_num(rewards)

    catalogue = Catalogue(
        ids=[entry.id for entry in entries],
        names=[entry.name for entry in entries],
        epochs_mjd=np.array([entry.epoch_mjd for entry in entries]),
        elements=np.array([entry.orbit for entry in entries]),
        states=np.array([elements_to_state(entry.orbit) for entry in entries]),
        rewards=rewards,
        digest=digest + options.model_dump_json(exclude={"satcat"}, exclude_defaults=True),
        notes=tuple(notes),
    )
    return catalogue, sorted(problems, key=lambda problem: problem.line or 0)
