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
from pathlib import Path
from typing import Any, NamedTuple

from core import __version__
from core.errors import InputError
from core.formats.files import decode, home_folder, write_atomically
from core.formats.orbits import LARGEST_FILE, format_of
from core.runtime.monitor import Monitor

_SERVICE = "https://celestrak.org/NORAD/elements/gp.php"
QUERIES = {
    "number": ("CATNR", r"\d{1,9}"),
    "name": ("NAME", r"[ -~]{1,100}"),
    "group": ("GROUP", r"[\w-]{1,60}"),
}
_FRESH_S, _AFTER_FAULT_S, _TIMEOUT_S = 7200.0, 600.0, 20.0


class Fetched(NamedTuple):
    """OMM records as CSV, and what the user should know about them."""

    text: str
    note: str


class _NoRedirect(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, *_: Any) -> None:
        return None


def _download(url: str, monitor: Monitor) -> tuple[int, str]:
    request = urllib.request.Request(url, headers={"User-Agent": f"Hillframe/{__version__}"})
    try:
        reply = urllib.request.build_opener(_NoRedirect).open(request, timeout=_TIMEOUT_S)
    except urllib.error.HTTPError as error:
        reply = error
    with reply:
        data = bytearray()
        while part := reply.read(1 << 16):
            monitor.check()
            data += part
            if len(data) > LARGEST_FILE:
                raise OSError(f"the reply is larger than the limit of {LARGEST_FILE:,} bytes")
        if len(data) < int(reply.headers.get("Content-Length") or 0):
            raise OSError("the reply was cut short")
        return reply.status, decode(bytes(data), "utf-8" if reply.status == 200 else "latin-1")


def _file_for(url: str) -> Path:
    return home_folder() / "celestrak" / f"{hashlib.sha256(url.encode()).hexdigest()[:24]}.json"


def _recall(url: str) -> dict[str, Any]:
    """`text` and when it was `fetched`; a `refusal`; and the time `until` which nothing is to be asked."""
    blank: dict[str, Any] = {"text": "", "fetched": 0.0, "refusal": "", "until": 0.0}
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
        saved = json.loads(_file_for(url).read_bytes())
        return {key: type(value)(saved[key]) for key, value in blank.items()}
    return blank


def _remember(url: str, record: dict[str, Any]) -> None:
    with contextlib.suppress(OSError, InputError):
        _file_for(url).parent.mkdir(parents=True, exist_ok=True)
        write_atomically(_file_for(url), json.dumps(record).encode())


def _ask(service: str, url: str, record: dict[str, Any], monitor: Monitor) -> dict[str, Any]:
    try:
        status, text = _download(url, monitor)
    except (OSError, ValueError, http.client.HTTPException, InputError) as error:
        return record | {"refusal": f"CelesTrak cannot be reached: {getattr(error, 'reason', error)}"}
    now, said = time.time(), " ".join(re.sub(r"<[^<>]*>", " ", text[:3000]).split())[:300]
    if status == 200 and format_of(text) == "CSV" and text.strip().count("\n"):
        record = {"text": text, "fetched": now, "refusal": "", "until": now + _FRESH_S}
    elif status in (200, 404) and (not said or "No GP data found" in said or format_of(text) == "CSV"):
        record = {
            "text": "",
            "fetched": now,
            "refusal": "CelesTrak has no element sets for this",
            "until": now + _FRESH_S,
        }
    else:
        wait = _AFTER_FAULT_S if status >= 500 else _FRESH_S
        record = record | {"refusal": f"CelesTrak answered {status}, “{said}”", "until": now + wait}
        if status not in (200, 404) and "has not updated" not in said:  # it holds for every query
            _remember(service, record | {"text": ""})
    _remember(url, record)
    return record


def fetch(kind: str, value: str, monitor: Monitor) -> Fetched:
    """By number, name or group. If there is no fresh answer, an older copy serves. Raises InputError."""
    key, form = QUERIES[kind]
    if not re.fullmatch(form, value := value.strip(), re.A):
        wanted = {
            "number": "1 to 9 digits",
            "name": "part of a name, in ASCII",
            "group": "a group such as stations",
        }
        raise InputError(f"must be {wanted[kind]}", field=kind)
    service = os.environ.get("HILLFRAME_CELESTRAK_URL") or _SERVICE
    same = {"number": value.lstrip("0") or "0", "name": value.upper(), "group": value.lower()}[kind]
    url = f"{service}?{urllib.parse.urlencode({key: same, 'FORMAT': 'csv'})}"
    record, general, now = _recall(url), _recall(service), time.time()
    cached = now < record["until"] <= now + _FRESH_S
    if not cached and now < general["until"] <= now + _FRESH_S:
        record |= {"refusal": general["refusal"], "until": general["until"]}
    elif not cached:
        record = _ask(service, url, record, monitor)
    refusal, when = record["refusal"], time.strftime("%Y-%m-%d %H:%M UTC", time.gmtime(record["fetched"]))
    if refusal and record["until"] > now:
        refusal += f"; it will not be asked again for {(record['until'] - now) / 60:.0f} minutes"
    if not record["text"]:
        raise InputError(refusal)
    copy = f"this is the copy fetched at {when}"
    return Fetched(record["text"], f"{refusal}; {copy}" if refusal else copy * cached)
