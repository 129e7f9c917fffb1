"""The one place where text files are read and where files are written."""

import contextlib
import os
import secrets
import shutil
from collections.abc import Callable
from pathlib import Path

import platformdirs

from core.errors import InputError
from core.formats.encoding import decode
from core.formats.reasons import system_reason
from core.messages import Message, joined


def home_folder() -> Path:
    """The folder for preferences, recovery copies and downloads."""
    return Path(os.environ.get("HILLFRAME_HOME") or platformdirs.user_data_dir("Hillframe", appauthor=False))


def about_file(name: str, text: str) -> Message:
    """A note or an error's text, after the name of the file that it is about."""
    return joined(": ", [name, text])


def read_bytes(path: Path, limit_bytes: int) -> bytes:
    """A regular file's content. Raises InputError; a file over the limit is refused unread."""
    try:
        if path.exists() and not path.is_file():
            raise InputError(Message("cannot read {path}: it is not a file", path=path))
        with path.open("rb") as file:
            is_too_large = os.fstat(file.fileno()).st_size > limit_bytes
            data = b"" if is_too_large else file.read(limit_bytes)
            if file.read(1):  # this also catches a file that has grown since
                message = Message(
                    "{file} is larger than the limit of {limit:,} bytes", file=path.name, limit=limit_bytes
                )
                raise InputError(message)
    except OSError as error:
        message = Message("cannot read {path}: {reason}", path=path, reason=system_reason(error))
        raise InputError(message) from None
    return data


def read_text(path: Path, limit_bytes: int, warn: Callable[[str], object] | None = None) -> str:
    """A file's text, with plain newlines. `warn` is told if its encoding was guessed. Raises InputError."""

    def warn_about_file(note: str) -> None:
        if warn is not None:
            warn(about_file(path.name, note))

    return decode(read_bytes(path, limit_bytes), warn=warn_about_file)


def file_signature(path: Path) -> str:
    """A text that changes when the file does."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return str(path)
    return f"{path.resolve()} {status.st_size} {status.st_mtime_ns}"


def write_atomically(path: Path, data: bytes) -> None:
    """Replace a file whole or not at all. A link is followed, and permissions are kept. Raises InputError."""
    final = Path(os.path.realpath(path))
    draft = final.parent / f".hillframe-{secrets.token_hex(6)}.tmp"
    try:
        if final.exists() and not final.is_file():
            raise InputError(Message("cannot write {path}: it is not a file", path=path))
        if final.exists() and not os.access(final, os.W_OK):
            raise InputError(Message("cannot write {path}: it is read-only", path=path))
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if final.exists():
            shutil.copymode(final, draft)
        os.replace(draft, final)
    except OSError as error:
        message = Message("cannot write {path}: {reason}", path=path, reason=system_reason(error))
        raise InputError(message) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
