"""Hillframe's entry point: the window, or a command that needs no display."""

import io
import os
import sys

from core.cli.parsers import COMMANDS, command_parser, window_parser
from core.errors import InputError

__all__ = ["main"]

_BAD_INPUT = 2
# A shell reports a program that a signal ended as 128 plus the signal's number.
_INTERRUPTED = 130
_BROKEN_PIPE = 141


def _dispatch(arguments: list[str]) -> int:
    """Run a command or open the window. The slow imports wait until the arguments have been accepted."""
    if arguments and arguments[0] in COMMANDS:
        command = arguments[0]
        options = command_parser(command).parse_args(arguments[1:])
        from core.cli.commands import execute

        return execute(command, **vars(options))
    options = window_parser().parse_args(arguments)
    from gui.app.application import launch

    return launch(options.scenario)


def main(arguments: list[str] | None = None) -> int:
    """Run Hillframe with command-line arguments, and return the exit status."""
    # The matrices are tiny, and idle BLAS threads would spin on the cores that the window needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a legacy code page has no Δ
    try:
        return _dispatch(sys.argv[1:] if arguments is None else arguments)
    except InputError as error:
        print("hillframe:", error, file=sys.stderr)
        return _BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or flushing at exit fails again
        return _BROKEN_PIPE


if __name__ == "__main__":
    sys.exit(main())
