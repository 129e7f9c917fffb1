"""The File menu's commands, with their prompts."""

import datetime
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer, Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget

import resources
from core.errors import CancelledError, InputError
from core.formats import export_result
from core.formats.ctoc8.verify import verdict_text, verify
from core.formats.export.leg import leg_scenario
from core.formats.export.registry import write_oem, write_sheet
from core.formats.export.summary import heading
from core.formats.files import read_text, write_atomically
from core.formats.scenario.reader import LARGEST_SCENARIO
from gui.app.language import tr
from gui.dialogs.waiting import wait_for
from gui.model.document import BLANK
from gui.model.storage import Recovery, Unsaved, settings
from gui.model.workspace import Workspace

EXAMPLES = resources.FOLDER / "examples"
_FIRST_EXAMPLE = "flyaround_800km.toml"
_MOST_RECENT = 8
_Button = QMessageBox.StandardButton


def finish_typing() -> None:
    """Make the field that is being typed in hand over its text."""
    if (widget := QApplication.focusWidget()) is not None:
        widget.clearFocus()
        widget.setFocus()


class Files:
    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window, self._workspace, self._document = window, workspace, workspace.document
        self.recovery = Recovery(self._document)
        self.recovery.failed.connect(workspace.notice)

    def _ask(self, text: str, buttons: _Button = _Button.Ok) -> _Button:
        icon = QMessageBox.Icon.Information if buttons == _Button.Ok else QMessageBox.Icon.Question
        box = QMessageBox(icon, "Hillframe", tr(text[:3000]), buttons, self._window)
        box.setTextFormat(Qt.TextFormat.PlainText)
        answer = _Button(box.exec())
        box.deleteLater()
        return answer

    def attempt(self, failure: str, action: Callable[[], object]) -> bool:
        try:
            action()
        except InputError as error:
            self._ask(f"{failure}\n\n{error}")
            return False
        except CancelledError:
            return False
        return True

    def choose(self, title: str, kinds: str, suffix: str | None = None, ending: str = "") -> Path | None:
        """A file to open or, given a suffix, to write."""
        dialog = QFileDialog(
            self._window,
            tr(title),
            str(settings().value("folder", Path.home())),
            ";;".join(map(tr, kinds.split(";;"))),
        )
        if suffix is None:
            dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        else:
            dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
            dialog.setDefaultSuffix(suffix)
            stem = "sc" if suffix == "txt" else self._document.path.stem if self._document.path else "mission"
            dialog.selectFile(f"{stem}{ending}.{suffix}")
        path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        if path is not None:
            settings().setValue("folder", str(path.parent))
        return path

    def start(self, scenario: Path | None) -> None:
        """Offer work that a crash left; else open the file asked for, or the worked example."""
        for unsaved in self.recovery.abandoned():
            name = unsaved.path.name if unsaved.path else "a new scenario"
            question = f"Hillframe stopped with unsaved changes to {name}. Open them?"
            answer = self._ask(question, _Button.Open | _Button.Discard | _Button.Ignore)
            if answer == _Button.Discard:
                unsaved.copy.unlink(missing_ok=True)
            elif answer == _Button.Open and self._recover(unsaved):
                if self.recovery.write():
                    unsaved.copy.unlink(missing_ok=True)
                return
        if scenario is None or not self.open(scenario):
            self.open_example(EXAMPLES / _FIRST_EXAMPLE)

    def _recover(self, unsaved: Unsaved) -> bool:
        load = partial(self._document.load, unsaved.text, unsaved.path, unsaved.folder, unsaved=True)
        return self.attempt("It could not be opened.", load)

    def may_leave(self) -> bool:
        """Whether the document can go, after offering to save it."""
        finish_typing()
        if not self._document.modified:
            return True
        question = f"Save the changes to {self._document.title}?"
        answer = self._ask(question, _Button.Save | _Button.Discard | _Button.Cancel)
        return self.save() if answer == _Button.Save else answer == _Button.Discard

    def new(self) -> None:
        if self.may_leave():
            today = datetime.datetime.now(datetime.UTC).date()
            self._document.load(BLANK.format(epoch=f"{today}T00:00:00"), None)

    def open(self, path: Path | None = None) -> bool:
        path = path or self.choose("Open a scenario", "Scenarios (*.toml);;All files (*)")
        if path is None or not self._load(path, path.absolute()):
            return False
        self._remember(path.absolute())
        return True

    def open_example(self, path: Path) -> None:
        self._load(path, None)  # without a path, so that Save never writes over it

    def _load(self, source: Path, path: Path | None) -> bool:
        return self.may_leave() and self.attempt(
            f"{source.name} could not be opened.",
            lambda: self._document.load(read_text(source, LARGEST_SCENARIO, self._ask), path, source.parent),
        )

    def save(self) -> bool:
        return self.save_as(self._document.path)

    def save_as(self, path: Path | None = None) -> bool:
        finish_typing()
        file = path or self.choose("Save the scenario", "Scenarios (*.toml)", "toml")
        if file is None or not self.attempt("The scenario was not saved.", lambda: self._document.save(file)):
            return False
        self._remember(file)
        return True

    def recent(self) -> list[Path]:
        return [Path(line) for line in str(settings().value("recent", "")).splitlines()]

    def _remember(self, path: Path) -> None:
        paths = list(dict.fromkeys([path, *self.recent()]))[:_MOST_RECENT]
        settings().setValue("recent", "\n".join(map(str, paths)))

    def export(self, title: str, suffix: str) -> None:
        result = self._workspace.exportable
        if result is not None:
            self._write(title, suffix, lambda path: export_result(result, path))

    def export_ephemeris(self, role: str) -> None:
        result = self._workspace.exportable
        if result is not None:
            self._write("CCSDS OEM", "oem", partial(write_oem, result, role), f".{role}")

    def open_leg(self) -> None:
        """The tour's leg at the cursor, as a new scenario."""
        result, stop = self._workspace.exportable, self._workspace.stop
        if result and stop:
            text = leg_scenario(result, result.phases[0].plan.stops.index(stop) + 1)
            if self.may_leave():
                self._document.load(text, None, unsaved=True)

    def verify(self) -> None:
        """Against the open tour's catalogue, or one that the user picks."""
        scenario = self._document.scenario
        named = scenario.tour and scenario.tour.catalogue
        sc = self.choose("Verify a tour", "Tours (*.txt);;All files (*)")
        catalogue = sc and (
            scenario.folder / named if named else self.choose("Its catalogue", "All files (*)")
        )
        if sc and catalogue:
            whose = "By the open tour's rules:" if scenario.tour else "By the competition's rules:"
            judge = partial(verify, sc, catalogue, scenario=scenario)
            self.attempt(
                "It could not be judged.",
                lambda: self._ask(
                    f"{sc.name}. {whose}\n\n{verdict_text(wait_for(self._window, 'Verifying…', judge))}"
                ),
            )

    def export_sheet(self, name: str) -> None:
        result = self._workspace.exportable
        if result is not None:
            self._write(heading(name), "csv", partial(write_sheet, result, name), f".{name}")

    def export_image(self, view: QWidget) -> None:
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        view.grab().save(buffer, "PNG")
        data = bytes(buffer.data().data())
        self._write("PNG image", "png", lambda path: write_atomically(path, data))

    def _write(self, title: str, suffix: str, write: Callable[[Path], None], ending: str = "") -> None:
        path = self.choose("Export", f"{tr(title)} (*.{suffix})", suffix, ending)
        if path is not None and self.attempt(
            "Nothing was exported.", lambda: wait_for(self._window, "Writing…", lambda _: write(path))
        ):
            self._workspace.notice.emit(f"Exported {path.name}")
