"""The form of the item that is selected in the mission list."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QApplication, QScrollArea, QVBoxLayout, QWidget

from core.formats.scenario.editing import KeyPath
from gui.app.language import tr
from gui.app.theme import plain_label, tighten, tint
from gui.forms.body_form import BodyPage, ImportFile
from gui.forms.edits import Edits
from gui.forms.form import Form
from gui.forms.page import MissionPage, Page
from gui.forms.phase_form import PhasePage
from gui.forms.safety_form import SafetyPage
from gui.forms.study_form import StudyPage
from gui.model.workspace import Workspace

_LEAST_WIDTH = 330


class Inspector(QWidget):
    """`readout` describes the selected body's orbit, and `message` says how the last edit went."""

    rebuilt = Signal()

    def __init__(self, workspace: Workspace, import_file: ImportFile) -> None:
        super().__init__()
        self._workspace = workspace
        self._edits = Edits(workspace.document, self)
        self._phase_page = PhasePage(workspace, self._edits)
        self._pages: dict[str, Page] = {
            "mission": MissionPage(),
            "target": BodyPage(workspace, self._edits, "target", import_file),
            "chaser": BodyPage(workspace, self._edits, "chaser", import_file),
            "safety": SafetyPage(),
            "dispersion": Page(),
            "study": StudyPage(),
        }
        self._form = Form(self._edits)
        self._built_path: KeyPath | None = None
        self._built_shape: object = None

        self.readout = plain_label()
        self.scroll_area = QScrollArea(widgetResizable=True)
        self.scroll_area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.message = plain_label()
        layout = QVBoxLayout(self)
        tighten(layout, spacing=3, left=4)
        for widget in (self.readout, self.scroll_area, self.message):
            layout.addWidget(widget)
        self.setMinimumWidth(_LEAST_WIDTH)

        self._edits.answered.connect(self._refresh)
        workspace.document.changed.connect(self._refresh)
        workspace.selection_changed.connect(self._refresh)
        workspace.status_changed.connect(self._show_readout)
        self._refresh()

    def fields(self) -> list[QWidget]:
        """Every widget of the form, from the top down."""
        return self._form.findChildren(QWidget)

    def _selected_page(self) -> tuple[Page, KeyPath]:
        """The page for the selection, and the path of its table."""
        selection = self._workspace.selection
        if isinstance(selection, int):
            return self._phase_page, ("phase", selection)
        return self._pages[selection], () if selection == "mission" else (selection,)

    def _refresh(self, message: str = "", role: str | None = None) -> None:
        """Show the document, with a message or without."""
        self.message.setText(tr(message))
        self.message.setVisible(bool(message))
        tint(self.message, role)
        page, path = self._selected_page()
        document = self._workspace.document
        if document.at(path) is None:  # it has gone, and the selection is about to move
            return
        shape = page.shape(document.scenario, path)
        if path != self._built_path or shape != self._built_shape:
            self._built_shape = shape
            self._build(page, path)
        else:
            self._form.refresh()
        self._show_readout()

    def _build(self, page: Page, path: KeyPath) -> None:
        """A new form for the same table keeps the old one's scroll position and focus."""
        is_same_table = path == self._built_path
        scroll_bar = self.scroll_area.verticalScrollBar()
        scroll_position = scroll_bar.value() if is_same_table else 0
        focused_names = self._focused_names() if is_same_table else []
        self._built_path = path
        old_form = self._form
        self._form = Form(self._edits)
        page.fill(self._form, path)
        self._form.refresh()
        self.scroll_area.takeWidget()
        old_form.deleteLater()  # later, as one of its editors may be what called this
        self.scroll_area.setWidget(self._form)
        self.rebuilt.emit()
        self._focus(focused_names)
        scroll_bar.setValue(scroll_position)

    def _focused_names(self) -> list[str]:
        """The object names that lead from the form down to the widget with the focus, if that is in it."""
        widget = QApplication.focusWidget()
        names: list[str] = []
        while widget is not None and self._form.isAncestorOf(widget):
            if widget.objectName():
                names.insert(0, widget.objectName())
            widget = widget.parentWidget()
        return names

    def _focus(self, names: list[str]) -> None:
        widget: QWidget | None = self._form
        for name in names:
            widget = widget and widget.findChild(QWidget, name)
        if names and widget is not None:
            widget.setFocus(Qt.FocusReason.TabFocusReason)

    def _show_readout(self) -> None:
        tracks = self._workspace.tracks
        text = tracks.readouts.get(str(self._workspace.selection), "") if tracks else ""
        self.readout.setText(tr(text))
        self.readout.setVisible(bool(text))
        self.readout.setEnabled(not self._workspace.error)
