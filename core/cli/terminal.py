"""What the commands show on stderr: notes, the progress bar and the solvers' log. Results go to stdout."""

import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tqdm import tqdm

from core.runtime.monitor import COMPILING

_BAR_FORMAT = "{percentage:3.0f}% |{bar:20}| {desc}"
_LOG_FORMAT = "%(name)s: %(message)s"


def tell(*notes: str) -> None:
    """Print each note on a line of its own, after the program's name."""
    for note in notes:
        print("hillframe:", note, file=sys.stderr)


@contextmanager
def progress_bar() -> Iterator[Callable[[float, str], None]]:
    """A progress callback that draws a bar on a terminal. A file gets only the notice of compiling, once."""
    told_of_compiling = False
    with tqdm(total=100, disable=None, leave=False, bar_format=_BAR_FORMAT) as bar:

        def report(fraction: float, text: str) -> None:
            nonlocal told_of_compiling
            if not bar.disable:
                bar.n = round(100 * fraction)
                bar.set_description_str(text)
            elif text == COMPILING and not told_of_compiling:
                told_of_compiling = True
                print(text, file=sys.stderr)

        yield report


class _AboveTheBar(logging.Handler):
    """Writes records to stderr through tqdm, which wipes the bar first and draws it again below."""

    def emit(self, record: logging.LogRecord) -> None:
        try:
            tqdm.write(self.format(record), file=sys.stderr)
        except Exception:  # as in logging's own handlers: a lost record must not stop the work
            self.handleError(record)


@contextmanager
def solver_log() -> Iterator[None]:
    """Show every record of the `core` loggers on stderr, and leave logging afterwards as it was found."""
    logger = logging.getLogger("core")
    former_level = logger.level
    formerly_propagated = logger.propagate
    handler = _AboveTheBar()
    handler.setFormatter(logging.Formatter(_LOG_FORMAT))
    logger.addHandler(handler)
    logger.setLevel(logging.DEBUG)
    logger.propagate = False  # a calling program's root handler would repeat each line, perhaps on stdout
    try:
        yield
    finally:
        logger.propagate = formerly_propagated
        logger.setLevel(former_level)
        logger.removeHandler(handler)
        handler.close()
