"""Element sets from CelesTrak, on the user's request only.

Its usage policy asks for one download of a query in two hours, the time between updates, and for no retry
after any status but 200. So every answer is kept that long, empty ones and refusals too.
"""

import contextlib
import hashlib
import http.client
import json
import os
import re
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Callable
from http import HTTPStatus
from pathlib import Path
from typing import Any, NamedTuple

from core import __version__
from core.errors import InputError
from core.formats.encoding import decode
from core.formats.files import home_folder, write_atomically
from core.formats.orbits.reader import LARGEST_FILE, format_of
from core.formats.reasons import library_reason, system_reason
from core.messages import Message, joined
from core.runtime.monitor import Monitor

_SERVICE = "https://celestrak.org/NORAD/elements/gp.php"
_FRESH_S = 7200.0  # how long an answer is kept
_AFTER_SERVER_FAULT_S = 600.0  # the shorter wait after a status of 500 or more
_TIMEOUT_S = 20.0
_CHUNK_BYTES = 1 << 16  # between two looks at the cancel token
# How much of a page that refuses is read, and how much of its wording is quoted.
_PAGE_CHARACTERS = 3000
_QUOTED_CHARACTERS = 300

_NO_SETS = Message("CelesTrak has no element sets for this")


class _Query(NamedTuple):
    """One way of asking. `normalise` gives the spellings of one value the same address, and so one answer."""

    parameter: str
    form: str
    description: Message
    normalise: Callable[[str], str]


_QUERIES = {
    "number": _Query("CATNR", r"\d{1,9}", Message("1 to 9 digits"), lambda digits: str(int(digits))),
    "name": _Query("NAME", r"[ -~]{1,100}", Message("part of a name, in ASCII"), str.upper),
    "group": _Query("GROUP", r"[\w-]{1,60}", Message("a group such as stations"), str.lower),
}


class Fetched(NamedTuple):
    """OMM records as CSV, and what the user should know about them."""

    text: str
    note: str


class _Answer(NamedTuple):
    """What is kept for an address. Its times are Unix times.

    `text` is the last good reply, from when it was `fetched`. `refusal` says why there is no newer one, and
    nothing is to be asked before `until`.
    """

    text: str = ""
    fetched: float = 0.0
    refusal: str = ""
    until: float = 0.0

    def holds_at(self, now: float) -> bool:
        """Whether it is too early to ask again. A longer wait than any that is set means a wrong clock."""
        return now < self.until <= now + _FRESH_S


def fetch(kind: str, value: str, monitor: Monitor) -> Fetched:
    """The sets of a "number", a "name" or a "group". Raises InputError.

    If there is no fresh answer, an older copy serves, and the note says so.
    """
    query = _QUERIES[kind]
    value = value.strip()
    if not re.fullmatch(query.form, value, re.A):
        raise InputError(Message("must be {choices}", choices=query.description), field=kind)
    service = os.environ.get("HILLFRAME_CELESTRAK_URL") or _SERVICE
    parameters = urllib.parse.urlencode({query.parameter: query.normalise(value), "FORMAT": "csv"})
    url = f"{service}?{parameters}"

    answer = _recall(url)
    general = _recall(service)  # a refusal that holds for every query
    now = time.time()
    if answer.holds_at(now):
        return _present(answer, now, is_copy=True)
    if general.holds_at(now):
        answer = answer._replace(refusal=general.refusal, until=general.until)
    else:
        answer = _ask(service, url, answer, monitor)
    return _present(answer, now, is_copy=bool(answer.refusal))


def _present(answer: _Answer, now: float, is_copy: bool) -> Fetched:
    """An answer's text with its note. Without a text, the note is raised as an InputError."""
    notes = []
    if answer.refusal:
        notes.append(answer.refusal)
        if answer.until > now:
            minutes = (answer.until - now) / 60
            notes.append(Message("it will not be asked again for {minutes:.0f} minutes", minutes=minutes))
    if not answer.text:
        raise InputError(joined("; ", notes))
    if is_copy:
        fetched = time.strftime("%Y-%m-%d %H:%M UTC", time.gmtime(answer.fetched))
        notes.append(Message("this is the copy fetched at {time}", time=fetched))
    return Fetched(answer.text, joined("; ", notes))


