"""The menu bar."""

import tomllib
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

from core import __version__
from core.formats._sheets import sheets_of
from core.formats._summary import heading
from gui.files import EXAMPLES
from gui.preferences import SettingsDialog

if TYPE_CHECKING:
    from gui.window import MainWindow

_Key = QKeySequence.StandardKey
_EXPORTS = (("Maneuver table", "csv"), ("Whole result", "json"))
_ABOUT = f"""<h3>Hillframe {__version__}</h3>
<p>A mission planner for reaching and inspecting objects in Earth orbit. Every plan shown has been flown
through numerical dynamics, and the miss is stated.</p>
<p>MIT licence. Earth picture: NASA Visible Earth.</p>"""
_GUIDE = """<ol>
<li>Select <b>Target</b> and <b>Chaser</b> in the mission list and enter their orbits, or paste a TLE.</li>
<li><b>Add</b> phases. Each starts where the one before it ended.</li>
<li>Drag the handles in the relative view, or type in the form. Hover over a field for its meaning.</li>
<li>Quick phases follow your edits. Transfers, catalogues and tours wait for <b>Run</b> (F5).</li>
<li>Play the flight with the slider, read the <b>Checks</b> tab, then use <b>File ▸ Export</b>.</li>
</ol>"""


def _add(menu: QMenu, text: str, command: Callable[[], object], keys: _Key | str | None = None) -> QAction:
    action = menu.addAction(text)
    action.triggered.connect(lambda: command())
    if keys is not None:
        action.setShortcut(QKeySequence(keys))
    return action


def _literal(text: str) -> str:
    return text.replace("&", "&&")


def build_menus(window: "MainWindow") -> None:
    file, edit, mission, view, examples, help_menu = (
        window.menuBar().addMenu(title)
        for title in ("&File", "&Edit", "&Mission", "&View", "E&xamples", "&Help")
    )
    _fill_file_menu(file, window)
    history = window.workspace.document.history
    for action, keys in (
        (history.createUndoAction(edit, "&Undo"), _Key.Undo),
        (history.createRedoAction(edit, "&Redo"), _Key.Redo),
    ):
        action.setShortcuts(keys)
        edit.addAction(action)
    _add(edit, "Copy the &maneuver table", window.maneuvers.copy_all, "Ctrl+Shift+C")
    edit.addSeparator()
    _add(edit, "&Settings…", lambda: SettingsDialog(window).exec(), "Ctrl+,")
    mission.addActions(
        [window.timeline.run_action, window.timeline.cancel_action, window.timeline.play_action]
    )
    mission.addSeparator()
    mission.addMenu(window.mission_list.add_menu)
    mission.addActions(window.mission_list.phase_actions)
    view.addActions([dock.toggleViewAction() for dock in window.docks])
    view.addSeparator()
    _add(view, "&Reset the layout", window.reset_layout)
    for path in sorted(EXAMPLES.glob("*.toml")):
        name = tomllib.loads(path.read_text(encoding="utf-8"))["name"]
        _add(examples, _literal(name), partial(window.files.open_example, path))
    _add(
        help_menu,
        "&First steps",
        lambda: QMessageBox.information(window, "First steps", _GUIDE),
        _Key.HelpContents,
    )
    _add(help_menu, "&About Hillframe", lambda: QMessageBox.about(window, "About Hillframe", _ABOUT))


def _fill_file_menu(menu: QMenu, window: "MainWindow") -> None:
    files = window.files
    _add(menu, "&New", files.new, _Key.New)
    _add(menu, "&Open…", files.open, _Key.Open)
    recent = menu.addMenu("Open &recent")

    def list_recent() -> None:
        recent.clear()
        for path in files.recent():
            _add(recent, _literal(str(path)), partial(files.open, path))
        if recent.isEmpty():
            recent.addAction("No files yet").setEnabled(False)

    recent.aboutToShow.connect(list_recent)
    _add(menu, "&Save", files.save, _Key.Save)
    _add(menu, "Save &as…", files.save_as, "Ctrl+Shift+S")
    menu.addSeparator()
    export = menu.addMenu("&Export")
    results = [
        _add(export, f"{title} (.{suffix})…", partial(files.export, title, suffix))
        for title, suffix in _EXPORTS
    ]

    tour = _add(export, "sc.txt…", partial(files.export, "Tour", "txt"))
    tables = export.addMenu("Other &table (.csv)")

    def list_tables() -> None:
        tables.clear()
        result = window.workspace.exportable
        for name in dict.fromkeys(
            name for phase in (result.phases if result else ()) for name in sheets_of(phase)
        ):
            _add(tables, f"{heading(name)}…", partial(files.export_sheet, name))
        if tables.isEmpty():
            tables.addAction("This mission has none").setEnabled(False)

    tables.aboutToShow.connect(list_tables)

    def enable_exports() -> None:
        for action in results:
            action.setEnabled(window.workspace.exportable is not None)
        tour.setEnabled(results[0].isEnabled() and window.workspace.document.scenario._tour is not None)

    window.workspace.status_changed.connect(enable_exports)
    enable_exports()
    export.addSeparator()
    for title in window.pictures:
        _add(export, f"Image of the {title} (.png)…", partial(window.export_picture, title))
    _add(menu, "&Verify sc.txt…", files.verify)
    menu.addSeparator()
    _add(menu, "&Quit", window.close, "Ctrl+Q")
