"""The arguments of the window and of each command.

Every start of the program reads this module, `--version` too, so it imports nothing slow.
"""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from core import __version__
from core.messages import Message

_USAGE = """hillframe [SCENARIO.toml]
       hillframe run SCENARIO.toml [--json] [--export FILE]... [--workers N] [--scheduler ADDRESS] [--keep]
                     [--verbose]
       hillframe verify sc.txt --catalogue FILE [--json] [--scenario SCENARIO.toml] [--verbose]
       hillframe propagate CATALOGUE --days D --out FILE.csv [--workers N] [--verbose]
       hillframe fetch (--number N | --name TEXT | --group GROUP) --out FILE.csv"""
_STATUS = "Exit status: 0 done; 1 no feasible plan, a failed check or an invalid sc.txt; 2 bad input."
_MOST_WORKERS = 256


def _worker_count(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= _MOST_WORKERS):
        raise ArgumentTypeError(Message("must be a whole number from 1 to {most}", most=_MOST_WORKERS))
    return int(text)


def _add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", dest="as_json", action="store_true", help="print the result as JSON")


def _add_workers(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--workers", type=_worker_count, metavar="N", help="how many cores to use; by default all"
    )


def _add_verbose(parser: ArgumentParser) -> None:
    parser.add_argument("--verbose", action="store_true", help="show the solvers' iterations on stderr")


def _add_out(parser: ArgumentParser) -> None:
    parser.add_argument("--out", required=True, type=Path, metavar="FILE.csv")


def _run_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("scenario_path", type=Path, metavar="SCENARIO.toml")
    parser.add_argument(
        "--export",
        dest="exports",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="write a file, in the format that its name asks for; see below",
    )
    parser.add_argument(
        "--scheduler", metavar="ADDRESS", help="a Dask scheduler to use, such as tcp://HOST:8786"
    )
    parser.add_argument(
        "--keep", action="store_true", help="keep a tour beside the scenario, and resume from there"
    )
    _add_json(parser)
    _add_workers(parser)
    _add_verbose(parser)


def _verify_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("sc", type=Path, metavar="sc.txt")
    parser.add_argument("--catalogue", required=True, type=Path, metavar="FILE")
    parser.add_argument(
        "--scenario", dest="scenario_path", type=Path, metavar="SCENARIO.toml", help="use its tour's rules"
    )
    _add_json(parser)
    _add_verbose(parser)


def _propagate_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("catalogue_path", type=Path, metavar="CATALOGUE")
    parser.add_argument("--days", required=True, type=float, metavar="D")
    _add_out(parser)
    _add_workers(parser)
    _add_verbose(parser)


def _fetch_arguments(parser: ArgumentParser) -> None:
    query = parser.add_mutually_exclusive_group(required=True)
    query.add_argument("--number", help="a catalogue number")
    query.add_argument("--name", help="part of a name")
    query.add_argument("--group", help="such as stations")
    _add_out(parser)


class _RunParser(ArgumentParser):
    """Its help ends with the export formats. Their registry is slow to import, so that waits until then."""

    def format_help(self) -> str:
        from core.formats.export.registry import FORMATS

        titles = {export_format.sample_name: export_format.title for export_format in FORMATS}
        titles["NAME.TABLE.csv"] = Message("Another table, such as thrust, legs or study; .xlsx too")
        width = max(map(len, titles))
        lines = [f"  {name:<{width}}  {title}\n" for name, title in titles.items()]
        return super().format_help() + "\nexports:\n" + "".join(lines)


class Command(NamedTuple):
    """A command's help and arguments, which go by name to its function in `core.cli.commands`."""

    description: str
    add_arguments: Callable[[ArgumentParser], None]
    parser_class: type[ArgumentParser] = ArgumentParser


COMMANDS = {
    "run": Command("Plan and fly a scenario.", _run_arguments, _RunParser),
    "verify": Command("Judge a tour, and name the first rule that it breaks.", _verify_arguments),
    "propagate": Command(
        "Carry every object of a catalogue on from its own epoch, under J2.", _propagate_arguments
    ),
    "fetch": Command(
        "Download element sets from CelesTrak, for a scenario's file or catalogue key.", _fetch_arguments
    ),
}


def command_parser(name: str) -> ArgumentParser:
    """The parser of the arguments that follow a command's name."""
    command = COMMANDS[name]
    parser = command.parser_class(
        prog=f"hillframe {name}", description=command.description, epilog=_STATUS, allow_abbrev=False
    )
    command.add_arguments(parser)
    return parser


def window_parser() -> ArgumentParser:
    """The parser of a command line that names no command. Its help lists the commands."""
    parser = ArgumentParser(
        prog="hillframe",
        usage=_USAGE,
        description="Plan missions to objects in Earth orbit. Without a command, the window opens.",
        epilog=_STATUS,
        allow_abbrev=False,
    )
    parser.add_argument("scenario", nargs="?", type=Path, metavar="SCENARIO.toml", help="the file to open")
    parser.add_argument("--version", action="version", version=f"hillframe {__version__}")
    return parser
