"""Writing results and pictures to files, and verifying a tour's sc.txt."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer
from PySide6.QtWidgets import QWidget

from core.formats import export_result
from core.formats.ctoc8.verify import verdict_text, verify
from core.formats.export.export_format import ExportFormat
from core.formats.export.registry import export_as
from core.formats.export.tables import export_table
from core.formats.files import write_atomically
from core.messages import Message
from gui.dialogs.prompts import ALL_FILES, ask, attempt, file_to_read, file_to_write
from gui.dialogs.waiting import wait_for
from gui.model.workspace import Workspace


class Exporter:
    """The export commands. Those of a result do nothing unless it is whole and current."""

    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window = window
        self._workspace = workspace

    def export(self, export_format: ExportFormat) -> None:
        """Write the result in a format, unless the name that the user gives has another's suffix."""
        result = self._workspace.exportable
        if result is None:
            return

        def write(path: Path) -> None:
            if path.suffix.lower() == f".{export_format.suffix}":
                export_as(export_format, result, path)
            else:
                export_result(result, path)

        stem = export_format.stem or self._workspace.document.stem
        self._write(export_format.title, stem + export_format.ending, write)

    def export_sheet(self, name: str, title: str) -> None:
        """Write one of the result's tables as CSV."""
        result = self._workspace.exportable
        if result is not None:
            suggestion = f"{self._workspace.document.stem}.{name}.csv"
            self._write(title, suggestion, partial(export_table, result, name))

    def export_image(self, view: QWidget) -> None:
        """Write a view, as it looks now, as a PNG."""
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        view.grab().save(buffer, "PNG")
        data = bytes(buffer.data().data())
        suggestion = f"{self._workspace.document.stem}.png"
        self._write(Message("PNG image"), suggestion, lambda path: write_atomically(path, data))

    def _write(self, title: str, suggestion: str, write: Callable[[Path], None]) -> None:
        """Ask for a file, with a name as a suggestion, and write it."""
        name_filter = Message("{title} (*.{suffix})", title=title, suffix=suggestion.rpartition(".")[-1])
        path = file_to_write(self._window, "Export", name_filter, suggestion)
        if path is None:
            return

        def write_and_wait() -> None:
            wait_for(self._window, "Writing…", lambda _monitor: write(path))

        if attempt(self._window, "Nothing was exported.", write_and_wait):
            self._workspace.notice.emit(Message("Exported {name}", name=path.name))

    def verify(self) -> None:
        """Judge an sc.txt against the open tour's catalogue, or against one that the user picks."""
        scenario = self._workspace.document.scenario
        tour_file = file_to_read(self._window, "Verify a tour", [Message("Tours (*.txt)"), ALL_FILES])
        if tour_file is None:
            return
        catalogue: Path | None
        if scenario.tour and scenario.tour.catalogue:
            catalogue = scenario.folder / scenario.tour.catalogue
        else:
            catalogue = file_to_read(self._window, "Its catalogue")
        if catalogue is None:
            return
        judge = partial(verify, tour_file, catalogue, scenario=scenario)
        if scenario.tour:
            rules = Message("By the open tour's rules:")
        else:
            rules = Message("By the competition's rules:")

        def report() -> None:
            verdict = verdict_text(wait_for(self._window, "Verifying…", judge))
            text = Message("{name}. {rules}\n\n{verdict}", name=tour_file.name, rules=rules, verdict=verdict)
            ask(self._window, text)

        attempt(self._window, "It could not be judged.", report)
