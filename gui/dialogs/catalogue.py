"""The preview of a catalogue file, in which its columns and units are named."""

import threading
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import ValidationError
from PySide6.QtCore import QSize
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from core.errors import InputError
from core.formats.catalogue.columns import guess_columns, header_row, stated_columns
from core.formats.catalogue.reader import build_catalogue
from core.formats.catalogue.source import Source, read_source
from core.formats.scenario.schema import keys_of
from core.formats.scenario.validation import explain
from core.messages import Message
from core.orbit.catalogue import Catalogue
from core.planners.shared.catalogue_parameters import COLUMNS, SKIP, CatalogueOptions
from gui.app.language import tr
from gui.app.theme import plain_label, tint, tooltip
from gui.dialogs.parts import ProblemList, ok_and_cancel
from gui.forms.editors import Choice, Editor, make_editor
from gui.model.jobs import ReportProgress, Worker, failure_text

_PREVIEW_ROWS = 30
_PREVIEW_CHARACTERS = 40  # of a cell
_CHOICE_PADDING = 40  # pixels for a list's arrow and frame
_SIZE_WITH_TABLE = QSize(1160, 560)
_SIZE_WITHOUT_TABLE = QSize(620, 260)
_COLUMN_TITLES = {
    SKIP: Message("Not used"),
    "id": Message("Id"),
    "name": Message("Name"),
    "epoch_mjd": Message("Epoch (MJD)"),
    "epoch_utc": Message("Epoch (UTC)"),
    "a_km": Message("a (km)"),
    "a_m": Message("a (m)"),
    "e": Message("Eccentricity"),
    "i_deg": Message("Inclination (°)"),
    "i_rad": Message("Inclination (rad)"),
    "raan_deg": Message("RAAN (°)"),
    "raan_rad": Message("RAAN (rad)"),
    "argp_deg": Message("Arg. of perigee (°)"),
    "argp_rad": Message("Arg. of perigee (rad)"),
    "true_anomaly_deg": Message("True anomaly (°)"),
    "true_anomaly_rad": Message("True anomaly (rad)"),
    "mean_anomaly_deg": Message("Mean anomaly (°)"),
    "mean_anomaly_rad": Message("Mean anomaly (rad)"),
    "rcs_m2": Message("RCS (m²)"),
}


class _Reading(NamedTuple):
    source: Source
    catalogue: Catalogue
    problems: list[InputError]


