"""The preview of a catalogue file, in which its columns and units are named."""

from pathlib import Path
from typing import Any

from pydantic import ValidationError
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

from core.formats.catalogue.columns import guess_columns, header_row, stated_columns
from core.formats.catalogue.reader import build_catalogue
from core.formats.catalogue.source import Source, read_source
from core.formats.scenario.schema import keys_of
from core.planners.shared.catalogue_parameters import COLUMNS, SKIP, CatalogueOptions
from gui.app.language import tr
from gui.app.theme import plain_label, tint, tooltip
from gui.dialogs.picker import problem_box, show_problems
from gui.forms.editors import Choice, make_editor
from gui.model.jobs import Worker

_PREVIEW_ROWS = 30


class CatalogueDialog(QDialog):
    """`options` holds the choices, as the scenario's `catalogue_options`.

    Each change reads the whole file again.
    """

    def __init__(self, parent: QWidget, path: Path, source: Source, accept_checksum: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(path.name)
        self.resize(1000 if source.rows else 620, 560 if source.rows else 260)
        self._path, self._source, self._worker = path, source, Worker(self)
        self.options: dict[str, Any] = {"accept_checksum": True} if accept_checksum else {}
        self.table, self.meanings = QTableWidget(), list[QComboBox]()
        self.verdict, self.problems = plain_label(), problem_box()
        self.skip = QCheckBox(tr("Leave out the bad rows"))
        self.skip.toggled.connect(lambda on: self._set("skip_bad_rows", on or None))
        self.box = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        self.box.accepted.connect(self.accept)
        self.box.rejected.connect(self.reject)
        layout = QFormLayout(self)
        if source.rows:
            layout.addRow(
                plain_label("Check what each column holds, and its unit. Elements are taken as osculating.")
            )
            layout.addRow(self.table)
            self._fill()
        for name in ("epoch_mjd", "encoding", "satcat") if source.rows else ("satcat",):
            key = keys_of(CatalogueOptions)[name]
            editor = make_editor(key, lambda value, name=name: self._set(name, value))  # type: ignore[misc]
            editor.widget.setObjectName(name)
            editor.widget.setToolTip(tooltip(key.description))
            layout.addRow(tr(key.title), editor.widget)
            self._show_satcat = editor.show
        for widget in (self.verdict, self.problems, self.skip, self.box):
            layout.addRow(widget)
        self._worker.finished.connect(self._show)
        self._worker.failed.connect(lambda error: self._say(str(error), [], False))
        self.finished.connect(lambda: self._worker.close())
        self._check()

    def _fill(self) -> None:
        rows, columns = self._source.rows, guess_columns(self._source.rows)
        self.table.setColumnCount(len(columns))
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setTabKeyNavigation(False)
        self.table.horizontalHeader().hide()
        self._show_rows()
        for place, name in enumerate(columns):
            self.meanings.append(box := Choice())
            box.addItems([SKIP, *COLUMNS])
            box.setCurrentText(name)
            box.setMinimumWidth(box.fontMetrics().horizontalAdvance(name) + 40)
            box.view().setMinimumWidth(box.fontMetrics().horizontalAdvance("mean_anomaly_deg") + 40)
            box.currentTextChanged.connect(self._map_columns)
            self.table.setCellWidget(0, place, box)
            self.table.setColumnWidth(place, max(self.table.sizeHintForColumn(place), box.minimumWidth()))
        if columns != stated_columns(rows):
            self.options["columns"] = " ".join(columns)

    def _show_rows(self) -> None:
        rows = self._source.rows
        shown = rows[header_row(rows) or 0 :][:_PREVIEW_ROWS]
        self.table.setRowCount(len(shown) + 1)
        self.table.setVerticalHeaderLabels(["", *(str(line) for line, _ in shown)])
        for row, (_, cells) in enumerate(shown, start=1):
            for place, cell in enumerate(cells[: self.table.columnCount()]):
                self.table.setItem(row, place, QTableWidgetItem(cell[:40]))

    def _map_columns(self) -> None:
        self._set("columns", " ".join(box.currentText() for box in self.meanings))

    def _set(self, key: str, value: Any) -> None:
        self.options = {
            name: given for name, given in (self.options | {key: value}).items() if given is not None
        }
        self._show_satcat(self.options.get("satcat"))
        self._check(reread=key == "encoding")

    def _check(self, reread: bool = False) -> None:
        self._worker.cancel()
        try:
            options = CatalogueOptions.model_validate(self.options)
        except ValidationError as error:
            first = error.errors()[0]
            self._say(f"{first.get('ctx', {}).get('key') or first['loc'][0]}: {first['msg']}", [], False)
            return
        source, satcat = self._source, Path(options.satcat) if options.satcat else None

        def job(*_: Any) -> Any:
            read = read_source(self._path, options.encoding) if reread else source
            return read, *build_catalogue(read, options, satcat)

        self._say("Reading…", [], False, None)
        self._worker.submit(job)

    def _show(self, outcome: Any) -> None:
        self._source, catalogue, problems = outcome
        if self._source.rows:
            self._show_rows()
        counts = {
            "good": len(catalogue.ids),
            "rewards": int((catalogue.rewards > 0.0).sum()),
            "bad": len(problems),
        }
        text = "{good:,} objects, {rewards:,} of them with a reward. Bad rows: {bad:,}.".format(**counts)
        self.skip.setVisible(bool(problems))
        self._say(
            text,
            [*catalogue.notes, *map(str, problems)],
            bool(catalogue.ids) and (self.skip.isChecked() or not problems),
        )

    def _say(self, text: str, details: list[str], usable: bool, role: str | None = "bad") -> None:
        self.verdict.setText(tr(text))
        tint(self.verdict, "good" if usable else role)
        show_problems(self.problems, details)
        self.box.button(QDialogButtonBox.StandardButton.Ok).setEnabled(usable)
