"""Spreading work over the cores. Kernels run without the GIL, so threads will do."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def in_parallel(function: Callable[[_Item], _Result], items: Sequence[_Item]) -> Iterator[_Result]:
    """The results in order. The first is made in this thread, so that any compiling is reported."""
    yield from map(function, items[:1])
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 8))
    try:
        yield from pool.map(function, items[1:])
    finally:
        pool.shutdown(cancel_futures=True)
