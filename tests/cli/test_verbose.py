import io
import logging
import sys

import pytest

from core.cli import commands
from core.cli.parsers import command_parser
from core.cli.terminal import progress_bar, solver_log
from core.mission import run_mission
from core.numerics.corrector import correct
from main import main
from tests.support import EXAMPLES

RUN = ["run", str(EXAMPLES / "flyaround_close.toml"), "--json"]


class Terminal(io.StringIO):
    def isatty(self):
        return True

    def screen(self):
        """The lines as they end up, where a carriage return goes back to write over its line."""
        lines = []
        for written in self.getvalue().split("\n"):
            line = ""
            for part in written.split("\r"):
                line = part + line[len(part) :]
            lines.append(line.rstrip())
        return lines


def logging_state():
    loggers = (logging.getLogger(), logging.getLogger("core"))
    return [(logger.level, logger.propagate, list(logger.handlers)) for logger in loggers]


def test_verbose_adds_iterations_to_stderr_and_nothing_to_stdout(capsys, monkeypatch):
    def correct_and_run(*arguments, **options):
        correct(lambda x: x**2 - 2.0, [1.0], tolerance=1e-9, name="square root")
        return run_mission(*arguments, **options)

    monkeypatch.setattr(commands, "run_mission", correct_and_run)
    main(RUN)
    quiet = capsys.readouterr()
    main([*RUN, "--verbose"])
    verbose = capsys.readouterr()
    assert "iteration" not in quiet.err
    assert "core.numerics.corrector: square root: iteration 1 " in verbose.err
    assert verbose.out == quiet.out


@pytest.mark.parametrize(
    "arguments",
    [
        ["verify", "sc.txt", "--catalogue", "a.csv"],
        ["propagate", "a.csv", "--days", "1", "--out", "b.csv"],
    ],
    ids=["verify", "propagate"],
)
def test_the_other_long_commands_take_it(arguments):
    command, *rest = arguments
    assert command_parser(command).parse_args([*rest, "--verbose"]).verbose


def test_other_libraries_stay_quiet(capsys, monkeypatch):
    def load_noisily(path):
        logging.getLogger("numba.core.ssa").debug("theirs")
        logging.getLogger("core.solver").debug("ours")
        raise KeyboardInterrupt

    monkeypatch.setattr(commands, "load_scenario", load_noisily)
    main([*RUN, "--verbose"])
    assert capsys.readouterr().err == "core.solver: ours\n"


@pytest.mark.parametrize("arguments", [RUN, ["run", "absent.toml"]], ids=["done", "bad-input"])
def test_logging_is_left_as_it_was_found(arguments):
    before = logging_state()
    main([*arguments, "--verbose"])
    assert logging_state() == before


def test_a_calling_programs_handler_does_not_repeat_the_records(capsys):
    handler = logging.StreamHandler(sys.stdout)
    logging.getLogger().addHandler(handler)
    try:
        with solver_log():
            logging.getLogger("core.solver").debug("once")
    finally:
        logging.getLogger().removeHandler(handler)
    assert capsys.readouterr().out == ""


def test_records_go_above_the_progress_bar(monkeypatch):
    terminal = Terminal()
    monkeypatch.setattr(sys, "stderr", terminal)
    with solver_log(), progress_bar() as report:
        report(0.5, "A text that is longer than the record")
        logging.getLogger("core.solver").debug("iteration 1")
        record, bar = terminal.screen()
    assert record == "core.solver: iteration 1"
    assert bar.startswith(" 50% |")
