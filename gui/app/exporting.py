"""Writing results and pictures to files, and verifying a tour's sc.txt."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer
from PySide6.QtWidgets import QWidget

from core.formats import export_result
from core.formats.ctoc8.verify import verdict_text, verify
from core.formats.export.registry import write_oem, write_sheet
from core.formats.export.summary import heading
from core.formats.files import write_atomically
from core.messages import Message
from gui.app.language import tr
from gui.dialogs.prompts import ALL_FILES, ask, attempt, file_to_read, file_to_write
from gui.dialogs.waiting import wait_for
from gui.model.workspace import Workspace


class Exporter:
    """The export commands. Those of a result do nothing unless it is whole and current."""

    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window = window
        self._workspace = workspace

    def export(self, title: str, suffix: str) -> None:
        """Write the result in the format that the suffix names."""
        result = self._workspace.exportable
        if result is not None:
            self._write(title, suffix, partial(export_result, result))

    def export_ephemeris(self, role: str) -> None:
        """Write the target's or the chaser's flight as an OEM."""
        result = self._workspace.exportable
        if result is not None:
            self._write("CCSDS OEM", "oem", partial(write_oem, result, role), ending=f".{role}")

    def export_sheet(self, name: str) -> None:
        """Write one of the result's tables as CSV."""
        result = self._workspace.exportable
        if result is not None:
            self._write(heading(name), "csv", partial(write_sheet, result, name), ending=f".{name}")

    def export_image(self, view: QWidget) -> None:
        """Write a view, as it looks now, as a PNG."""
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        view.grab().save(buffer, "PNG")
        data = bytes(buffer.data().data())
        self._write("PNG image", "png", lambda path: write_atomically(path, data))

    def _write(self, title: str, suffix: str, write: Callable[[Path], None], ending: str = "") -> None:
        """Ask for a file and write it. The name suggested is the scenario's, followed by `ending`."""
        stem = "sc" if suffix == "txt" else self._workspace.document.stem
        name_filter = Message("{title} (*.{suffix})", title=tr(title), suffix=suffix)
        path = file_to_write(self._window, "Export", name_filter, f"{stem}{ending}.{suffix}")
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
