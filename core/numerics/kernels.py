"""The one way in which hot loops are compiled.

A kernel is compiled by numba on first use, kept on disk, and run without the GIL. Kernels may call each
other. The cache on disk notices a change to a kernel's own file only, not to one that it calls.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])

_OPTIONS = {
    "cache": True,
    "nogil": True,
    "error_model": "numpy",  # division by zero gives inf or NaN, so an optimiser's wild step is no exception
    "no_cfunc_wrapper": True,  # no kernel is used as a C function pointer, so none is compiled for it
}


class _Kernel:
    """Stands for a numba function until it is first needed: importing numba takes half a second."""

    def __init__(self, function: Callable[..., Any], **extra_options: Any) -> None:
        self._function = function
        self._extra_options = extra_options

    @cached_property
    def _dispatcher(self) -> Any:
        import numba

        return numba.njit(**_OPTIONS, **self._extra_options)(self._function)

    @property
    def _numba_type_(self) -> Any:
        """The attribute by which numba types an object that another kernel refers to."""
        import numba

        return numba.typeof(self._dispatcher)

    def __call__(self, *arguments: Any) -> Any:
        return self._dispatcher(*arguments)


def kernel(function: _Function) -> _Function:
    """Make a function a kernel, with strict IEEE arithmetic. It takes its arguments by position only."""
    return cast(_Function, _Kernel(function))


def fused_kernel(function: _Function) -> _Function:
    """Make a function a kernel that may fuse a multiplication and an addition. Sums keep their order."""
    return cast(_Function, _Kernel(function, fastmath={"contract"}))
