import time

import pytest

from core.errors import InputError
from core.formats.orbits import read_orbits
from core.formats.orbits.celestrak import fetch
from core.runtime.monitor import Monitor
from main import main
from tests.celestrak_server import celestrak


@pytest.fixture
def server(monkeypatch, tmp_path):
    monkeypatch.setenv("HILLFRAME_HOME", str(tmp_path / "home"))
    with celestrak(monkeypatch) as running:
        yield running


def hours_pass(monkeypatch, hours):
    then = time.time() + 3600 * hours
    monkeypatch.setattr(time, "time", lambda: then)


def test_the_documented_queries_are_asked_once_in_two_hours(server, tmp_path, monkeypatch):
    for flag, value in (
        ("number", "100123"),
        ("name", "made & up"),
        ("group", "Stations"),
        ("group", "stations"),
    ):
        assert main(["fetch", f"--{flag}", value, "--out", str(tmp_path / "sets.csv")]) == 0
    assert server.asked == [
        f"/gp.php?{query}&FORMAT=csv" for query in ("CATNR=100123", "NAME=MADE+%26+UP", "GROUP=stations")
    ]
    assert read_orbits(tmp_path / "sets.csv").items[0].number == "100123"
    hours_pass(monkeypatch, 2.1)
    assert fetch("group", "stations", Monitor()).note == ""
    assert len(server.asked) == 4


@pytest.mark.parametrize(
    ("reply", "words", "stops_all"),
    [
        ((200, "No GP data found"), "no element sets", False),
        ((404, "No GP data found"), "no element sets", False),
        ((200, "Invalid query: GROUP=x"), "Invalid query", False),
        ((301, ""), "answered 301", True),
        ((403, "<h1>Blocked</h1>"), "answered 403, “Blocked”", True),
        ((503, ""), "answered 503", True),
    ],
)
def test_an_empty_reply_or_a_refusal_is_reported_and_not_retried(server, reply, words, stops_all):
    server.reply = reply
    for group in ("x", "x", "y"):
        with pytest.raises(InputError, match=words):
            fetch("group", group, Monitor())
    assert len(server.asked) == (1 if stops_all else 2)


def test_an_older_copy_serves_when_there_is_nothing_new(server, monkeypatch):
    first = fetch("group", "active", Monitor())
    hours_pass(monkeypatch, 3)
    server.reply = (403, "GP data has not updated since your last successful download")
    again = fetch("group", "active", Monitor())
    assert again.text == first.text
    assert "this is the copy fetched at" in again.note


def test_a_bad_query_is_never_sent(server):
    with pytest.raises(InputError, match="number: must be 1 to 9 digits"):
        fetch("number", "1&GROUP=active", Monitor())
    assert not server.asked
