"""The open scenario: its text, its file and its undo history. It is valid at all times."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from core.formats import Scenario, parse_scenario
from core.formats.files import write_atomically
from core.formats.scenario.conversions import rebased
from core.formats.scenario.editing import KeyPath, with_phases, with_values
from core.formats.scenario.inputs import value_at, with_implied
from core.messages import Message
from gui.app.language import tr

Changes = dict[KeyPath, Any]  # new values by their place in the scenario; None takes a key out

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


class _Revision(NamedTuple):
    text: str
    scenario: Scenario


class _Edit(QUndoCommand):
    """One step of the undo history. Successive edits of the same gesture, such as a drag, merge into one."""

    def __init__(
        self,
        label: str,
        before: _Revision,
        after: _Revision,
        show: Callable[[_Revision], None],
        gesture: object,
    ) -> None:
        super().__init__(tr(label))
        self.gesture = gesture
        self.after = after
        self._before = before
        self._show = show

    def id(self) -> int:
        """Qt tries to merge only commands that have the same id, other than -1."""
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if self.gesture is None or not isinstance(other, _Edit) or other.gesture is not self.gesture:
            return False
        self.after = other.after
        return True

    def redo(self) -> None:
        self._show(self.after)

    def undo(self) -> None:
        self._show(self._before)


class Document(QObject):
    """Every change raises InputError, and changes nothing, unless the result is a valid scenario.

    `changed` follows every change of the text. `replaced` follows it when another scenario was loaded.
    """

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
        """Whether there are unsaved changes."""
        return self.text != self._saved_text

    @property
    def title(self) -> str:
        """The file's name or, without a file, the scenario's as a message: an example's is translated."""
        if self.path:
            return self.path.name
        return Message(self.scenario.name or "Untitled")

    @property
    def stem(self) -> str:
        """How the suggested names of files that are made from this scenario begin."""
        return self.path.stem if self.path else "mission"

    @property
    def folder(self) -> Path:
        """The folder that the scenario's paths are relative to."""
        return self.scenario.folder

    def at(self, path: KeyPath) -> Any:
        """The scenario's value at a path, or None if there is none."""
        return value_at(self.scenario, path)

    def load(
        self, text: str, path: Path | None, folder: Path | None = None, *, unsaved: bool = False
    ) -> None:
        """Replace the scenario. The text's paths are relative to `folder`, by default the file's."""
        if folder is None:
            folder = path.parent if path else Path.home()
        scenario = parse_scenario(text, folder)
        self.history.clear()
        self.path = path
        self._saved_text = None if unsaved else text
        self._show(_Revision(text, scenario))
        self.replaced.emit()

    def take_over(self, other: "Document") -> None:
        """Go on with another document's scenario, without its undo history."""
        self.load(other.text, other.path, other.folder, unsaved=other.modified)

    def save(self, path: Path) -> None:
        """Write the file. In another folder, relative paths are rewritten to name the same files."""
        text = rebased(self.text, self.scenario, path.parent)
        write_atomically(path, text.encode())
        self.path = path
        self._saved_text = text
        self._push("Move the paths", text, path.parent)
        self.saved.emit()

    def edit(self, label: str, changes: Mapping[KeyPath, Any], gesture: object = None) -> None:
        """Set values, with whatever must change along with them. Edits of one `gesture` undo together."""
        text = with_values(self.text, with_implied(self.scenario, changes))
        self._push(label, text, self.folder, gesture)

    def arrange_phases(self, label: str, order: Sequence[int | str]) -> None:
        """Set the list of phases. Each entry is the index of a present one, or the TOML of a new one."""
        self._push(label, with_phases(self.text, order), self.folder)

    def _push(self, label: str, text: str, folder: Path, gesture: object = None) -> None:
        if text != self.text:
            before = _Revision(self.text, self.scenario)
            after = _Revision(text, parse_scenario(text, folder))
            self.history.push(_Edit(label, before, after, self._show, gesture))

    def _show(self, revision: _Revision) -> None:
        self.text = revision.text
        self.scenario = revision.scenario
        self.changed.emit()
