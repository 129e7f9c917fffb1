"""The one place where text files are read and where files are written."""

import codecs
import contextlib
import locale
import os
import re
import secrets
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

import platformdirs

from core.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = ["gb18030", "big5", "cp932", "cp949", "cp1251", "cp1250", "cp1252", "cp1253"]


def home_folder() -> Path:
    """For preferences, recovery copies and downloads."""
    return Path(os.environ.get("HILLFRAME_HOME") or platformdirs.user_data_dir("Hillframe", appauthor=False))


def read_bytes(path: Path, limit_bytes: int) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"cannot read {path}: it is not a file")
        with path.open("rb") as file:
            data = b"" if os.fstat(file.fileno()).st_size > limit_bytes else file.read(limit_bytes)
            if file.read(1):
                raise InputError(f"{path.name} is larger than the limit of {limit_bytes:,} bytes")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    return data


def _fits(data: bytes, encoding: str) -> bool:
    with contextlib.suppress(UnicodeError):
        data.decode(encoding)
        return True
    return False


def _is_mostly_utf8(data: bytes) -> bool:
    """A stray byte in UTF-8 is damage to be named, and no reason to try a code page."""
    text = data.decode("utf-8", "replace")
    bad = text.count("\ufffd") - data.count("\ufffd".encode())
    return not bad or len(text) - len(text.encode("ascii", "ignore")) > 6 * bad


def _code_page(data: bytes) -> str:
    """A few names are too little for statistics, so the likely cases come first: the system's own code page,
    Chinese in its common characters, and Western accents that stand alone.
    """
    sample = b" ".join(re.findall(rb"[\x80-\xff][^\n,;\t]*", data[:2_000_000])[:500])
    if sys.platform == "win32" and _fits(data, locale.getencoding()):
        return locale.getencoding()
    pairs = re.findall(rb"[\x80-\xff].", sample)
    common = _fits(data, "gb2312") and sum(pair[0] <= 0xD7 for pair in pairs) >= 0.8 * len(pairs)
    if common and re.search(rb"[\x80-\xff]{4}|[^A-Za-z][\x80-\xff]{2}[^A-Za-z]", data):
        return "gb18030"
    if _fits(data, "cp1252") and not re.search(rb"[\x80-\xff]{3}|[\x81-\x84]", sample):
        return "cp1252"
    import charset_normalizer

    best = charset_normalizer.from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    return next(
        name for name in (best.encoding if best else "gb18030", "gb18030", "latin-1") if _fits(data, name)
    )


def decode(data: bytes, encoding: str | None = None, warn: Callable[[str], object] | None = None) -> str:
    """Text with plain newlines.

    A byte-order mark decides; `warn` is told when a code page had to be guessed.
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), encoding)
    if (
        encoding is None
        and (zeros := [data[k:200:2].count(0) for k in (0, 1)])
        and max(zeros) > len(data[:200]) / 4
    ):
        encoding = "utf-16-be" if zeros[0] > zeros[1] else "utf-16-le"
    if encoding is None and b"\0" not in data and not _is_mostly_utf8(data):
        encoding = _code_page(data)
        if warn is not None:
            warn(f"the text is not UTF-8, and was read as {encoding}; check the names in it")
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeError as error:
        line = data[: getattr(error, "start", 0)].count(b"\n") + 1
        raise InputError(f"the file is binary, or its text is not {encoding or 'UTF-8'}", line=line) from None
    if "\0" in text:
        raise InputError("the file is binary, not text", line=text[: text.index("\0")].count("\n") + 1)
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a")


def read_text(path: Path, limit_bytes: int, warn: Callable[[str], object] | None = None) -> str:
    return decode(read_bytes(path, limit_bytes), None, warn and (lambda note: warn(f"{path.name}: {note}")))


def file_signature(path: Path) -> str:
    """A text that changes when the file does."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return str(path)
    return f"{path.resolve()} {status.st_size} {status.st_mtime_ns}"


def write_atomically(path: Path, data: bytes) -> None:
    """Replace a file whole or not at all. A link is followed, and permissions are kept."""
    final = Path(os.path.realpath(path))
    draft = final.parent / f".hillframe-{secrets.token_hex(6)}.tmp"
    try:
        if final.exists() and not final.is_file():
            raise InputError(f"cannot write {path}: it is not a file")
        if final.exists() and not os.access(final, os.W_OK):
            raise InputError(f"cannot write {path}: it is read-only")
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if final.exists():
            shutil.copymode(final, draft)
        os.replace(draft, final)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
