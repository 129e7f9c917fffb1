"""Hillframe's entry point: the window, or a command that needs no display."""

import argparse
import io
import os
import sys
from pathlib import Path

from core import __version__
from core.errors import InputError

__all__ = ["main"]


_USAGE = """hillframe [SCENARIO.toml]
       hillframe run SCENARIO.toml [--json] [--export FILE]... [--workers N] [--scheduler ADDRESS] [--keep]
       hillframe verify sc.txt --catalogue FILE [--json] [--scenario SCENARIO.toml]
       hillframe propagate CATALOGUE --days D --out FILE.csv [--workers N]
       hillframe fetch (--number N | --name TEXT | --group GROUP) --out FILE.csv"""
_STATUS = "Exit status: 0 done; 1 no feasible plan, a failed check or an invalid sc.txt; 2 bad input."
_COMMANDS = {
    "run": "Plan and fly a scenario.",
    "verify": "Judge a tour, and name the first rule that it breaks.",
    "propagate": "Carry every object of a catalogue on from its own epoch, under J2.",
    "fetch": "Download element sets from CelesTrak, for a scenario's file or catalogue key.",
}


def _window_parser() -> argparse.ArgumentParser:
    description = "Plan missions to objects in Earth orbit. Without a command, the window opens."
    parser = argparse.ArgumentParser("hillframe", _USAGE, description, _STATUS, allow_abbrev=False)
    parser.add_argument("scenario", nargs="?", type=Path, metavar="SCENARIO.toml", help="the file to open")
    parser.add_argument("--version", action="version", version=f"hillframe {__version__}")
    return parser


def _workers(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 256):
        raise argparse.ArgumentTypeError("must be a whole number from 1 to 256")
    return int(text)


def _command_parser(command: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        f"hillframe {command}", None, _COMMANDS[command], _STATUS, allow_abbrev=False
    )
    add = parser.add_argument
    if command == "run":
        add("scenario_path", type=Path, metavar="SCENARIO.toml")
        kinds = "NAME.csv, .xlsx, .json, .txt, .pdf, .opm, .oem, .target.oem, .thrust.csv, .leg1.toml, …"
        add(
            "--export",
            dest="exports",
            action="append",
            default=[],
            type=Path,
            metavar="FILE",
            help=f"write {kinds}",
        )
        add("--scheduler", metavar="ADDRESS", help="a Dask scheduler to use, such as tcp://HOST:8786")
        add("--keep", action="store_true", help="keep a tour beside the scenario, and resume from there")
    elif command == "verify":
        add("sc", type=Path, metavar="sc.txt")
        add("--catalogue", required=True, type=Path, metavar="FILE")
        add(
            "--scenario",
            dest="scenario_path",
            type=Path,
            metavar="SCENARIO.toml",
            help="use its tour's rules",
        )
    elif command == "fetch":
        query = parser.add_mutually_exclusive_group(required=True)
        for flag, what in (
            ("number", "a catalogue number"),
            ("name", "part of a name"),
            ("group", "such as stations"),
        ):
            query.add_argument(f"--{flag}", help=what)
        add("--out", required=True, type=Path, metavar="FILE.csv")
    else:
        add("catalogue_path", type=Path, metavar="CATALOGUE")
        add("--days", required=True, type=float, metavar="D")
        add("--out", required=True, type=Path, metavar="FILE.csv")
    if command in ("run", "verify"):
        add("--json", dest="as_json", action="store_true", help="print the result as JSON")
    if command in ("run", "propagate"):
        add("--workers", type=_workers, metavar="N", help="how many cores to use; by default all")
    return parser


def _dispatch(arguments: list[str]) -> int:
    if arguments and arguments[0] in _COMMANDS:
        options = _command_parser(arguments[0]).parse_args(arguments[1:])
        from core.cli import commands

        return int(getattr(commands, arguments[0])(**vars(options)))
    options = _window_parser().parse_args(arguments)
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
        print(f"hillframe: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or flushing at exit fails again
        return 141


if __name__ == "__main__":
    sys.exit(main())
