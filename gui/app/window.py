"""The main window: it lays out the panels and views."""

import itertools
from typing import NamedTuple

from PySide6.QtCore import QByteArray, QMimeData, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QDockWidget, QMainWindow, QSplitter, QTabWidget, QToolBar, QWidget

from core.messages import Message
from gui.app.exporting import Exporter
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

_LAYOUT_VERSION = 1  # a stored layout of another version is ignored
# By the names that the docks have in a stored layout.
_DOCK_TITLES = {
    "Mission": Message("Mission"),
    "Globe": Message("Globe"),
    "Relative motion": Message("Relative motion"),
    "Results": Message("Results"),
    "Around the target": Message("3D relative view"),
}

# The first layout. Sizes are in pixels.
_LARGEST_FIRST_SIZE = QSize(1600, 1000)
_FRAME_ALLOWANCE = QSize(16, 48)  # the window manager's frame has no known size until the window is on show
_MISSION_WIDTH = 350
_LIST_HEIGHT = 165
_FORM_HEIGHT = 500
_BARS_HEIGHT = 108  # the menu bar and the timeline
_GLOBE_SHARE = 0.4  # of the width beside the mission
_VIEWS_SHARE = 0.64  # of the height between the bars

_successors: list["MainWindow"] = []  # keeps alive the windows that changes of language make


class Docks(NamedTuple):
    mission: QDockWidget
    globe: QDockWidget
    relative: QDockWidget
    results: QDockWidget
    around: QDockWidget


