"""Spreading work over the cores. Kernels run without the GIL, so threads will do."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def worker_count(workers: int | None) -> int:
    """By default, every core that this process may use."""
    return workers or (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )


def in_parallel(
    function: Callable[[_Item], _Result], items: Iterable[_Item], workers: int | None
) -> Iterator[_Result]:
    """The results, in order."""
    pool = ThreadPoolExecutor(worker_count(workers), "hillframe-pool")
    try:
        yield from pool.map(function, items)
    finally:
        pool.shutdown(cancel_futures=True)
