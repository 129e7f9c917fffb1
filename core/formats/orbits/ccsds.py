"""CCSDS orbit data messages: from entries to objects."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from core.errors import InputError
from core.formats.orbits.block import Block
from core.formats.orbits.contents import Contents, Item
from core.formats.orbits.entries import ROW, Entry, kvn_entries, xml_entries
from core.formats.orbits.ephemeris import Ephemeris
from core.formats.orbits.keywords import AXES, is_keyword
from core.formats.orbits.omm import element_set, object_number
from core.formats.orbits.segment import Ignition, Segment
from core.formats.orbits.values import Clock, parse_clock, parse_number
from core.formats.quoting import excerpt
from core.messages import Message

_NUMBERS_ON_A_LINE = (6, 9)  # a state, or a state and an acceleration, which is not used


class _WrittenSegment(NamedTuple):
    """An OEM's segment as the file has it, before its frame and its time system are checked."""

    block: Block
    clocks: list[Clock]
    states: list[list[float]]


def read_kvn(text: str) -> Contents:
    """The objects of any number of OMMs, OPMs and OEMs in KVN."""
    return _read_messages(kvn_entries(text))


def read_xml(text: str) -> Contents:
    """The objects of an OMM, an OPM or an OEM in XML, or of an NDM that collects them."""
    return _read_messages(xml_entries(text))


def _read_messages(entries: Iterable[Entry]) -> Contents:
    contents = Contents()
    for version, *body in _split_messages(entries):
        with contents.attempt(version.line):
            contents.items.extend(_objects_of(version, body))
    return contents


def _split_messages(entries: Iterable[Entry]) -> Iterator[list[Entry]]:
    """The entries of each message in turn. A message starts with its version, such as CCSDS_OPM_VERS."""
    message: list[Entry] = []
    for entry in entries:
        if entry.key.startswith("CCSDS_") and entry.key.endswith("_VERS") and message:
            yield message
            message = []
        message.append(entry)
    if message:
        yield message


def _objects_of(version: Entry, body: list[Entry]) -> Sequence[Item]:
    """The objects of one message; only an OEM can have several. Raises InputError."""
    kind = version.key.removeprefix("CCSDS_").removesuffix("_VERS")
    if kind not in ("OMM", "OPM", "OEM"):
        written = version.value if kind == ROW else kind
        raise InputError(Message("“{text}” does not start an OMM, OPM or OEM", text=excerpt(written)))
    _check_keywords(body, has_data_lines=kind == "OEM")
    if kind == "OEM":
        return _oem_objects(version.line, body)
    block, maneuvers = _split_maneuvers(version.line, body)
    if kind == "OMM":
        return [element_set(block)]
    return [_opm_object(block, maneuvers)]


def _check_keywords(entries: list[Entry], has_data_lines: bool) -> None:
    for entry in entries:
        if entry.key != ROW:
            if not is_keyword(entry.key):
                raise InputError("unknown keyword", field=excerpt(entry.key), line=entry.line)
        elif not has_data_lines:
            message = Message("“{text}” is not KEYWORD = value", text=excerpt(entry.value))
            raise InputError(message, line=entry.line)


def _split_maneuvers(line: int, entries: list[Entry]) -> tuple[Block, list[Block]]:
    """A message's own block, and one for each maneuver, as those repeat their keywords."""
    block = Block(line)
    maneuvers: list[Block] = []
    for entry in entries:
        if entry.key == "MAN_EPOCH_IGNITION":
            maneuvers.append(Block(entry.line))
        if maneuvers and entry.key.startswith("MAN_"):
            maneuvers[-1].add(entry)
        else:
            block.add(entry)
    return block, maneuvers


def _opm_object(block: Block, maneuvers: list[Block]) -> Ephemeris:
    """An OPM, as an ephemeris of one state."""
    clock = block.clock("EPOCH")
    state = [block.number(axis) for axis in AXES]
    segment = Segment(block, [clock], [state])
    segment.ignitions = [Ignition(burn.line, burn.clock("MAN_EPOCH_IGNITION")) for burn in maneuvers]
    return _ephemeris([segment])


def _oem_objects(line: int, entries: list[Entry]) -> list[Ephemeris]:
    """An ephemeris for each object of an OEM, with all of that object's segments."""
    starts = [index for index, entry in enumerate(entries) if entry.key == "META_START"]
    header = entries[: starts[0]] if starts else entries
    for entry in header:
        if entry.key == ROW:
            raise InputError("data stand before META_START", line=entry.line)
    if not starts:
        raise InputError("the OEM has no segment", line=line)

    bounds = itertools.pairwise([*starts, len(entries)])
    written = [_read_segment(entries[start:end]) for start, end in bounds]
    time_system = written[0].block.text("TIME_SYSTEM").upper()
    for segment in written:
        if segment.block.text("TIME_SYSTEM").upper() != time_system:
            raise segment.block.fault("TIME_SYSTEM", Message("differs from the first segment's"))

    segments_by_object: dict[tuple[str, str], list[Segment]] = {}
    for block, clocks, states in written:
        identity = (block.name, block.text("OBJECT_ID", ""))
        segments_by_object.setdefault(identity, []).append(Segment(block, clocks, states))
    return [_ephemeris(segments) for segments in segments_by_object.values()]


def _read_segment(entries: list[Entry]) -> _WrittenSegment:
    """The metadata and the data lines from one META_START to the next."""
    block = Block(entries[0].line)
    clocks: list[Clock] = []
    states: list[list[float]] = []
    for entry in entries:
        is_data = entry.key == ROW
        if is_data != ("META_STOP" in block.entries):
            raise InputError("data must follow META_STOP, and keywords precede it", line=entry.line)
        if not is_data:
            block.add(entry)
            continue
        clock, state = _read_data_line(entry)
        if clocks and clock < clocks[-1]:
            raise InputError("time runs backwards", field="EPOCH", line=entry.line)
        clocks.append(clock)
        states.append(state)
    if not clocks:
        raise InputError("the segment has no states", line=block.line)
    return _WrittenSegment(block, clocks, states)


def _read_data_line(entry: Entry) -> tuple[Clock, list[float]]:
    """The time of an OEM's data line, and its state in km and km/s."""
    time, *numbers = entry.value.split()
    if numbers and ":" in numbers[0]:  # a space stands between the date and the time of day
        time = f"{time}T{numbers.pop(0)}"
    if len(numbers) not in _NUMBERS_ON_A_LINE:
        raise InputError("a data line holds a time and 6 or 9 numbers", line=entry.line)
    clock = parse_clock(time, "EPOCH", entry.line)
    state = [parse_number(number, axis, entry.line) for number, axis in zip(numbers, AXES, strict=False)]
    return clock, state


def _ephemeris(segments: list[Segment]) -> Ephemeris:
    first = segments[0]
    return Ephemeris(
        name=first.block.name,
        number=object_number(first.block.text("OBJECT_ID", "")),
        epoch=first.useable.start.as_datetime(),
        line=first.block.line,
        segments=segments,
    )
