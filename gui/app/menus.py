"""The menu bar."""

import tomllib
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QMessageBox

from core import __version__
from core.formats.export.sheets import sheets_of
from core.formats.export.summary import heading
from gui.app.files import EXAMPLES
from gui.app.language import LANGUAGES, tr
from gui.dialogs.settings import SettingsDialog
from gui.model.storage import settings

if TYPE_CHECKING:
    from gui.app.window import MainWindow

_Key = QKeySequence.StandardKey
_EXPORTS = (
    ("Maneuver table", "csv"),
    ("Maneuver table", "xlsx"),
    ("Design report", "pdf"),
    ("Whole result", "json"),
    ("Maneuvers as CCSDS OPM", "opm"),
)
_ABOUT = (
    "A mission planner for reaching, inspecting and removing objects in Earth orbit.",
    "Every plan shown has been flown through numerical dynamics, and the miss is stated.",
    "MIT licence. Earth picture: NASA Visible Earth. The Chinese translation is model-made.",
)
_GUIDE = (
    "Select <b>Target</b> and <b>Chaser</b> and enter their orbits, or drop in a TLE, OMM, OPM or OEM.",
    "<b>Add</b> phases. Each starts where the one before it ended.",
    "Drag the handles in the relative view, or type in the form. Hover over a field for its meaning.",
    "Quick phases follow your edits. Transfers, tours, errors and studies wait for <b>Run</b> (F5).",
    "Play the flight with the slider, read the <b>Checks</b> tab, then use <b>File ▸ Export</b>.",
)


def _add(menu: QMenu, text: str, command: Callable[[], object], keys: _Key | str | None = None) -> QAction:
    action = menu.addAction(tr(text))
    action.triggered.connect(lambda: command())
    if keys is not None:
        action.setShortcut(QKeySequence(keys))
    return action


def _literal(text: str) -> str:
    return text.replace("&", "&&")


def build_menus(window: "MainWindow") -> None:
    file, edit, mission, view, examples, help_menu = (
        window.menuBar().addMenu(tr(title))
        for title in ("&File", "&Edit", "&Mission", "&View", "E&xamples", "&Help")
    )
    _fill_file_menu(file, window)
    history = window.workspace.document.history
    for action, keys in (
        (history.createUndoAction(edit, tr("&Undo")), _Key.Undo),
        (history.createRedoAction(edit, tr("&Redo")), _Key.Redo),
    ):
        action.setShortcuts(keys)
        edit.addAction(action)
    _add(
        edit,
        "&Paste orbits or a catalogue",
        lambda: window.importer.from_mime(QApplication.clipboard().mimeData()),
        _Key.Paste,
    )
    _add(edit, "Copy the &maneuver table", window.maneuvers.copy_all, "Ctrl+Shift+C")
    edit.addSeparator()
    _add(edit, "&Settings…", lambda: SettingsDialog(window).exec(), "Ctrl+,")
    mission.addActions(
        [window.timeline.run_action, window.timeline.cancel_action, window.timeline.play_action]
    )
    mission.addSeparator()
    mission.addMenu(window.mission_list.add_menu)
    mission.addActions(window.mission_list.phase_actions)
    mission.addSeparator()
    leg = _add(mission, "Open this &leg as a mission", window.files.open_leg, "Ctrl+L")
    window.workspace.status_changed.connect(
        lambda: leg.setEnabled(bool(window.workspace.exportable and window.workspace.stop))
    )
    view.addActions([dock.toggleViewAction() for dock in window.docks])
    view.addSeparator()
    _add(view, "&Reset the layout", window.reset_layout)
    for number in range(window.tabs.count()):
        _add(view, window.tabs.tabText(number), partial(window.show_tab, number), f"Ctrl+{number + 1}")
    view.addSeparator()
    languages, chosen = view.addMenu("&Language / 语言"), str(settings().value("language", ""))
    for code, name in {"": "As the system", **LANGUAGES}.items():
        action = _add(languages, name, partial(window.switch_language, code))
        action.setCheckable(True)
        action.setChecked(code == chosen)
    for path in sorted(EXAMPLES.glob("*.toml")):
        name = tomllib.loads(path.read_text(encoding="utf-8"))["name"]
        _add(examples, _literal(tr(name)), partial(window.files.open_example, path))
    _add(
        help_menu,
        "&First steps",
        lambda: QMessageBox.information(
            window, tr("First steps"), f"<ol>{''.join(f'<li>{tr(step)}</li>' for step in _GUIDE)}</ol>"
        ),
        _Key.HelpContents,
    )
    _add(
        help_menu,
        "&About Hillframe",
        lambda: QMessageBox.about(
            window, tr("About Hillframe"), "<p>".join([f"<h3>Hillframe {__version__}</h3>", *map(tr, _ABOUT)])
        ),
    )


def _fill_file_menu(menu: QMenu, window: "MainWindow") -> None:
    files = window.files
    _add(menu, "&New", files.new, _Key.New)
    _add(menu, "&Open…", files.open, _Key.Open)
    recent = menu.addMenu(tr("Open &recent"))

    def list_recent() -> None:
        recent.clear()
        for path in files.recent():
            _add(recent, _literal(str(path)), partial(files.open, path))
        if recent.isEmpty():
            recent.addAction(tr("No files yet")).setEnabled(False)

    recent.aboutToShow.connect(list_recent)
    _add(menu, "&Save", files.save, _Key.Save)
    _add(menu, "Save &as…", files.save_as, "Ctrl+Shift+S")
    menu.addSeparator()
    _add(menu, "&Import…", window.importer.from_file, "Ctrl+I")
    _add(menu, "&Fetch from CelesTrak…", window.importer.from_celestrak)
    export = menu.addMenu(tr("&Export"))
    results = [
        _add(export, f"{tr(title)} (.{suffix})…", partial(files.export, title, suffix))
        for title, suffix in _EXPORTS
    ]
    for role, title in (("chaser", "Chaser's ephemeris (.oem)…"), ("target", "Target's ephemeris (.oem)…")):
        results.append(_add(export, title, partial(files.export_ephemeris, role)))
    tour = _add(export, "sc.txt…", partial(files.export, "Tour", "txt"))
    tables = export.addMenu(tr("Other &table (.csv)"))

    def list_tables() -> None:
        tables.clear()
        result = window.workspace.exportable
        for name in dict.fromkeys(
            name for phase in (result.phases if result else ()) for name in sheets_of(phase)
        ):
            _add(tables, tr(heading(name)) + "…", partial(files.export_sheet, name))
        if tables.isEmpty():
            tables.addAction(tr("This mission has none")).setEnabled(False)

    tables.aboutToShow.connect(list_tables)

    def enable_exports() -> None:
        for action in results:
            action.setEnabled(window.workspace.exportable is not None)
        tour.setEnabled(results[0].isEnabled() and window.workspace.document.scenario.tour is not None)

    window.workspace.status_changed.connect(enable_exports)
    enable_exports()
    export.addSeparator()
    for title in window.pictures:
        _add(export, f"Image of the {title} (.png)…", partial(window.export_picture, title))
    _add(menu, "&Verify sc.txt…", files.verify)
    menu.addSeparator()
    _add(menu, "&Quit", window.close, "Ctrl+Q")
