"""Running independent tasks on the local cores or on a Dask cluster.

A task is a function that is given a `Monitor` after its own arguments. To run on a cluster, it must be
defined at module level and its arguments must pickle. Kernels release the GIL, so threads serve locally.
"""

import contextlib
import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from core.messages import Message
from core.runtime.cluster import Cluster, TaskFailedError
from core.runtime.monitor import Monitor

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def _available_cores() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Executor:
    """Runs tasks on a cluster if it has one, and on local threads otherwise.

    A task that the cluster does not finish is run locally, with a warning. Local tasks can be cancelled
    through their monitor, but they report no progress.
    """

    def __init__(self, monitor: Monitor, cluster: Cluster | None = None) -> None:
        self._cluster = cluster
        self._warn = monitor.warn
        self._task_monitor = Monitor(cancel=monitor.cancel)
        self._local_threads = monitor.workers or _available_cores()
        self._pool = ThreadPoolExecutor(self._local_threads, "hillframe-pool")

    @property
    def width(self) -> int:
        """The number of tasks that can run at once."""
        remote_threads = self._cluster.count_threads() if self._cluster else 0
        return remote_threads or self._local_threads

    def submit(self, function: Callable[..., _Result], *arguments: Any) -> Callable[[], _Result]:
        """Start a task, and return the function that waits for its result."""
        # The tasks that were waiting when the cluster was lost have already given the warning.
        if self._cluster is None or self._cluster.is_lost:
            return self._submit_locally(function, arguments)
        remote_result = self._cluster.submit(function, arguments, self._task_monitor)

        def result() -> _Result:
            with contextlib.suppress(TaskFailedError):
                return remote_result()
            self._warn(
                Message("the cluster failed or had no workers, so some of the work was done on this machine")
            )
            # If the fault was the task's own, it is raised again here.
            return self._submit_locally(function, arguments)()

        return result

    def map(self, function: Callable[..., _Result], calls: Iterable[tuple[Any, ...]]) -> Iterator[_Result]:
        """Start a task for each tuple of arguments, and yield the results in the same order."""
        pending = deque(self.submit(function, *arguments) for arguments in calls)
        while pending:
            yield pending.popleft()()

    def close(self) -> None:
        """Drop the tasks that have not started, wait for the local ones that have, and leave the cluster."""
        self._pool.shutdown(cancel_futures=True)
        if self._cluster is not None:
            self._cluster.close()

    def _submit_locally(
        self, function: Callable[..., _Result], arguments: tuple[Any, ...]
    ) -> Callable[[], _Result]:
        return self._pool.submit(function, *arguments, self._task_monitor).result


@contextlib.contextmanager
def executor_for(monitor: Monitor) -> Iterator[Executor]:
    """Provide an executor with the monitor's workers and scheduler, and close it afterwards."""
    cluster = None
    if monitor.scheduler:
        monitor.report(0.0, "Connecting to the cluster")
        cluster = Cluster(monitor.scheduler)
    with contextlib.closing(Executor(monitor, cluster)) as executor:
        yield executor


def in_parallel(
    function: Callable[[_Item], _Result], items: Iterable[_Item], workers: int | None
) -> Iterator[_Result]:
    """Yield `function(item)` for each item in order, computed on local threads.

    Nothing is pickled, so the function may be a closure. With `workers` None, every core is used.
    """

    def task(item: _Item, _: Monitor) -> _Result:
        return function(item)

    with executor_for(Monitor(workers=workers)) as executor:
        yield from executor.map(task, [(item,) for item in items])
