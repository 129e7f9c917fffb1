import threading

import pytest

from core.errors import CancelledError
from core.runtime.executor import executor_for, in_parallel
from core.runtime.monitor import Monitor


def power(base, exponent, monitor):
    monitor.check()
    return base**exponent


def test_results_come_in_the_order_of_the_calls():
    with executor_for(Monitor(workers=3)) as executor:
        results = list(executor.map(power, [(2, exponent) for exponent in range(20)]))
    assert results == [2**exponent for exponent in range(20)]


def test_the_width_is_the_number_of_workers():
    with executor_for(Monitor(workers=3)) as executor:
        assert executor.width == 3


def test_a_task_sees_the_callers_cancel_token():
    cancel = threading.Event()
    cancel.set()
    with executor_for(Monitor(cancel=cancel)) as executor, pytest.raises(CancelledError):
        executor.submit(power, 2, 3)()


def test_closures_run_at_once_and_keep_their_order_when_the_first_ends_last():
    second_is_done = threading.Event()

    def work(number):
        if number == 1:
            second_is_done.set()
        return number, second_is_done.wait(60)

    assert list(in_parallel(work, [0, 1], 2)) == [(0, True), (1, True)]


def test_a_fault_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        list(in_parallel(lambda number: 1 / number, [1, 0, 2], 2))


def test_no_thread_outlives_a_caller_that_stops_early():
    results = in_parallel(lambda _: threading.current_thread(), range(100), 2)
    thread = next(results)
    results.close()
    assert not thread.is_alive()
