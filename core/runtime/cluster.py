"""The connection to a Dask cluster, through which an `Executor` runs tasks on other machines."""

import contextlib
import time
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, wait
from typing import Any, TypeVar

from core import __version__
from core.errors import ClusterError
from core.messages import Message
from core.runtime.monitor import Monitor

_Result = TypeVar("_Result")

_CONNECT_TIMEOUT_S = 5
_CLOSE_TIMEOUT_S = 1
_CANCEL_POLL_S = 0.05  # between looks at the cancel token while a result is awaited
_WORKER_POLL_S = 1.0  # between requests to the scheduler for its workers
_LOST_AFTER_S = 10.0  # without any worker, or without an answer, before the cluster is given up
_MAX_ADDRESS_SHOWN = 200  # characters of a bad address that an error repeats


class TaskFailedError(Exception):
    """The cluster returned no result: the task raised, or the workers or the scheduler were lost."""


class Cluster:
    """A Dask client whose workers all have this version of Hillframe.

    Dask itself gives a lost worker's tasks to the others. `is_lost` turns true, and stays so, once there has
    been no worker or no scheduler for a while. Raises ClusterError if the cluster cannot be used at all.
    """

    def __init__(self, address: str) -> None:
        self._client = _connect(address)
        if not self._versions_match():
            self.close()
            raise ClusterError(
                Message("every worker needs Hillframe {version} installed", version=__version__)
            )
        self.is_lost = False
        self._threads = 0
        self._last_polled = 0.0
        self._last_seen = time.monotonic()

    def count_threads(self) -> int:
        """Return the number of worker threads at the last poll, and poll again if that is due."""
        if not self.is_lost and time.monotonic() > self._last_polled + _WORKER_POLL_S:
            self._poll_workers()
        return self._threads

    def submit(
        self, function: Callable[..., _Result], arguments: tuple[Any, ...], monitor: Monitor
    ) -> Callable[[], _Result]:
        """Start a task, and return the function that waits for its result or raises TaskFailedError.

        The monitor can cancel the wait.
        """
        done: Future[None] = Future()
        remote = None
        with contextlib.suppress(Exception):  # a closed client raises the base class
            remote = self._client.submit(_run_task, _Task(function, arguments), pure=False)
            remote.add_done_callback(lambda _: done.set_result(None))

        def result() -> _Result:
            if remote is None:
                raise TaskFailedError
            self._wait_for(done, monitor)
            if remote.status != "finished":
                raise TaskFailedError
            try:
                value: _Result = remote.result(_LOST_AFTER_S)
            except (OSError, RuntimeError, CancelledError) as error:
                raise TaskFailedError from error
            return value

        return result

    def close(self) -> None:
        """Disconnect. The cluster itself keeps running."""
        with contextlib.suppress(OSError):
            self._client.close(timeout=_CLOSE_TIMEOUT_S)

    def _versions_match(self) -> bool:
        try:
            versions = self._client.run(_installed_version).values()
        except Exception:  # whatever a worker raised on importing Hillframe
            return False
        return all(version == __version__ for version in versions)

    def _poll_workers(self) -> None:
        try:
            is_running = self._client.status == "running"
            self._threads = sum(self._client.nthreads().values()) if is_running else 0
        except (OSError, RuntimeError):
            self._threads = 0
        self._last_polled = time.monotonic()
        if self._threads:
            self._last_seen = self._last_polled
        self.is_lost = self._last_polled > self._last_seen + _LOST_AFTER_S

    def _wait_for(self, done: Future[None], monitor: Monitor) -> None:
        """Block until a task is done or the cluster is lost."""
        while True:
            self.count_threads()
            if self.is_lost or wait([done], _CANCEL_POLL_S).done:
                return
            monitor.check()


def _connect(address: str) -> Any:
    """Return a Dask client of the scheduler at an address. Dask is optional, so it is imported only here."""
    try:
        import distributed
    except ImportError:
        raise ClusterError(
            "a cluster needs Dask; install Hillframe with its extra, as in pip install '.[cluster]'"
        ) from None
    try:
        return distributed.Client(address, timeout=_CONNECT_TIMEOUT_S, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        shown = address[:_MAX_ADDRESS_SHOWN]
        raise ClusterError(
            Message("cannot reach {address}: {reason}", address=shown, reason=str(error))
        ) from None


class _Task:
    """A call to be made on a worker.

    It is a plain class so that Dask does not look into the arguments, where it would rebuild tuples and
    dataclasses.
    """

    def __init__(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
        self.function = function
        self.arguments = arguments


def _run_task(task: _Task) -> Any:
    return task.function(*task.arguments, Monitor())


def _installed_version() -> str:
    return __version__