def _ask(service: str, url: str, former: _Answer, monitor: Monitor) -> _Answer:
    """Ask once, and keep the answer. After a refusal, it still has the former answer's text."""
    try:
        status, text = _download(url, monitor)
    except (OSError, ValueError, http.client.HTTPException, InputError) as error:
        return former._replace(
            refusal=Message("CelesTrak cannot be reached: {reason}", reason=_reason(error))
        )

    now = time.time()
    wording = _wording(text)
    is_table = format_of(text) == "CSV"
    is_understood = status in (HTTPStatus.OK, HTTPStatus.NOT_FOUND)
    if status == HTTPStatus.OK and is_table and "\n" in text.strip():
        answer = _Answer(text=text, fetched=now, until=now + _FRESH_S)
    elif is_understood and (is_table or not wording or "No GP data found" in wording):
        answer = _Answer(fetched=now, refusal=_NO_SETS, until=now + _FRESH_S)
    else:
        wait_s = _AFTER_SERVER_FAULT_S if status >= HTTPStatus.INTERNAL_SERVER_ERROR else _FRESH_S
        answer = former._replace(refusal=_refusal(status, wording), until=now + wait_s)
        if not is_understood and "has not updated" not in wording:  # it holds for every query
            _remember(service, answer._replace(text=""))
    _remember(url, answer)
    return answer


def _wording(page: str) -> str:
    """The first words of a reply, without HTML tags."""
    words = re.sub(r"<[^<>]*>", " ", page[:_PAGE_CHARACTERS]).split()
    return " ".join(words)[:_QUOTED_CHARACTERS]


def _refusal(status: int, wording: str) -> Message:
    return Message("CelesTrak answered {status}, “{wording}”", status=status, wording=wording)


def _reason(error: Exception) -> str:
    """Why a download failed. urllib wraps the system's error in one of its own."""
    cause = getattr(error, "reason", error)
    if isinstance(cause, OSError) and str(cause).startswith("[Errno"):
        return Message("[Errno {number}] {reason}", number=cause.errno, reason=system_reason(cause))
    return library_reason(str(cause))


class _NoRedirect(urllib.request.HTTPRedirectHandler):
    """Makes a redirection a status like any other, which is reported and not followed."""

    def redirect_request(self, *_: Any) -> None:
        return None


def _download(url: str, monitor: Monitor) -> tuple[int, str]:
    """The reply's status and text, whatever the status is."""
    request = urllib.request.Request(url, headers={"User-Agent": f"Hillframe/{__version__}"})
    try:
        reply = urllib.request.build_opener(_NoRedirect).open(request, timeout=_TIMEOUT_S)
    except urllib.error.HTTPError as error:
        reply = error
    with reply:
        data = bytearray()
        for chunk in iter(lambda: reply.read(_CHUNK_BYTES), b""):
            monitor.check()
            data += chunk
            if len(data) > LARGEST_FILE:
                raise InputError(
                    Message("the reply is larger than the limit of {limit:,} bytes", limit=LARGEST_FILE)
                )
        if len(data) < int(reply.headers.get("Content-Length") or 0):
            raise InputError("the reply was cut short")
        encoding = "utf-8" if reply.status == HTTPStatus.OK else "latin-1"  # which any error page decodes in
        return reply.status, decode(bytes(data), encoding)


def _file_for(url: str) -> Path:
    digest = hashlib.sha256(url.encode()).hexdigest()[:24]
    return home_folder() / "celestrak" / f"{digest}.json"


def _remember(url: str, answer: _Answer) -> None:
    """Keep an answer, if the disk allows. A refusal's values are kept too, to make its message again."""
    saved = answer._asdict()
    if isinstance(answer.refusal, Message):
        saved |= answer.refusal.values
    file = _file_for(url)
    with contextlib.suppress(OSError, InputError):
        file.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(file, json.dumps(saved).encode())


def _recall(url: str) -> _Answer:
    """The answer that was kept, or an empty one if there is none or it is damaged."""
    try:
        saved = json.loads(_file_for(url).read_bytes())
        refusal = str(saved["refusal"])
        if "status" in saved:
            refusal = _refusal(saved["status"], saved["wording"])
        elif refusal == _NO_SETS:
            refusal = _NO_SETS
        return _Answer(str(saved["text"]), float(saved["fetched"]), refusal, float(saved["until"]))
    except (OSError, ValueError, KeyError, TypeError):
        return _Answer()
