"""The form of the selected item."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QMimeData, Qt, Signal
from PySide6.QtGui import QFocusEvent, QFontDatabase, QTextOption
from PySide6.QtWidgets import QPlainTextEdit, QPushButton, QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from core.errors import InputError
from core.formats.scenario.body import FORMS
from core.formats.scenario.conversions import converted, parked_chaser, with_tle
from core.formats.scenario.editing import KeyPath
from core.formats.scenario.inputs import inputs_of
from gui.app.language import tr
from gui.app.theme import plain_label, tint, tooltip
from gui.forms.editors import Choice
from gui.forms.form import Form, shape_of
from gui.forms.study_form import fill_study
from gui.model.workspace import Workspace

_FORM_TITLES = {
    "elements": "Elements",
    "state": "Position, velocity",
    "tle": "TLE",
    "file": "File",
    "relative": "Relative to target",
}


class _TleBox(QPlainTextEdit):
    entered = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setPlaceholderText(tr("Paste the two lines here, with or without a name line."))
        self.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.setWordWrapMode(QTextOption.WrapMode.WrapAnywhere)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setTabChangesFocus(True)
        self.setFixedHeight(6 * self.fontMetrics().lineSpacing() + 8)

    def insertFromMimeData(self, source: QMimeData) -> None:
        """A whole pasted set replaces the old one at once."""
        if len(source.text().strip().splitlines()) < 2:
            super().insertFromMimeData(source)
        else:
            self.setPlainText(source.text().strip()[:1000])
            self.entered.emit(self.toPlainText())

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if self.document().isModified():
            self.document().setModified(False)
            self.entered.emit(self.toPlainText())


class Inspector(QWidget):
    rebuilt = Signal()

    def __init__(self, workspace: Workspace, import_file: Callable[[None, str], None]) -> None:
        super().__init__()
        self._import_file = import_file
        self._workspace, self._document = workspace, workspace.document
        self._built_for: Any = None
        self._awaiting_tle = False
        self._designing: tuple[str, KeyPath, object] | None = None
        self._form: Form | None = None
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self.readout, self.message = plain_label(), plain_label()
        self.message.hide()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 0, 0, 0)
        layout.setSpacing(3)
        for widget in (self.readout, self._scroll, self.message):
            layout.addWidget(widget)
        self.setMinimumWidth(330)
        self._document.changed.connect(self._on_change)
        workspace.selection_changed.connect(self._on_change)
        workspace.status_changed.connect(self._show_readout)
        workspace.status_changed.connect(self._adopt_profile)
        self._on_change()

    def fields(self) -> list[QWidget]:
        return self._form.findChildren(QWidget) if self._form else []

    def _say(self, text: str, role: str | None = None) -> None:
        self.message.setText(tr(text))
        self.message.setVisible(bool(text))
        tint(self.message, role)

    def _apply(
        self,
        label: str,
        changes: dict[KeyPath, Any] | Callable[[], dict[KeyPath, Any]],
        gesture: object = None,
    ) -> bool:
        awaiting = (
            self._awaiting_tle
            and not callable(changes)
            and all(path[-1] == "accept_checksum" for path in changes)
        )
        try:
            self._document.edit(label, changes() if callable(changes) else changes, gesture)
        except InputError as error:
            self._say(f"Not changed. {error}", "bad")
            self._refresh()
            return False
        self._on_change()
        if awaiting:  # the TLE that it is for has yet to be pasted
            self._awaiting_tle = True
            self._refresh()
        return True

    def _on_change(self) -> None:
        self._awaiting_tle = False
        self._say("")
        self._refresh()

    def _refresh(self) -> None:
        selection = self._workspace.selection
        path: KeyPath = (
            ("phase", selection)
            if isinstance(selection, int)
            else ()
            if selection == "mission"
            else (selection,)
        )
        value = self._document.at(path)
        if value is None:
            return
        is_body = selection in ("target", "chaser")
        form_name = ("tle" if self._awaiting_tle else value.form) if is_body else None
        shape = (
            path,
            (form_name, value.tle) if is_body else shape_of(value) if path else None,
            selection == "study" and list(inputs_of(self._document.scenario)),
        )
        if shape != self._built_for or self._form is None:
            position = (
                self._scroll.verticalScrollBar().value()
                if self._built_for and self._built_for[0] == path
                else 0
            )
            self._built_for, self._form = shape, Form(self._document, self._apply)
            if form_name:
                self._fill_body(self._form, str(selection), form_name)
            elif selection == "study":
                fill_study(self._form, self._document, self._apply)
            else:
                self._form.add_keys(path, None if path else ("name", "epoch", "dynamics"))
                if getattr(value, "kind", "") == "vbar":
                    self._add_profile_button(self._form, path)
            if (old := self._scroll.takeWidget()) is not None:
                old.deleteLater()  # later, as one of its editors may be what called this
            self._scroll.setWidget(self._form)
            self.rebuilt.emit()
            self._scroll.verticalScrollBar().setValue(position)
        self._form.refresh()
        self._show_readout()

    def _show_readout(self) -> None:
        tracks = self._workspace.tracks
        text = tracks.readouts.get(str(self._workspace.selection), "") if tracks else ""
        self.readout.setText(tr(text))
        self.readout.setVisible(bool(text))
        self.readout.setEnabled(not self._workspace.error)

    def _fill_body(self, form: Form, role: str, current: str) -> None:
        names = [name for name in FORMS if role == "chaser" or name != "relative"]
        choice = Choice()
        choice.setObjectName(f"{role}.form")
        choice.setToolTip(tooltip("Choosing another form converts the orbit to it."))
        choice.addItems([tr(_FORM_TITLES[name]) for name in names])
        choice.setCurrentIndex(names.index(current))
        choice.activated.connect(lambda index: self._convert(role, names[index]))
        form.rows.addRow(tr("Given as"), choice)
        if current == "tle":
            box = _TleBox()
            box.setObjectName(f"{role}.tle")
            box.setPlainText("\n".join(self._document.at((role, "tle")) or []))
            box.entered.connect(lambda text: self._paste_tle(role, text))
            form.rows.addRow(box)
        else:
            form.add_keys((role,), FORMS[current])
        if current in ("tle", "file"):
            form.add_keys((role,), ("accept_checksum",))
        park = QPushButton(tr("Park the chaser in the target's plane"))
        park.setObjectName("park")
        park.setToolTip(tooltip("Put the chaser a little below the target and 30° behind it."))
        park.clicked.connect(lambda: self._park())
        form.rows.addRow(park)
        engine = ("dry_mass_kg", "isp_s") * (role == "chaser")
        form.add_keys((role,), ("mass_kg", *engine, "area_m2", "drag_coefficient", "reflectivity"))

    def _add_profile_button(self, form: Form, path: KeyPath) -> None:
        button = QPushButton(tr("Design the fastest passively safe profile"))
        button.setObjectName("fastest")
        button.setToolTip(
            tooltip("Replace the legs with the quickest safe ones to the same end, no faster than now.")
        )
        button.clicked.connect(lambda: self._design_profile(path))
        form.rows.insertRow(2, button)

    def _design_profile(self, path: KeyPath) -> None:
        """The planner designs it; its legs then become the document's, in the same undo step."""
        gesture, label = object(), "Design the fastest safe profile"
        if self._apply(label, {(*path, "profile"): "fastest-safe"}, gesture):
            self._designing = (self._document.text, path, gesture)

    def _adopt_profile(self) -> None:
        workspace = self._workspace
        if self._designing is None or workspace.busy:
            return
        (text, path, gesture), self._designing = self._designing, None
        if (
            text == self._document.text
            and not workspace.stale
            and (phase := workspace.phase_result(int(path[1])))
        ):
            legs = [
                {"to_m": leg["to_m"], "speed_m_s": float(f"{leg['speed_m_s']:.4g}"), "hold_s": leg["hold_s"]}
                for leg in phase.metrics["legs"]
            ]
            self._apply("", {(*path, "legs"): legs, (*path, "profile"): None}, gesture)

    def _park(self) -> None:
        if self._apply("Park the chaser", lambda: parked_chaser(self._document.scenario)):
            self._say("The chaser is now below the target and 30° behind it.")

    def _convert(self, role: str, name: str) -> None:
        self._awaiting_tle = name == "tle"
        if name == "file":
            self._import_file(None, role)
            self._built_for = None
            self._refresh()
        elif name in ("tle", self._document.at((role,)).form):
            self._refresh()
        elif not self._apply("Convert the orbit", lambda: converted(self._document.scenario, role, name)):
            self._built_for = None
            self._refresh()

    def _paste_tle(self, role: str, text: str) -> None:
        changes = with_tle(self._document.scenario, role, text)
        if self._apply("Enter a TLE", changes) and ("epoch",) in changes:
            self._say(f"The mission's epoch is now the TLE's, {changes[('epoch',)]} UTC.")