class MainWindow(QMainWindow):
    """One workspace, with its panels and views. They speak to the workspace and never to one another."""

    def __init__(self) -> None:
        super().__init__()
        use_language(str(settings().value("language", "")) or system_language())
        self._handed_over = False
        workspace = Workspace(self)
        self.workspace = workspace
        self.files = Files(self, workspace)
        self.importer = Importer(self, workspace, self.files)
        self.exporter = Exporter(self, workspace)

        self.mission_list = MissionList(workspace)
        self.inspector = Inspector(workspace, self.importer.from_file)
        self.earth = EarthView(workspace)
        self.relative = RelativeView(workspace)
        self.plots = PlotsView(workspace)
        self.maneuvers = ManeuverTable(workspace)
        self.checks = ChecksPanel(workspace)
        self.tables = TablesPanel(workspace, self.exporter.export_sheet)
        self.around = AroundView(workspace)
        self.timeline = Timeline(workspace)
        self.study = StudyView(workspace)
        self.pictures: dict[Message, QWidget] = {
            Message("globe"): self.earth,
            Message("relative motion"): self.relative,
            Message("3D relative view"): self.around,
            Message("plots"): self.plots,
            Message("study"): self.study,
        }

        self.tabs = self._make_tabs()
        self.docks = self._make_docks()
        self._add_timeline()
        self.setAcceptDrops(True)
        self.setDockNestingEnabled(True)
        build_menus(self)

        workspace.document.changed.connect(self._show_title)
        workspace.document.saved.connect(self._show_title)
        workspace.status_changed.connect(self._mark_stale)
        workspace.selection_changed.connect(self._show_analysis)
        self.inspector.rebuilt.connect(self._set_tab_order)
        self._show_title()
        self._restore_layout()

    def _make_tabs(self) -> QTabWidget:
        tabs = QTabWidget(documentMode=True)
        tabs.addTab(ManeuverPanel(self.workspace, self.maneuvers), tr("Maneuvers"))
        tabs.addTab(self.plots, tr("Plots"))
        tabs.addTab(self.tables, tr("Tables"))
        tabs.addTab(self.checks, tr("Checks"))
        tabs.addTab(self.study, tr("Study"))
        return tabs

    def _make_docks(self) -> Docks:
        side = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        side.addWidget(self.mission_list)
        side.addWidget(self.inspector)
        side.setStretchFactor(side.indexOf(self.inspector), 1)
        side.setSizes([_LIST_HEIGHT, _FORM_HEIGHT])
        docks = Docks(
            mission=self._dock("Mission", side),
            globe=self._dock("Globe", self.earth),
            relative=self._dock("Relative motion", self.relative),
            results=self._dock("Results", self.tabs),
            around=self._dock("Around the target", self.around),
        )
        docks.around.visibilityChanged.connect(self.around.rebuild, Qt.ConnectionType.QueuedConnection)
        return docks

    def _dock(self, name: str, content: QWidget) -> QDockWidget:
        dock = QDockWidget(tr(_DOCK_TITLES[name]), self)
        dock.setObjectName(name)
        dock.setWidget(content)
        return dock

    def _add_timeline(self) -> None:
        bar = QToolBar(tr("Timeline"), movable=False)
        bar.setObjectName("Timeline")
        bar.toggleViewAction().setVisible(False)
        bar.addWidget(self.timeline)
        self.addToolBar(Qt.ToolBarArea.BottomToolBarArea, bar)

    def reset_layout(self) -> None:
        """Put every dock on show, where it is at the first start."""
        docks = self.docks
        across = Qt.Orientation.Horizontal
        down = Qt.Orientation.Vertical
        for dock in docks:
            dock.setFloating(False)
            self.removeDockWidget(dock)
        self.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, docks.mission)
        for dock in docks:
            dock.show()
        self.splitDockWidget(docks.mission, docks.globe, across)
        self.splitDockWidget(docks.globe, docks.results, down)
        self.splitDockWidget(docks.globe, docks.relative, across)
        self.tabifyDockWidget(docks.globe, docks.around)
        docks.globe.raise_()

        width = self.width() - _MISSION_WIDTH
        height = self.height() - _BARS_HEIGHT
        globe_width = int(_GLOBE_SHARE * width)
        views_height = int(_VIEWS_SHARE * height)
        self.resizeDocks([docks.mission, docks.results], [_MISSION_WIDTH, width], across)
        self.resizeDocks([docks.globe, docks.relative], [globe_width, width - globe_width], across)
        self.resizeDocks([docks.globe, docks.results], [views_height, height - views_height], down)

    def _restore_layout(self) -> None:
        room = self.screen().availableSize() - _FRAME_ALLOWANCE
        self.resize(room.boundedTo(_LARGEST_FIRST_SIZE))
        self.reset_layout()
        geometry = settings().value("geometry")
        layout = settings().value("layout")
        if isinstance(geometry, QByteArray) and isinstance(layout, QByteArray):
            self.restoreGeometry(geometry)
            self.restoreState(layout, _LAYOUT_VERSION)

    def _remember_layout(self) -> None:
        settings().setValue("geometry", self.saveGeometry())
        settings().setValue("layout", self.saveState(_LAYOUT_VERSION))

    def show_tab(self, index: int) -> None:
        """Bring a tab of the results to the front."""
        self.docks.results.show()
        self.tabs.setCurrentIndex(index)

    def _show_analysis(self) -> None:
        if self.workspace.selection == "dispersion":
            self.tabs.setCurrentWidget(self.checks)
        elif self.workspace.selection == "study":
            self.tabs.setCurrentWidget(self.study)

    def _set_tab_order(self) -> None:
        """Make Tab go from the mission list through the form, although its fields are made last."""
        widgets = [*self.mission_list.findChildren(QWidget), *self.inspector.fields()]
        top_level = self.mission_list.window()
        stops = [
            widget
            for widget in widgets
            if widget.focusPolicy() & Qt.FocusPolicy.TabFocus and widget.window() is top_level
        ]
        for widget, following in itertools.pairwise(stops):
            QWidget.setTabOrder(widget, following)

    def switch_language(self, code: str) -> None:
        """Put a new window in this one's place, with its document and results but not its undo history."""
        finish_typing()
        settings().setValue("language", code)
        self._remember_layout()
        successor = MainWindow()
        _successors.append(successor)
        successor.workspace.take_over(self.workspace)
        successor.show()
        self._handed_over = True
        self.close()
        if not self.workspace.worker.running:
            self.deleteLater()

    def export_picture(self, view: QWidget) -> None:
        """Export a view as an image. It is shown first, as a hidden one has no size to be drawn at."""
        dock = next(dock for dock in self.docks if dock.isAncestorOf(view))
        dock.show()
        dock.raise_()
        if dock is self.docks.results:
            self.tabs.setCurrentWidget(view)
        QApplication.processEvents()
        self.exporter.export_image(view)

    def _show_title(self) -> None:
        document = self.workspace.document
        name = tr(Message("{title}", title=document.title))
        escaped = name.replace("[*]", "[*][*]")  # Qt puts the mark of unsaved changes at a single [*]
        self.setWindowTitle(f"{escaped}[*] – Hillframe")
        self.setWindowModified(document.modified)

    def _mark_stale(self) -> None:
        stale = self.workspace.stale and self.workspace.result is not None
        for dock in self.docks:
            title = _DOCK_TITLES[dock.objectName()]
            if stale and dock is not self.docks.mission:
                title = Message("{title} (stale)", title=title)
            dock.setWindowTitle(tr(title))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        data = event.mimeData()
        if event.source() is None and (data.hasUrls() or data.hasText()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        """Import after the drop has ended, as a dialog would hang the program that it came from."""
        dropped = QMimeData()
        dropped.setUrls(event.mimeData().urls())
        dropped.setText(event.mimeData().text())
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        QTimer.singleShot(0, self, lambda: self.importer.from_mime(dropped))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not (self._handed_over or self.files.may_leave()):
            event.ignore()
            return
        self._remember_layout()
        self.timeline.play_action.setChecked(False)
        self.workspace.close()
        self.files.recovery.close()
        event.accept()
