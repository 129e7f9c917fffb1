"""Opening and saving scenarios, with the prompts that keep unsaved work safe."""

import datetime
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QApplication, QWidget

import resources
from core.formats.export.leg import leg_scenario
from core.formats.files import read_text
from core.formats.scenario.reader import LARGEST_SCENARIO
from core.messages import Message
from gui.dialogs.prompts import ALL_FILES, Button, ask, attempt, file_to_read, file_to_write
from gui.model.document import BLANK
from gui.model.storage import Recovery, Unsaved, settings
from gui.model.workspace import Workspace

EXAMPLES = resources.FOLDER / "examples"
_FIRST_EXAMPLE = "flyaround_800km.toml"
_MAX_RECENT = 8
_SCENARIOS = Message("Scenarios (*.toml)")


def finish_typing() -> None:
    """Commit what is being typed into a field, as a command is about to read the document."""
    field = QApplication.focusWidget()
    if field is not None:
        field.clearFocus()
        field.setFocus()


class Files:
    """The commands that replace or save the document."""

    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window = window
        self._workspace = workspace
        self._document = workspace.document
        self.recovery = Recovery(self._document)
        self.recovery.failed.connect(workspace.notice)

    def start(self, scenario: Path | None) -> None:
        """Offer work that a crash left; else open the file asked for, or the worked example."""
        for unsaved in self.recovery.abandoned():
            if self._offer(unsaved):
                return
        if scenario is None or not self.open(scenario):
            self.open_example(EXAMPLES / _FIRST_EXAMPLE)

    def _offer(self, unsaved: Unsaved) -> bool:
        """Ask what to do with a recovery copy, and return whether it is now the document."""
        name = unsaved.path.name if unsaved.path else Message("a new scenario")
        question = Message("Hillframe stopped with unsaved changes to {name}. Open them?", name=name)
        answer = ask(self._window, question, Button.Open | Button.Discard | Button.Ignore)
        if answer == Button.Discard:
            unsaved.copy.unlink(missing_ok=True)
        if answer != Button.Open:
            return False
        load = partial(self._document.load, unsaved.text, unsaved.path, unsaved.folder, unsaved=True)
        if not attempt(self._window, "It could not be opened.", load):
            return False
        if self.recovery.write():
            unsaved.copy.unlink(missing_ok=True)
        return True

    def may_leave(self) -> bool:
        """Whether the document can go, after offering to save it."""
        finish_typing()
        if not self._document.modified:
            return True
        question = Message("Save the changes to {name}?", name=self._document.title)
        answer = ask(self._window, question, Button.Save | Button.Discard | Button.Cancel)
        if answer == Button.Save:
            return self.save()
        return answer == Button.Discard

    def new(self) -> None:
        """Start a scenario without phases, at today's midnight."""
        if self.may_leave():
            today = datetime.datetime.now(datetime.UTC).date()
            self._document.load(BLANK.format(epoch=f"{today}T00:00:00"), None)

    def open(self, path: Path | None = None) -> bool:
        """Open a scenario, asking for one if none is given, and return whether it was opened."""
        path = path or file_to_read(self._window, "Open a scenario", [_SCENARIOS, ALL_FILES])
        if path is None or not self._load(path, save_to=path.absolute()):
            return False
        self._remember(path.absolute())
        return True

    def open_example(self, path: Path) -> None:
        """Open a scenario as a new document, so that Save never writes over it."""
        self._load(path, save_to=None)

    def open_leg(self) -> None:
        """Open the tour's leg at the time cursor as a new scenario."""
        result = self._workspace.exportable
        stop = self._workspace.stop
        if result is None or stop is None:
            return
        number = result.phases[0].plan.stops.index(stop) + 1
        text = leg_scenario(result, number)
        if self.may_leave():
            self._document.load(text, None, unsaved=True)

    def _load(self, source: Path, *, save_to: Path | None) -> bool:
        def load() -> None:
            text = read_text(source, LARGEST_SCENARIO, partial(ask, self._window))
            self._document.load(text, save_to, source.parent)

        failure = Message("{name} could not be opened.", name=source.name)
        return self.may_leave() and attempt(self._window, failure, load)

    def save(self) -> bool:
        """Save to the document's own file, and return whether it was saved."""
        return self.save_as(self._document.path)

    def save_as(self, path: Path | None = None) -> bool:
        """Save to a file, asking for one if none is given, and return whether it was saved."""
        finish_typing()
        if path is None:
            path = file_to_write(self._window, "Save the scenario", _SCENARIOS, f"{self._document.stem}.toml")
        if path is None:
            return False
        if not attempt(self._window, "The scenario was not saved.", partial(self._document.save, path)):
            return False
        self._remember(path)
        return True

    def recent(self) -> list[Path]:
        """The files last opened or saved, the newest first."""
        return [Path(line) for line in str(settings().value("recent", "")).splitlines()]

    def _remember(self, path: Path) -> None:
        paths = list(dict.fromkeys([path, *self.recent()]))[:_MAX_RECENT]
        settings().setValue("recent", "\n".join(map(str, paths)))
