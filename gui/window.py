"""The main window: it lays out the panels and views."""

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication, QDockWidget, QMainWindow, QSplitter, QTabWidget, QToolBar, QWidget

from gui.files import Files
from gui.menus import build_menus
from gui.panels.checks import ChecksPanel
from gui.panels.inspector import Inspector
from gui.panels.maneuvers import ManeuverTable
from gui.panels.mission_list import MissionList
from gui.panels.tables import TablesPanel
from gui.panels.timeline import Timeline
from gui.storage import settings
from gui.views.around import AroundView
from gui.views.earth import EarthView
from gui.views.plots import PlotsView
from gui.views.relative import RelativeView
from gui.workspace import Workspace

_LAYOUT_VERSION = 1


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.workspace = workspace = Workspace(self)
        self.files = Files(self, workspace)
        self.mission_list, self.inspector = MissionList(workspace), Inspector(workspace)
        self.earth, self.relative, self.plots = (
            EarthView(workspace),
            RelativeView(workspace),
            PlotsView(workspace),
        )
        self.maneuvers, self.checks = ManeuverTable(workspace), ChecksPanel(workspace)
        self.tables, self.around = TablesPanel(workspace, self.files.export_sheet), AroundView(workspace)
        self.timeline = Timeline(workspace)
        self.pictures: dict[str, QWidget] = {
            "globe": self.earth,
            "relative motion": self.relative,
            "3D close-up": self.around,
            "plots": self.plots,
        }

        side = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        side.addWidget(self.mission_list)
        side.addWidget(self.inspector)
        side.setStretchFactor(1, 1)
        side.setSizes([165, 500])
        self.tabs = QTabWidget(documentMode=True)
        for title, page in (
            ("Maneuvers", self.maneuvers),
            ("Plots", self.plots),
            ("Tables", self.tables),
            ("Checks", self.checks),
        ):
            self.tabs.addTab(page, title)
        self.docks = [
            self._dock("Mission", side),
            self._dock("Globe", self.earth),
            self._dock("Relative motion", self.relative),
            self._dock("Results", self.tabs),
            self._dock("Around the target", self.around),
        ]
        self.docks[-1].visibilityChanged.connect(self.around.rebuild, Qt.ConnectionType.QueuedConnection)
        bar = QToolBar("Timeline", movable=False)
        bar.setObjectName("Timeline")
        bar.toggleViewAction().setVisible(False)
        bar.addWidget(self.timeline)
        self.addToolBar(Qt.ToolBarArea.BottomToolBarArea, bar)
        self.setDockNestingEnabled(True)
        build_menus(self)

        for signal in (workspace.document.changed, workspace.document.saved):
            signal.connect(self._show_title)
        workspace.status_changed.connect(self._mark_stale)
        self._show_title()
        self.resize(self.screen().availableSize().boundedTo(QSize(1600, 1000)))
        self.reset_layout()
        geometry, layout = settings().value("geometry"), settings().value("layout")
        if isinstance(geometry, QByteArray) and isinstance(layout, QByteArray):
            self.restoreGeometry(geometry)
            self.restoreState(layout, _LAYOUT_VERSION)

    def _dock(self, title: str, content: QWidget) -> QDockWidget:
        dock = QDockWidget(title, self)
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

    def export_picture(self, title: str) -> None:
        """A view is brought on show first, as a hidden one has no size to be drawn at."""
        view = self.pictures[title]
        dock = next(dock for dock in self.docks if dock.isAncestorOf(view))
        dock.show()
        dock.raise_()
        if view is self.plots:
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
            dock.setWindowTitle(dock.objectName() + " (stale)" * stale)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_leave():
            event.ignore()
            return
        settings().setValue("geometry", self.saveGeometry())
        settings().setValue("layout", self.saveState(_LAYOUT_VERSION))
        self.timeline.play_action.setChecked(False)
        self.workspace.close()
        self.files.recovery.close()
        event.accept()
