"""The menu bar."""

import tomllib
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QMessageBox

from core import __version__
from core.formats.export.registry import FORMATS
from core.formats.export.tables import table_titles
from core.messages import Message
from gui.app.files import EXAMPLES
from gui.app.language import LANGUAGES, tr
from gui.dialogs.settings import SettingsDialog
from gui.model.storage import settings

if TYPE_CHECKING:
    from gui.app.window import MainWindow

_Key = QKeySequence.StandardKey
_ABOUT = (
    Message("A mission planner for reaching, inspecting and removing objects in Earth orbit."),
    Message("Every plan shown has been flown through numerical dynamics, and the miss is stated."),
    Message("MIT licence. Earth picture: NASA Visible Earth. The Chinese translation is model-made."),
)
_FIRST_STEPS = (
    Message(
        "Select <b>Target</b> and <b>Chaser</b> and enter their orbits, or drop in a TLE, OMM, OPM or OEM."
    ),
    Message("<b>Add</b> phases. Each starts where the one before it ended."),
    Message(
        "Drag the handles in the relative view, or type in the form. Hover over a field for its meaning."
    ),
    Message("Quick phases follow your edits. Transfers, tours, errors and studies wait for <b>Run</b> (F5)."),
    Message("Play the flight with the slider, read the <b>Checks</b> tab, then use <b>File ▸ Export</b>."),
)


def build_menus(window: "MainWindow") -> None:
    """Fill the window's menu bar."""
    bar = window.menuBar()
    _fill_file_menu(bar.addMenu(tr("&File")), window)
    _fill_edit_menu(bar.addMenu(tr("&Edit")), window)
    _fill_mission_menu(bar.addMenu(tr("&Mission")), window)
    _fill_view_menu(bar.addMenu(tr("&View")), window)
    _fill_examples_menu(bar.addMenu(tr("E&xamples")), window)
    _fill_help_menu(bar.addMenu(tr("&Help")), window)


def _add(menu: QMenu, text: str, command: Callable[[], object], keys: _Key | str | None = None) -> QAction:
    """A new item of a menu. The command is called without Qt's `checked` argument."""
    action = menu.addAction(tr(text))
    action.triggered.connect(lambda: command())
    if keys is not None:
        action.setShortcut(QKeySequence(keys))
    return action


def _without_mnemonic(text: str) -> str:
    return text.replace("&", "&&")


def _fill_file_menu(menu: QMenu, window: "MainWindow") -> None:
    files = window.files
    _add(menu, "&New", files.new, _Key.New)
    _add(menu, "&Open…", files.open, _Key.Open)
    recent = menu.addMenu(tr("Open &recent"))
    recent.aboutToShow.connect(partial(_list_recent_files, recent, window))
    _add(menu, "&Save", files.save, _Key.Save)
    _add(menu, "Save &as…", files.save_as, "Ctrl+Shift+S")
    menu.addSeparator()
    _add(menu, "&Import…", window.importer.from_file, "Ctrl+I")
    _add(menu, "&Fetch from CelesTrak…", window.importer.from_celestrak)
    _fill_export_menu(menu.addMenu(tr("&Export")), window)
    _add(menu, "&Verify sc.txt…", window.exporter.verify)
    menu.addSeparator()
    _add(menu, "&Quit", window.close, "Ctrl+Q")


def _list_recent_files(menu: QMenu, window: "MainWindow") -> None:
    menu.clear()
    for path in window.files.recent():
        _add(menu, _without_mnemonic(str(path)), partial(window.files.open, path))
    if menu.isEmpty():
        menu.addAction(tr("No files yet")).setEnabled(False)


def _fill_export_menu(menu: QMenu, window: "MainWindow") -> None:
    exporter = window.exporter
    workspace = window.workspace
    actions = {}
    for export_format in FORMATS:
        if export_format.in_window:
            name = export_format.stem + export_format.ending
            text = Message("{title} ({name})…", title=export_format.title, name=name)
            actions[export_format] = _add(menu, text, partial(exporter.export, export_format))
    tables = menu.addMenu(tr("Other &table (.csv)"))
    tables.aboutToShow.connect(partial(_list_tables, tables, window))
    menu.addSeparator()
    for name, view in window.pictures.items():
        _add(menu, Message("Image of the {view} (.png)…", view=name), partial(window.export_picture, view))

    def enable_actions() -> None:
        has_result = workspace.exportable is not None
        is_tour = workspace.document.scenario.tour is not None
        for export_format, action in actions.items():
            action.setEnabled(has_result and (is_tour or not export_format.only_tours))

    workspace.status_changed.connect(enable_actions)
    enable_actions()


