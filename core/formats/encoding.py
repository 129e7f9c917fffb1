"""From a file's bytes to text, in whatever encoding an editor or a spreadsheet saved it."""

import codecs
import locale
import re
import sys
from collections.abc import Callable

from core.errors import InputError
from core.messages import Message

# UTF-32 comes first, as its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = ["gb18030", "big5", "cp932", "cp949", "cp1251", "cp1250", "cp1252", "cp1253"]
_DOS_END_OF_FILE = "\x1a"
_XML_DECLARATION = re.compile(rb"""\s*<\?xml\s[^>]*encoding\s*=\s*["'](?P<encoding>[\w.-]+)""")

# How much of a file is looked at: for UTF-16's zero bytes, and for the cells that tell a code page.
_UTF16_SAMPLE_BYTES = 200
_CODE_PAGE_SAMPLE_BYTES = 2_000_000
_CODE_PAGE_SAMPLE_CELLS = 500
# A file is damaged UTF-8, and no code page, with more than this many non-ASCII characters to each bad one.
_CHARACTERS_PER_STRAY_BYTE = 6
# GB 2312 has its common characters up to this lead byte. Real Chinese is made of them to at least this share.
_LAST_COMMON_LEAD_BYTE = 0xD7
_LEAST_COMMON_SHARE = 0.8


def decode(data: bytes, encoding: str | None = None, warn: Callable[[str], object] | None = None) -> str:
    """The text, with plain newlines. Raises InputError if the data are not text.

    A byte-order mark decides, then `encoding`. `warn` is told when a code page had to be guessed.
    """
    encoding = _marked_encoding(data) or encoding
    if encoding is None:
        encoding = _unmarked_utf16(data)
    if encoding is None and b"\0" not in data and not _is_mostly_utf8(data):
        declared = _declared_code_page(data)
        encoding = declared or _guess_code_page(data)
        if declared is None and warn is not None:
            warn(
                Message(
                    "the text is not UTF-8, and was read as {encoding}; check the names in it",
                    encoding=encoding,
                )
            )
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeError as error:
        line = data[: getattr(error, "start", 0)].count(b"\n") + 1
        message = Message("the file is binary, or its text is not {encoding}", encoding=encoding or "UTF-8")
        raise InputError(message, line=line) from None
    if "\0" in text:
        line = text[: text.index("\0")].count("\n") + 1
        raise InputError("the file is binary, not text", line=line)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\ufeff", "").rstrip(_DOS_END_OF_FILE)


def _marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark names, if there is one."""
    return next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    """UTF-16 in its byte order, if every other byte is mostly zero, as it is for ASCII characters."""
    sample = data[:_UTF16_SAMPLE_BYTES]
    even_zeros = sample[0::2].count(0)
    odd_zeros = sample[1::2].count(0)
    if max(even_zeros, odd_zeros) <= len(sample) / 4:
        return None
    return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"


def _is_mostly_utf8(data: bytes) -> bool:
    """A stray byte in UTF-8 is damage to be named, and no reason to try a code page."""
    text = data.decode("utf-8", "replace")
    stray = text.count("\ufffd") - data.count("\ufffd".encode())
    if not stray:
        return True
    non_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return non_ascii > _CHARACTERS_PER_STRAY_BYTE * stray


def _decodes_as(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeError:
        return False
    return True


def _declared_code_page(data: bytes) -> str | None:
    """The encoding that an XML declaration names, if there is such a one and the data are valid in it."""
    declaration = _XML_DECLARATION.match(data)
    if declaration is None:
        return None
    encoding = declaration["encoding"].decode()
    try:
        is_readable = data.decode(encoding).lstrip().startswith("<?xml")
    except (LookupError, UnicodeError):
        return None
    return encoding if is_readable else None


def _guess_code_page(data: bytes) -> str:
    """A code page in which the data can be decoded.

    A few names are too little for statistics, so the likely cases come first: the system's own code page,
    Chinese in its common characters, and Western accents that stand alone.
    """
    if sys.platform == "win32" and _decodes_as(data, locale.getencoding()):
        return locale.getencoding()
    non_ascii_cells = re.findall(rb"[\x80-\xff][^\n,;\t]*", data[:_CODE_PAGE_SAMPLE_BYTES])
    sample = b" ".join(non_ascii_cells[:_CODE_PAGE_SAMPLE_CELLS])
    if _looks_chinese(data, sample):
        return "gb18030"
    if _looks_western(data, sample):
        return "cp1252"

    import charset_normalizer  # slow to import, and seldom needed

    best = charset_normalizer.from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    if best and _decodes_as(data, best.encoding):
        return best.encoding
    return "gb18030" if _decodes_as(data, "gb18030") else "latin-1"


def _looks_chinese(data: bytes, sample: bytes) -> bool:
    """Whether it is mostly common characters, with two in a row or one that is outside any Latin word."""
    characters = re.findall(rb"[\x80-\xff].", sample)
    common = sum(lead_byte <= _LAST_COMMON_LEAD_BYTE for lead_byte, _ in characters)
    if not _decodes_as(data, "gb2312") or common < _LEAST_COMMON_SHARE * len(characters):
        return False
    return re.search(rb"[\x80-\xff]{4}|[^A-Za-z][\x80-\xff]{2}[^A-Za-z]", data) is not None


def _looks_western(data: bytes, sample: bytes) -> bool:
    """Whether it has neither three accents in a row nor the lead bytes of Japanese kana."""
    return _decodes_as(data, "cp1252") and not re.search(rb"[\x80-\xff]{3}|[\x81-\x84]", sample)
