"""The open scenario: its text, its file and its undo history. It is valid at all times."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from core.formats import Scenario, parse_scenario
from core.formats.files import write_atomically
from core.formats.scenario.conversions import rebased
from core.formats.scenario.editing import KeyPath, with_phases, with_values
from core.formats.scenario.inputs import value_at, with_implied
from gui.app.language import tr

BLANK = """\
format = 1
name = "Untitled"
epoch = "{epoch}"
dynamics = "j2"

[target]
elements = "mean"
a_km = 7078.137
e = 0.001
i_deg = 98.2
raan_deg = 0
argp_deg = 0
mean_anomaly_deg = 30

[chaser]
elements = "mean"
a_km = 6978.137
e = 0.001
i_deg = 98.2
raan_deg = 0
argp_deg = 0
mean_anomaly_deg = 0
mass_kg = 1000
isp_s = 300
"""


class _Edit(QUndoCommand):
    def __init__(
        self, document: "Document", label: str, text: str, scenario: Scenario, gesture: object
    ) -> None:
        super().__init__(tr(label))
        self._document, self._gesture = document, gesture
        self._before, self._after = (document.text, document.scenario), (text, scenario)

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not (isinstance(other, _Edit) and self._gesture is not None and other._gesture is self._gesture):
            return False
        self._after = other._after
        return True

    def redo(self) -> None:
        self._document._show(*self._after)

    def undo(self) -> None:
        self._document._show(*self._before)


class Document(QObject):
    """Every change raises InputError, and changes nothing, unless the result is a valid scenario."""

    changed = Signal()
    replaced = Signal()
    saved = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.path: Path | None = None
        self.text = BLANK.format(epoch="2026-01-01T00:00:00")
        self.scenario = parse_scenario(self.text)
        self._saved_text: str | None = self.text

    @property
    def modified(self) -> bool:
        return self.text != self._saved_text

    @property
    def title(self) -> str:
        return self.path.name if self.path else self.scenario.name or "Untitled"

    def _show(self, text: str, scenario: Scenario) -> None:
        self.text, self.scenario = text, scenario
        self.changed.emit()

    def load(
        self, text: str, path: Path | None, folder: Path | None = None, *, unsaved: bool = False
    ) -> None:
        """The text's paths are relative to `folder`, by default the file's."""
        scenario = parse_scenario(text, folder or (path.parent if path else Path.home()))
        self.history.clear()
        self.path, self._saved_text = path, None if unsaved else text
        self._show(text, scenario)
        self.replaced.emit()

    def take_over(self, other: "Document") -> None:
        self.load(other.text, other.path, other.folder, unsaved=other.modified)

    @property
    def folder(self) -> Path:
        return self.scenario.folder

    def save(self, path: Path) -> None:
        """In another folder, relative paths are rewritten to name the same files."""
        text = rebased(self.text, self.scenario, path.parent)
        write_atomically(path, text.encode())
        self.path, self._saved_text = path, text
        if text != self.text:
            self.history.push(_Edit(self, "Move the paths", text, parse_scenario(text, path.parent), None))
        self.saved.emit()

    def at(self, path: KeyPath) -> Any:
        """The scenario's value at a path, or None if there is none."""
        return value_at(self.scenario, path)

    def edit(self, label: str, changes: Mapping[KeyPath, Any], gesture: object = None) -> None:
        """Set values, with whatever must change along with them. Edits of one `gesture` undo together."""
        self._push(label, with_values(self.text, with_implied(self.scenario, changes)), gesture)

    def arrange_phases(self, label: str, order: Sequence[int | str]) -> None:
        self._push(label, with_phases(self.text, order), None)

    def _push(self, label: str, text: str, gesture: object) -> None:
        if text != self.text:
            self.history.push(_Edit(self, label, text, parse_scenario(text, self.folder), gesture))
