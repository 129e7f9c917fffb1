"""Running independent tasks on the local cores or on a Dask cluster.

A task is a module-level function whose arguments can be pickled. It is given a `Monitor` after them.
"""

import contextlib
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from typing import Any, TypeVar

from core import __version__
from core.errors import ClusterError
from core.runtime.monitor import Monitor
from core.runtime.parallel import worker_count

_Result = TypeVar("_Result")
_POLL_S, _PATIENCE_S = 0.05, 10.0


class Executor:
    """On threads. Kernels run without the GIL, so they will do."""

    def __init__(self, monitor: Monitor) -> None:
        self._monitor = Monitor(cancel=monitor.cancel)
        self._cores = worker_count(monitor.workers)
        self._pool = ThreadPoolExecutor(self._cores, "hillframe-pool")

    @property
    def width(self) -> int:
        """How many tasks can run at once."""
        return self._cores

    def submit(self, function: Callable[..., _Result], *arguments: Any) -> Callable[[], _Result]:
        """Start a task, and return the function that waits for its result."""
        return self._pool.submit(function, *arguments, self._monitor).result

    def map(self, function: Callable[..., _Result], calls: Iterable[tuple[Any, ...]]) -> Iterator[_Result]:
        """The results, in order."""
        for result in [self.submit(function, *arguments) for arguments in calls]:
            yield result()

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)


def _version() -> str:
    return __version__


class _Cluster(Executor):
    """Dask gives a lost worker's tasks to the others.

    Without any, or without the scheduler, they run here.
    """

    def __init__(self, monitor: Monitor, address: str) -> None:
        super().__init__(monitor)
        self._warn = monitor.warn
        try:
            import distributed
        except ImportError:
            message = "a cluster needs Dask; install Hillframe with its extra, as in pip install '.[cluster]'"
            raise ClusterError(message) from None
        monitor.report(0.0, "Connecting to the cluster")
        try:
            self._client = distributed.Client(address, timeout=5, set_as_default=False)
        except (OSError, ValueError, TypeError) as error:
            raise ClusterError(f"cannot reach {address[:200]}: {error}") from None
        self._checked, self._threads, self._lost = 0.0, 0, False
        try:
            versions = set(self._client.run(_version).values())
        except Exception:  # whatever a worker raised on importing us
            versions = {"none"}
        if versions - {__version__}:
            self.close()
            raise ClusterError(f"every worker needs Hillframe {__version__} installed")
        self._last_seen = time.monotonic()

    @property
    def width(self) -> int:
        if not self._lost and time.monotonic() > self._checked + 1.0:
            try:
                running = self._client.status == "running"
                self._threads = sum(self._client.nthreads().values()) if running else 0
            except (OSError, RuntimeError):
                self._threads = 0
            self._checked = time.monotonic()
            self._last_seen = self._checked if self._threads else self._last_seen
            self._lost = self._checked > self._last_seen + _PATIENCE_S
        return self._threads or self._cores

    def submit(self, function: Callable[..., _Result], *arguments: Any) -> Callable[[], _Result]:
        here = super().submit
        if self._lost:  # the tasks that were waiting have given the warning
            return here(function, *arguments)
        arrived: Future[None] = Future()
        remote = None
        with contextlib.suppress(Exception):  # a closed client raises the base class
            remote = self._client.submit(_call, _Task(function, arguments), pure=False)
            remote.add_done_callback(lambda _: arrived.set_result(None))

        def result() -> _Result:
            while remote is not None and self.width and not self._lost and not wait([arrived], _POLL_S).done:
                self._monitor.check()
            if remote is not None and remote.status == "finished":
                with contextlib.suppress(OSError, RuntimeError, CancelledError):
                    value: _Result = remote.result(_PATIENCE_S)
                    return value
            self._warn("the cluster failed or had no workers, so some of the work was done on this machine")
            return here(function, *arguments)()  # a fault of the task's own is raised again here

        return result

    def close(self) -> None:
        super().close()
        with contextlib.suppress(OSError):
            self._client.close(timeout=1)


class _Task:
    """Keeps Dask from looking into the arguments, where it would rebuild tuples and dataclasses."""

    def __init__(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
        self.function, self.arguments = function, arguments


def _call(task: _Task) -> Any:
    return task.function(*task.arguments, Monitor())


@contextlib.contextmanager
def executor_for(monitor: Monitor) -> Iterator[Executor]:
    executor = _Cluster(monitor, monitor.scheduler) if monitor.scheduler else Executor(monitor)
    with contextlib.closing(executor):
        yield executor
