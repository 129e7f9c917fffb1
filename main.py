"""Hillframe's entry point: the window, or a command that needs no display."""

import argparse
import io
import os
import sys
from pathlib import Path

from core import __version__
from core.errors import InputError

__all__ = ["main"]


def _window_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="hillframe",
        usage="hillframe [SCENARIO.toml]\n       hillframe run SCENARIO.toml [--json] [--export FILE]...",
        description="Plan missions to objects in Earth orbit. Without a command, the window opens.",
        epilog="See `hillframe run --help` for planning without a display.",
        allow_abbrev=False,
    )
    parser.add_argument("scenario", nargs="?", type=Path, metavar="SCENARIO.toml", help="the file to open")
    parser.add_argument("--version", action="version", version=f"hillframe {__version__}")
    return parser


def _run_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="hillframe run",
        description="Plan and fly a scenario.",
        epilog="Exit status: 0 done; 1 no feasible plan, or a required check failed; 2 bad input.",
        allow_abbrev=False,
    )
    parser.add_argument("scenario", type=Path, metavar="SCENARIO.toml")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument(
        "--export",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="write the result (.json), the maneuver table (.csv) or another table, such as NAME.thrust.csv, "
        "NAME.windows.csv or NAME.pulses.csv; may be repeated",
    )
    return parser


def _dispatch(arguments: list[str]) -> int:
    if arguments[:1] == ["run"]:
        options = _run_parser().parse_args(arguments[1:])
        from core._commands import run

        return run(options.scenario, options.json, options.export)
    options = _window_parser().parse_args(arguments)
    from gui.application import launch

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
        print(f"hillframe: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or flushing at exit fails again
        return 141


if __name__ == "__main__":
    sys.exit(main())
