"""The two spellings of a CCSDS message, KVN and XML, as one stream of entries."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple
from xml.sax import ContentHandler, SAXParseException

from defusedxml import DefusedXmlException, expatreader

from core.errors import InputError

ROW = "a state"  # the key of an OEM's data line
_DEEPEST = 20
_PAIR = re.compile(r"(\w+)\s*=\s*(.*)")
_STATE = ("EPOCH", "X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT")


class Entry(NamedTuple):
    line: int
    key: str
    value: str = ""
    unit: str = ""


def kvn_entries(text: str) -> Iterator[Entry]:
    """Comments and an OEM's covariances are left out."""
    skipping = 0
    for line, raw in enumerate(text.split("\n"), start=1):
        words = raw.strip()
        if words in ("COVARIANCE_START", "COVARIANCE_STOP"):
            skipping = line * (words == "COVARIANCE_START")
        elif skipping or not words or words.startswith(("COMMENT", "#")):
            continue
        elif pair := _PAIR.fullmatch(words):
            key, (value, bracket, unit) = pair[1].upper(), pair[2].rpartition("[")
            has_unit = bracket and unit.endswith("]") and not key.startswith(("OBJECT_", "USER_"))
            yield (
                Entry(line, key, value.strip(), unit[:-1].strip()) if has_unit else Entry(line, key, pair[2])
            )
        elif words in ("META_START", "META_STOP"):
            yield Entry(line, words)
        else:
            yield Entry(line, ROW, words)
    if skipping:
        raise InputError("COVARIANCE_START has no COVARIANCE_STOP", line=skipping)


class _Collector(ContentHandler):
    def __init__(self, parser: Any) -> None:
        super().__init__()
        self.entries: list[Entry] = []
        self._parser, self._text, self._unit, self._is_oem = parser, list[str](), "", False
        self._open: list[str] = []
        self._state: dict[str, str] = {}

    def _add(self, key: str, value: str = "", unit: str = "") -> None:
        self.entries.append(Entry(self._parser.getLineNumber(), key, value, unit))

    def startElement(self, name: str, attrs: Any) -> None:
        tag, line = name.rpartition(":")[2], self._parser.getLineNumber()
        if not self._open and tag not in ("ndm", "omm", "opm", "oem"):
            raise InputError(f"<{tag[:40]}> is not an OMM, OPM or OEM", line=line)
        self._open.append(tag)
        if len(self._open) > _DEEPEST:
            raise InputError(f"elements are nested deeper than the limit of {_DEEPEST}", line=line)
        self._text, self._unit = [], attrs.get("units", "")
        if tag in ("omm", "opm", "oem") or (
            len(self._open) == 2 and self._open[0] == "ndm" and tag.islower()
        ):
            self._is_oem = tag == "oem"
            self._add(f"CCSDS_{tag.upper()}_VERS", attrs.get("version", ""))
        elif self._is_oem and tag == "metadata":
            self._add("META_START")

    def characters(self, content: str) -> None:
        self._text.append(content)

    def endElement(self, name: str) -> None:
        tag, value = self._open.pop(), "".join(self._text).strip()
        if self._is_oem and tag == "metadata":
            self._add("META_STOP")
        elif self._is_oem and tag == "stateVector":
            self._add(ROW, " ".join(self._state.get(key) or f"(no-{key})" for key in _STATE))
            self._state = {}
        elif (
            not tag.isupper()
            or tag in ("COMMENT", "USER_DEFINED")
            or self._open[-1:] in (["ndm"], ["covarianceMatrix"])
        ):
            return
        elif self._is_oem and self._open[-1] == "stateVector":
            is_km = self._unit.lower() in ("", "km/s" if tag.endswith("_DOT") else "km")
            self._state[tag] = value if is_km else f"{value}[{self._unit}]"
        else:
            self._add(tag, value, self._unit)


def xml_entries(text: str) -> Iterator[Entry]:
    """A document type is refused, so no entity is ever expanded."""
    parser = expatreader.create_parser(forbid_dtd=True)
    collector = _Collector(parser)
    parser.setContentHandler(collector)
    start = len(text) - len(
        text.lstrip()
    )  # the declaration must come first, but lines must keep their numbers
    text = "\n" * text[:start].count("\n") + re.sub(r"\A<\?xml[^>\n]*\?>", "", text[start:])
    try:
        for first in range(0, len(text), 1 << 20):
            parser.feed(text[first : first + (1 << 20)])
            yield from collector.entries
            collector.entries.clear()
        parser.close()
    except SAXParseException as error:
        raise InputError(f"not valid XML: {error.getMessage()}", line=error.getLineNumber()) from None
    except DefusedXmlException:
        raise InputError("XML with a DOCTYPE or entities is not read", line=parser.getLineNumber()) from None
    yield from collector.entries