def _list_tables(menu: QMenu, window: "MainWindow") -> None:
    menu.clear()
    result = window.workspace.exportable
    titles = table_titles(result) if result else {}
    for name, title in titles.items():
        _add(menu, Message("{text}…", text=title), partial(window.exporter.export_sheet, name, title))
    if menu.isEmpty():
        menu.addAction(tr("This mission has none")).setEnabled(False)


def _fill_edit_menu(menu: QMenu, window: "MainWindow") -> None:
    def paste() -> None:
        window.importer.from_mime(QApplication.clipboard().mimeData())

    history = window.workspace.document.history
    undo = history.createUndoAction(menu, tr("&Undo"))
    undo.setShortcuts(_Key.Undo)
    redo = history.createRedoAction(menu, tr("&Redo"))
    redo.setShortcuts(_Key.Redo)
    menu.addActions([undo, redo])
    _add(menu, "&Paste orbits or a catalogue", paste, _Key.Paste)
    _add(menu, "Copy the &maneuver table", window.maneuvers.copy_all, "Ctrl+Shift+C")
    menu.addSeparator()
    _add(menu, "&Settings…", lambda: SettingsDialog(window).exec(), "Ctrl+,")


def _fill_mission_menu(menu: QMenu, window: "MainWindow") -> None:
    timeline = window.timeline
    workspace = window.workspace
    menu.addActions([timeline.run_action, timeline.cancel_action, timeline.play_action])
    menu.addSeparator()
    menu.addMenu(window.mission_list.add_menu)
    menu.addActions(window.mission_list.phase_actions)
    menu.addSeparator()
    open_leg = _add(menu, "Open this &leg as a mission", window.files.open_leg, "Ctrl+L")
    workspace.status_changed.connect(
        lambda: open_leg.setEnabled(bool(workspace.exportable and workspace.stop))
    )


def _fill_view_menu(menu: QMenu, window: "MainWindow") -> None:
    menu.addActions([dock.toggleViewAction() for dock in window.docks])
    menu.addSeparator()
    _add(menu, "&Reset the layout", window.reset_layout)
    for index in range(window.tabs.count()):
        _add(menu, window.tabs.tabText(index), partial(window.show_tab, index), f"Ctrl+{index + 1}")
    menu.addSeparator()
    languages = menu.addMenu("&Language / 语言")  # in both, so that either reader can find it
    chosen = str(settings().value("language", ""))
    for code, name in {"": Message("As the system"), **LANGUAGES}.items():
        action = _add(languages, name, partial(window.switch_language, code))
        action.setCheckable(True)
        action.setChecked(code == chosen)


def _fill_examples_menu(menu: QMenu, window: "MainWindow") -> None:
    for path in sorted(EXAMPLES.glob("*.toml")):
        name = tomllib.loads(path.read_text(encoding="utf-8"))["name"]
        _add(menu, _without_mnemonic(tr(name)), partial(window.files.open_example, path))


def _fill_help_menu(menu: QMenu, window: "MainWindow") -> None:
    def show_first_steps() -> None:
        items = "".join(f"<li>{tr(step)}</li>" for step in _FIRST_STEPS)
        QMessageBox.information(window, tr("First steps"), f"<ol>{items}</ol>")

    def show_about() -> None:
        paragraphs = "".join(f"<p>{tr(paragraph)}</p>" for paragraph in _ABOUT)
        QMessageBox.about(window, tr("About Hillframe"), f"<h3>Hillframe {__version__}</h3>{paragraphs}")

    _add(menu, "&First steps", show_first_steps, _Key.HelpContents)
    _add(menu, "&About Hillframe", show_about)
