"""CCSDS orbit data messages: from entries to objects."""

import itertools
import re
from collections.abc import Iterable, Iterator

from core.errors import InputError
from core.formats.orbits.block import UNITS, Block, Clock, as_datetime, parse_clock, parse_number
from core.formats.orbits.contents import Contents, Item, catalogue_number
from core.formats.orbits.entries import ROW, Entry
from core.formats.orbits.ephemeris import Ephemeris, Segment
from core.formats.orbits.omm import element_set

_AXES = ("X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT")
_WORDS = re.compile(
    r"CLASSIFICATION(_TYPE)?|CREATION_DATE|ORIGINATOR|MESSAGE_ID|OBJECT_(NAME|ID)|CENTER_NAME|TIME_SYSTEM|EPOCH"
    r"|(COV_|MAN_)?REF_FRAME|REF_FRAME_EPOCH|MEAN_ELEMENT_THEORY|EPHEMERIS_TYPE|NORAD_CAT_ID|ELEMENT_SET_NO"
    r"|REV_AT_EPOCH|(USEABLE_)?(START|STOP)_TIME|INTERPOLATION(_DEGREE)?|MAN_EPOCH_IGNITION|META_ST(ART|OP)"
    r"|C[XYZ](_DOT)?_[XYZ](_DOT)?|USER_DEFINED_\w+"
)


def _messages(entries: Iterable[Entry]) -> Iterator[list[Entry]]:
    message: list[Entry] = []
    for entry in entries:
        if entry.key.startswith("CCSDS_") and entry.key.endswith("_VERS") and message:
            yield message
            message = []
        message.append(entry)
    if message:
        yield message


def read_messages(entries: Iterable[Entry]) -> Contents:
    contents = Contents()
    for first, *rest in _messages(entries):
        with contents.attempt(first.line):
            kind = first.key.removeprefix("CCSDS_").removesuffix("_VERS")
            if kind not in ("OMM", "OPM", "OEM"):
                raise InputError(
                    f"“{(first.value if kind == ROW else kind)[:40]}” does not start an OMM, OPM or OEM"
                )
            for line, key, value, _ in rest:
                if key == ROW and kind != "OEM":
                    raise InputError(f"“{value[:40]}” is not KEYWORD = value", line=line)
                if key != ROW and key not in UNITS and not _WORDS.fullmatch(key):
                    raise InputError("unknown keyword", field=key[:40], line=line)
            for item in _oem(first.line, rest) if kind == "OEM" else [_single(kind, first.line, rest)]:
                contents.add(item)
    return contents


def _ephemeris(block: Block, segments: list[Segment]) -> Ephemeris:
    number, epoch = catalogue_number(block.text("OBJECT_ID", "")[:40]), as_datetime(segments[0].useable[0])
    return Ephemeris(name=block.name, number=number, epoch=epoch, line=block.line, segments=segments)


def _single(kind: str, line: int, entries: list[Entry]) -> Item:
    block, burns = Block(line), list[Block]()
    for entry in entries:
        if entry.key == "MAN_EPOCH_IGNITION":
            burns.append(Block(entry.line))
        (burns[-1] if burns and entry.key.startswith("MAN_") else block).add(entry)
    if kind == "OMM":
        return element_set(block)
    segment = Segment(block, [block.clock("EPOCH")], [[block.number(axis) for axis in _AXES]])
    segment.burns = [(burn.line, burn.clock("MAN_EPOCH_IGNITION")) for burn in burns]
    return _ephemeris(block, [segment])


def _oem(line: int, entries: list[Entry]) -> list[Ephemeris]:
    starts = [k for k, entry in enumerate(entries) if entry.key == "META_START"]
    if stray := next((entry for entry in entries[: starts[0] if starts else None] if entry.key == ROW), None):
        raise InputError("data stand before META_START", line=stray.line)
    if not starts:
        raise InputError("the OEM has no segment", line=line)
    parts = [_segment(entries[first:last]) for first, last in itertools.pairwise([*starts, len(entries)])]
    for block, *_ in parts:
        if block.text("TIME_SYSTEM").upper() != parts[0][0].text("TIME_SYSTEM").upper():
            raise block.fault("TIME_SYSTEM", "differs from the first segment's")
    objects: dict[tuple[str, str], list[Segment]] = {}
    for part in parts:
        objects.setdefault((part[0].name, part[0].text("OBJECT_ID", "")), []).append(Segment(*part))
    return [_ephemeris(segments[0].block, segments) for segments in objects.values()]


def _segment(entries: list[Entry]) -> tuple[Block, list[Clock], list[list[float]]]:
    block, clocks, states = Block(entries[0].line), list[Clock](), []
    for entry in entries:
        line, key, words = entry.line, entry.key, entry.value.split()
        if (key == ROW) != ("META_STOP" in block.entries):
            raise InputError("data must follow META_STOP, and keywords precede it", line=line)
        if key != ROW:
            block.add(entry)
            continue
        if len(words) > 1 and ":" in words[1]:
            words[:2] = [f"{words[0]}T{words[1]}"]
        if len(words) not in (7, 10):
            raise InputError("a data line holds a time and 6 or 9 numbers", line=line)
        clocks.append(parse_clock(words[0], "EPOCH", line))
        states.append([parse_number(word, axis, line) for word, axis in zip(words[1:], _AXES, strict=False)])
        if clocks[-1] < clocks[max(len(clocks) - 2, 0)]:
            raise InputError("time runs backwards", field="EPOCH", line=line)
    if not clocks:
        raise InputError("the segment has no states", line=block.line)
    return block, clocks, states
