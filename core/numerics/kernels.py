"""The one way in which hot loops are compiled."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])


class _Kernel:
    """Stands for a numba function until it is first needed: importing numba takes half a second."""

    def __init__(self, function: Callable[..., Any], **options: Any) -> None:
        self._function, self._options = function, options

    @cached_property
    def _compiled(self) -> Any:
        import numba

        return numba.njit(cache=True, nogil=True, error_model="numpy", **self._options)(self._function)

    @property
    def _numba_type_(self) -> Any:
        """How numba sees it from inside another kernel."""
        return self._compiled._numba_type_

    def __call__(self, *arguments: Any) -> Any:
        return self._compiled(*arguments)


def kernel(function: _Function) -> _Function:
    """Compile on first use, keep the result on disk, and run without the GIL.

    Division by zero gives inf or NaN as in numpy, so that an optimiser's wild step is no exception.
    """
    return cast(_Function, _Kernel(function))


def fused_kernel(function: _Function) -> _Function:
    """A kernel that may fuse a multiplication and an addition. Sums keep their order."""
    return cast(_Function, _Kernel(function, fastmath={"contract"}))
