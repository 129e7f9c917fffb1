"""The two spellings of a CCSDS message, KVN and XML, as one stream of entries."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple
from xml.sax import ContentHandler, SAXParseException

from defusedxml import DefusedXmlException, expatreader

from core.errors import InputError
from core.formats.orbits.keywords import AXES
from core.formats.quoting import excerpt
from core.formats.reasons import library_reason
from core.messages import Message

ROW = "a state"  # the key of an OEM's data line, which no keyword can be taken for

_KEYWORD_AND_VALUE = re.compile(r"(\w+)\s*=\s*(.*)")
_FREE_TEXT_KEYWORDS = ("OBJECT_", "USER_")  # brackets in their values are no unit

_MESSAGE_TAGS = ("omm", "opm", "oem")
_COLLECTION_TAG = "ndm"
_STATE_TAGS = ("EPOCH", *AXES)
_DEEPEST_NESTING = 20
_CHUNK_CHARACTERS = 1 << 20  # XML is parsed piece by piece, so that its entries are never all in memory


class Entry(NamedTuple):
    """A keyword with its value and unit as written, and the line that it is on."""

    line: int
    key: str
    value: str = ""
    unit: str = ""


def kvn_entries(text: str) -> Iterator[Entry]:
    """The entries of a KVN text, without comments and an OEM's covariances. Raises InputError."""
    covariance_line = None
    for line, written in enumerate(text.split("\n"), start=1):
        content = written.strip()
        if content == "COVARIANCE_START":
            covariance_line = line
        elif content == "COVARIANCE_STOP":
            covariance_line = None
        elif content and covariance_line is None and not content.startswith(("COMMENT", "#")):
            yield _kvn_entry(line, content)
    if covariance_line is not None:
        raise InputError("COVARIANCE_START has no COVARIANCE_STOP", line=covariance_line)


def _kvn_entry(line: int, content: str) -> Entry:
    """The entry of `KEYWORD = value [unit]`, of a marker, or else of a data line."""
    pair = _KEYWORD_AND_VALUE.fullmatch(content)
    if pair is None:
        is_marker = content in ("META_START", "META_STOP")
        return Entry(line, content) if is_marker else Entry(line, ROW, content)
    keyword, value = pair.groups()
    key = keyword.upper()
    if value.endswith("]") and "[" in value and not key.startswith(_FREE_TEXT_KEYWORDS):
        number, _, unit = value.removesuffix("]").rpartition("[")
        return Entry(line, key, number.strip(), unit.strip())
    return Entry(line, key, value)


class _Collector(ContentHandler):
    """Turns XML elements into the entries that the same message would have in KVN."""

    def __init__(self, parser: Any) -> None:
        super().__init__()
        self.entries: list[Entry] = []
        self._parser = parser
        self._open_tags: list[str] = []
        self._text: list[str] = []
        self._unit = ""
        self._in_oem = False
        self._state: dict[str, str] = {}

    def _add(self, key: str, value: str = "", unit: str = "") -> None:
        self.entries.append(Entry(self._parser.getLineNumber(), key, value, unit))

    def startElement(self, name: str, attrs: Any) -> None:
        tag = name.rpartition(":")[2]  # without a namespace's prefix
        if not self._open_tags and tag not in (_COLLECTION_TAG, *_MESSAGE_TAGS):
            message = Message("<{tag}> is not an OMM, OPM or OEM", tag=excerpt(tag))
            raise InputError(message, line=self._parser.getLineNumber())
        # A message of any other kind in a collection is passed on too, to be refused by name.
        starts_message = tag in _MESSAGE_TAGS or (self._open_tags == [_COLLECTION_TAG] and tag.islower())
        self._open_tags.append(tag)
        if len(self._open_tags) > _DEEPEST_NESTING:
            message = Message("elements are nested deeper than the limit of {limit}", limit=_DEEPEST_NESTING)
            raise InputError(message, line=self._parser.getLineNumber())
        self._text = []
        self._unit = attrs.get("units", "")
        if starts_message:
            self._in_oem = tag == "oem"
            self._add(f"CCSDS_{tag.upper()}_VERS", attrs.get("version", ""))
        elif self._in_oem and tag == "metadata":
            self._add("META_START")

    def characters(self, content: str) -> None:
        self._text.append(content)

    def endElement(self, name: str) -> None:
        tag = self._open_tags.pop()
        if self._in_oem and tag == "metadata":
            self._add("META_STOP")
        elif self._in_oem and tag == "stateVector":
            # A missing element leaves a word that is no number, so that the error names it.
            self._add(ROW, " ".join(self._state.get(key) or f"(no-{key})" for key in _STATE_TAGS))
            self._state = {}
        elif tag.isupper() and tag not in ("COMMENT", "USER_DEFINED"):
            self._end_keyword(tag, "".join(self._text).strip())

    def _end_keyword(self, key: str, value: str) -> None:
        parent = self._open_tags[-1]
        if parent in (_COLLECTION_TAG, "covarianceMatrix"):
            return
        if self._in_oem and parent == "stateVector":
            # Likewise a wrong unit stays on its value, which is then no number.
            standard = "km/s" if key.endswith("_DOT") else "km"
            is_standard = self._unit.lower() in ("", standard)
            self._state[key] = value if is_standard else f"{value}[{self._unit}]"
        else:
            self._add(key, value, self._unit)


def _without_declaration(text: str) -> str:
    """The parser refuses a declaration after blank lines, so it is taken out. Lines keep their numbers."""
    document = text.lstrip()
    blank_lines = text.count("\n", 0, len(text) - len(document))
    return "\n" * blank_lines + re.sub(r"\A<\?xml[^>\n]*\?>", "", document)


def xml_entries(text: str) -> Iterator[Entry]:
    """The entries of an XML text. Raises InputError, also for a DOCTYPE, so no entity is ever expanded."""
    parser = expatreader.create_parser(forbid_dtd=True)
    collector = _Collector(parser)
    parser.setContentHandler(collector)
    document = _without_declaration(text)
    try:
        for start in range(0, len(document), _CHUNK_CHARACTERS):
            parser.feed(document[start : start + _CHUNK_CHARACTERS])
            yield from collector.entries
            collector.entries.clear()
        parser.close()
    except SAXParseException as error:
        message = Message("not valid XML: {reason}", reason=library_reason(error.getMessage()))
        raise InputError(message, line=error.getLineNumber()) from None
    except DefusedXmlException:
        raise InputError("XML with a DOCTYPE or entities is not read", line=parser.getLineNumber()) from None
    yield from collector.entries
