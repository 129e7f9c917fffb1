"""The main window: it lays out the panels and views."""

import itertools

from PySide6.QtCore import QByteArray, QMimeData, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QDockWidget, QMainWindow, QSplitter, QTabWidget, QToolBar, QWidget

from gui.app.files import Files, finish_typing
from gui.app.importing import Importer
from gui.app.language import system_language, tr, use_language
from gui.app.menus import build_menus
from gui.forms.inspector import Inspector
from gui.model.storage import settings
from gui.model.workspace import Workspace
from gui.panels.checks import ChecksPanel
from gui.panels.maneuvers import ManeuverPanel, ManeuverTable
from gui.panels.mission_list import MissionList
from gui.panels.tables import TablesPanel
from gui.panels.timeline import Timeline
from gui.views.globe.earth import EarthView
from gui.views.plots.plots_view import PlotsView
from gui.views.plots.study import StudyView
from gui.views.relative.around import AroundView
from gui.views.relative.relative_view import RelativeView

_LAYOUT_VERSION = 1
_successors: list["MainWindow"] = []  # keeps alive the windows that changes of language make


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        use_language(str(settings().value("language", "")) or system_language())
        self._handed_over = False
        self.workspace = workspace = Workspace(self)
        self.files = Files(self, workspace)
        self.importer = Importer(self, workspace, self.files)
        self.setAcceptDrops(True)
        self.mission_list, self.inspector = (
            MissionList(workspace),
            Inspector(workspace, self.importer.from_file),
        )
        self.earth, self.relative, self.plots = (
            EarthView(workspace),
            RelativeView(workspace),
            PlotsView(workspace),
        )
        self.maneuvers, self.checks = ManeuverTable(workspace), ChecksPanel(workspace)
        self.tables, self.around = TablesPanel(workspace, self.files.export_sheet), AroundView(workspace)
        self.timeline, self.study = Timeline(workspace), StudyView(workspace)
        self.pictures: dict[str, QWidget] = {
            "globe": self.earth,
            "relative motion": self.relative,
            "3D close-up": self.around,
            "plots": self.plots,
            "study": self.study,
        }

        side = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        side.addWidget(self.mission_list)
        side.addWidget(self.inspector)
        side.setStretchFactor(1, 1)
        side.setSizes([165, 500])
        self.tabs = QTabWidget(documentMode=True)
        for title, page in (
            ("Maneuvers", ManeuverPanel(workspace, self.maneuvers)),
            ("Plots", self.plots),
            ("Tables", self.tables),
            ("Checks", self.checks),
            ("Study", self.study),
        ):
            self.tabs.addTab(page, tr(title))
        self.docks = [
            self._dock("Mission", side),
            self._dock("Globe", self.earth),
            self._dock("Relative motion", self.relative),
            self._dock("Results", self.tabs),
            self._dock("Around the target", self.around),
        ]
        self.docks[-1].visibilityChanged.connect(self.around.rebuild, Qt.ConnectionType.QueuedConnection)
        bar = QToolBar(tr("Timeline"), movable=False)
        bar.setObjectName("Timeline")
        bar.toggleViewAction().setVisible(False)
        bar.addWidget(self.timeline)
        self.addToolBar(Qt.ToolBarArea.BottomToolBarArea, bar)
        self.setDockNestingEnabled(True)
        build_menus(self)

        for signal in (workspace.document.changed, workspace.document.saved):
            signal.connect(self._show_title)
        workspace.status_changed.connect(self._mark_stale)
        workspace.selection_changed.connect(self._show_analysis)
        self.inspector.rebuilt.connect(self._order_tabs)
        self._show_title()
        self.resize(self.screen().availableSize().boundedTo(QSize(1600, 1000)))
        self.reset_layout()
        geometry, layout = settings().value("geometry"), settings().value("layout")
        if isinstance(geometry, QByteArray) and isinstance(layout, QByteArray):
            self.restoreGeometry(geometry)
            self.restoreState(layout, _LAYOUT_VERSION)

    def _dock(self, title: str, content: QWidget) -> QDockWidget:
        dock = QDockWidget(tr(title), self)
        dock.setObjectName(title)
        dock.setWidget(content)
        return dock

    def reset_layout(self) -> None:
        mission, globe, relative, results, around = self.docks
        for dock in self.docks:
            dock.setFloating(False)
            self.removeDockWidget(dock)
        across, down = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
        self.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, mission)
        for dock in self.docks:
            dock.show()
        self.splitDockWidget(mission, globe, across)
        self.splitDockWidget(globe, results, down)
        self.splitDockWidget(globe, relative, across)
        self.tabifyDockWidget(globe, around)
        globe.raise_()
        rest, height = self.width() - 350, self.height() - 90
        self.resizeDocks([mission, results], [350, rest], across)
        self.resizeDocks([globe, relative], [int(0.4 * rest), int(0.6 * rest)], across)
        self.resizeDocks([globe, results], [int(0.64 * height), int(0.36 * height)], down)

    def show_tab(self, number: int) -> None:
        self.docks[3].show()
        self.tabs.setCurrentIndex(number)

    def _show_analysis(self) -> None:
        if page := {"dispersion": self.checks, "study": self.study}.get(str(self.workspace.selection)):
            self.tabs.setCurrentWidget(page)

    def _order_tabs(self) -> None:
        """Tab goes from the mission list through the form, whose fields are made last, and on to the
        views.
        """
        widgets = [*self.mission_list.findChildren(QWidget), *self.inspector.fields()]
        stops = [
            widget
            for widget in widgets
            if widget.focusPolicy() & Qt.FocusPolicy.TabFocus
            and widget.window() is self.mission_list.window()
        ]
        for one, following in itertools.pairwise(stops):
            QWidget.setTabOrder(one, following)

    def switch_language(self, code: str) -> None:
        """A new window takes this one's place, with its document and results but not its undo history."""
        finish_typing()
        settings().setValue("language", code)
        self._remember_layout()
        _successors.append(window := MainWindow())
        window.workspace.take_over(self.workspace)
        window.show()
        self._handed_over = True
        self.close()
        if not self.workspace.worker.running:
            self.deleteLater()

    def _remember_layout(self) -> None:
        settings().setValue("geometry", self.saveGeometry())
        settings().setValue("layout", self.saveState(_LAYOUT_VERSION))

    def export_picture(self, title: str) -> None:
        """A view is brought on show first, as a hidden one has no size to be drawn at."""
        view = self.pictures[title]
        dock = next(dock for dock in self.docks if dock.isAncestorOf(view))
        dock.show()
        dock.raise_()
        if view in (self.plots, self.study):
            self.tabs.setCurrentWidget(view)
        QApplication.processEvents()
        self.files.export_image(view)

    def _show_title(self) -> None:
        document = self.workspace.document
        self.setWindowTitle(f"{document.title.replace('[*]', '[*][*]')}[*] – Hillframe")
        self.setWindowModified(document.modified)

    def _mark_stale(self) -> None:
        stale = self.workspace.stale and self.workspace.result is not None
        for dock in self.docks[1:]:
            dock.setWindowTitle(tr(dock.objectName()) + tr(" (stale)") * stale)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.source() is None and (event.mimeData().hasUrls() or event.mimeData().hasText()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        """Dialogs come after the drop has ended, or the program that it came from would hang."""
        kept = QMimeData()
        kept.setUrls(event.mimeData().urls())
        kept.setText(event.mimeData().text())
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        QTimer.singleShot(0, self, lambda: self.importer.from_mime(kept))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not (self._handed_over or self.files.may_leave()):
            event.ignore()
            return
        self._remember_layout()
        self.timeline.play_action.setChecked(False)
        self.workspace.close()
        self.files.recovery.close()
        event.accept()
