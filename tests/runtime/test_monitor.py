import threading

import numba
import pytest

from core.errors import CancelledError
from core.runtime.monitor import COMPILING, Monitor, monitored


def test_a_part_of_a_part_reports_on_the_callers_scale():
    reports = []
    monitor = Monitor(lambda *report: reports.append(report))
    monitor.part(0.5, 1.0).part(0.0, 0.5).report(0.5, "Working")
    assert reports == [(0.625, "Working")]


def test_a_report_stops_work_that_was_cancelled():
    cancel = threading.Event()
    cancel.set()
    with pytest.raises(CancelledError):
        Monitor(cancel=cancel).report(0.0, "Working")


def test_nested_compiling_is_announced_once_and_the_text_then_returns():
    inner = numba.njit(lambda x: x + 1)
    outer = numba.njit(lambda x: 2 * inner(x))
    reports = []
    with monitored(lambda *report: reports.append(report), None) as monitor:
        monitor.report(0.25, "Working")
        outer(1)
    assert reports == [(0.25, "Working"), (0.25, COMPILING), (0.25, "Working")]
