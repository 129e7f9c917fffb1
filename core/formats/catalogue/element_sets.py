"""A catalogue's objects from TLEs or OMMs, which SGP4 carries to one epoch."""

import datetime
import math

from core.errors import InputError
from core.formats.catalogue.entries import LARGEST_AXIS_M, Entry, modified_julian_date
from core.formats.orbits.contents import Contents, list_problem
from core.formats.orbits.element_set import ElementSet
from core.messages import Message
from core.orbit import EARTH_RADIUS, Elements, state_to_elements
from core.planners.shared.catalogue_parameters import CatalogueOptions
from core.planners.shared.fields import LONGEST_DAYS


def entries_from_sets(
    contents: Contents, options: CatalogueOptions, problems: list[InputError], notes: list[str]
) -> list[Entry]:
    """The objects at the midnight before their median epoch, in the file's order.

    Each bad set is added to `problems`. Raises InputError if the file holds anything but element sets.
    """
    sets = [item for item in contents.items if isinstance(item, ElementSet)]
    if len(sets) < len(contents.items):
        raise InputError("an OPM or OEM cannot be a catalogue; it takes a table, TLEs or OMMs")
    median_epoch = sorted(element_set.epoch for element_set in sets)[len(sets) // 2]
    day = median_epoch.date()
    midnight = datetime.datetime.combine(day, datetime.time())
    epoch = midnight.isoformat()
    epoch_mjd = modified_julian_date(midnight)

    nearest = _nearest_of_each_object(sets, epoch)
    if len(nearest) < len(sets):
        note = Message(
            "{count:,} further element sets of the same objects were passed over for those nearest {day}",
            count=len(sets) - len(nearest),
            day=day,
        )
        notes.append(note)

    problems.extend(contents.problems)
    entries = []
    for element_set in nearest:
        try:
            if element_set.checksum_fault and not options.accept_checksum:
                raise element_set.checksum_fault
            _check_age(element_set, epoch, day)
            orbit = _osculating_orbit(element_set, epoch)
        except InputError as error:
            list_problem(problems, error, element_set.line)
        else:
            number = element_set.number or element_set.name
            entries.append(Entry(element_set.line, number, element_set.name, epoch_mjd, orbit, math.nan))
    return entries


def _nearest_of_each_object(sets: list[ElementSet], epoch: str) -> list[ElementSet]:
    """For each object the set that is nearest the epoch, in the file's order."""
    nearest: dict[str, ElementSet] = {}
    for element_set in sorted(sets, key=lambda element_set: element_set.days_from(epoch)):
        nearest.setdefault(element_set.number or element_set.name, element_set)
    return sorted(nearest.values(), key=lambda element_set: element_set.line)


def _check_age(element_set: ElementSet, epoch: str, day: datetime.date) -> None:
    if element_set.days_from(epoch) > LONGEST_DAYS:
        raise InputError(
            Message(
                "its epoch is more than {limit:g} days from the others', {day}", limit=LONGEST_DAYS, day=day
            )
        )


def _osculating_orbit(element_set: ElementSet, epoch: str) -> Elements:
    """The GCRS elements of SGP4's state at the epoch. Raises InputError."""
    try:
        orbit = state_to_elements(element_set.state(epoch))
    except ValueError as error:
        raise InputError(str(error)) from None
    if orbit.a * (1.0 - orbit.e) <= EARTH_RADIUS or orbit.a > LARGEST_AXIS_M:
        raise InputError("the orbit goes inside the Earth, or beyond 1,000,000 km")
    return orbit