class CatalogueDialog(QDialog):
    """`options` holds the choices, as the scenario's `catalogue_options`.

    Each change reads the whole file again, off the window's thread.
    """

    def __init__(self, parent: QWidget, path: Path, source: Source, accept_checksum: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(path.name)
        size = _SIZE_WITH_TABLE if source.rows else _SIZE_WITHOUT_TABLE
        self.resize(size.boundedTo(parent.size()))
        self._path = path
        self._source = source
        self._editors: dict[str, Editor] = {}
        self.options: dict[str, Any] = {"accept_checksum": True} if accept_checksum else {}
        self.table = QTableWidget()
        self.meanings: list[QComboBox] = []  # one for each column, in the table's first row
        self.verdict = plain_label()
        self.problems = ProblemList()
        self.skip = QCheckBox(tr("Leave out the bad rows"))
        self.skip.toggled.connect(lambda checked: self._set_option("skip_bad_rows", checked or None))
        self.box = ok_and_cancel(self)

        layout = QFormLayout(self)
        if source.rows:
            hint = plain_label(
                "Check what each column holds, and its unit. Elements are taken as osculating."
            )
            layout.addRow(hint)
            layout.addRow(self.table)
            self._fill_table()
            self._add_option(layout, "epoch_mjd")
            self._add_option(layout, "encoding")
        self._add_option(layout, "satcat")
        for widget in (self.verdict, self.problems, self.skip, self.box):
            layout.addRow(widget)

        self._worker = Worker(self)
        self._worker.finished.connect(self._show_reading)
        self._worker.failed.connect(lambda error: self._show_verdict(failure_text(error), "bad"))
        self.finished.connect(lambda: self._worker.close())
        self._read()

    def _add_option(self, layout: QFormLayout, name: str) -> None:
        key = keys_of(CatalogueOptions)[name]
        editor = make_editor(key, partial(self._set_option, name))
        editor.widget.setObjectName(name)
        editor.widget.setToolTip(tooltip(key.description))
        layout.addRow(tr(key.title), editor.widget)
        self._editors[name] = editor

    def _fill_table(self) -> None:
        rows = self._source.rows
        columns = guess_columns(rows)
        self.table.setColumnCount(len(columns))
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setTabKeyNavigation(False)
        self.table.horizontalHeader().hide()
        self._show_rows()
        for column, name in enumerate(columns):
            box = _meaning_choice(name)
            box.currentIndexChanged.connect(self._map_columns)
            self.meanings.append(box)
            self.table.setCellWidget(0, column, box)
        self._fit_columns()
        if columns != stated_columns(rows):
            self.options["columns"] = " ".join(columns)

    def _show_rows(self) -> None:
        rows = self._source.rows
        first = header_row(rows) or 0
        shown = rows[first : first + _PREVIEW_ROWS]
        self.table.setRowCount(len(shown) + 1)
        self.table.setVerticalHeaderLabels(["", *(str(line) for line, _ in shown)])
        for row, (_, cells) in enumerate(shown, start=1):
            for column, cell in enumerate(cells[: self.table.columnCount()]):
                self.table.setItem(row, column, QTableWidgetItem(cell[:_PREVIEW_CHARACTERS]))

    def _fit_columns(self) -> None:
        """Make each column as wide as its cells, and as what it is said to hold."""
        for column, box in enumerate(self.meanings):
            title_width = box.fontMetrics().horizontalAdvance(box.currentText()) + _CHOICE_PADDING
            self.table.setColumnWidth(column, max(self.table.sizeHintForColumn(column), title_width))

    def _map_columns(self) -> None:
        self._fit_columns()
        self._set_option("columns", " ".join(box.currentData() for box in self.meanings))

    def _set_option(self, name: str, value: Any) -> None:
        if value is None:
            self.options.pop(name, None)
        else:
            self.options[name] = value
        self._editors["satcat"].show(self.options.get("satcat"))  # its button does not fill in the field
        self._read(decode_again=name == "encoding")

    def _read(self, *, decode_again: bool = False) -> None:
        self._worker.cancel()
        try:
            options = CatalogueOptions.model_validate(self.options)
        except ValidationError as error:
            self._show_verdict(str(explain(error, CatalogueOptions)), "bad")
            return
        known_source = self._source
        satcat = Path(options.satcat) if options.satcat else None

        def job(_progress: ReportProgress, _cancel: threading.Event) -> _Reading:
            source = read_source(self._path, options.encoding) if decode_again else known_source
            catalogue, problems = build_catalogue(source, options, satcat)
            return _Reading(source, catalogue, problems)

        self._show_verdict("Reading…", None)
        self._worker.submit(job)

    def _show_reading(self, reading: _Reading) -> None:
        source, catalogue, problems = reading
        self._source = source
        if source.rows:
            self._show_rows()
        text = Message(
            "{objects:,} objects, {scored:,} of them with a score (RCS). Bad rows: {bad:,}.",
            objects=len(catalogue.ids),
            scored=int((catalogue.rewards > 0.0).sum()),
            bad=len(problems),
        )
        usable = bool(catalogue.ids) and (self.skip.isChecked() or not problems)
        self.skip.setVisible(bool(problems))
        self._show_verdict(text, "good" if usable else "bad")
        self.problems.show_problems([*catalogue.notes, *map(str, problems)])

    def _show_verdict(self, text: str, role: str | None) -> None:
        """Show a text in a role's colour. Only a good one lets the dialog be accepted."""
        self.verdict.setText(tr(text))
        tint(self.verdict, role)
        self.problems.show_problems([])
        self.box.button(QDialogButtonBox.StandardButton.Ok).setEnabled(role == "good")


def _meaning_choice(name: str) -> Choice:
    """A list of what a column can hold, set to a name."""
    box = Choice()
    for column in (SKIP, *COLUMNS):
        box.addItem(tr(_COLUMN_TITLES[column]), column)
    box.setCurrentIndex(box.findData(name))
    widths = [box.fontMetrics().horizontalAdvance(box.itemText(index)) for index in range(box.count())]
    box.view().setMinimumWidth(max(widths) + _CHOICE_PADDING)
    return box
