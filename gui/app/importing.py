"""Bringing orbits and catalogues in: from a file, a drop, the clipboard or CelesTrak."""

import datetime
from pathlib import Path
from typing import Any

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QWidget

from core.errors import InputError
from core.formats.catalogue.entries import MJD_ZERO
from core.formats.catalogue.reader import read_catalogue
from core.formats.catalogue.source import Source, read_source, text_source
from core.formats.export.sheets import orbits_sheet
from core.formats.files import write_atomically
from core.formats.orbits.celestrak import fetch
from core.formats.scenario.conversions import path_from, with_item
from core.formats.scenario.editing import with_values
from core.planners.shared.catalogue_parameters import CatalogueOptions
from gui.app.files import Files
from gui.app.language import tr
from gui.dialogs.catalogue import CatalogueDialog
from gui.dialogs.celestrak import FetchDialog
from gui.dialogs.picker import Picker
from gui.dialogs.waiting import wait_for
from gui.model.workspace import Workspace

_FAILURE = "Nothing was imported."
_NEW_TOUR = 'format = 1\nname = "Debris tour"\nepoch = "2026-01-01"\n\n[[phase]]\nkind = "tour"\n'


class Importer:
    def __init__(self, window: QWidget, workspace: Workspace, files: Files) -> None:
        self._window, self._workspace, self._files = window, workspace, files

    def from_file(self, path: Path | None = None, role: str | None = None) -> None:
        """With a role, the picker offers only that one."""
        file = path or self._files.choose("Import orbits or a catalogue", "All files (*)")
        if file and file.suffix.lower() == ".toml":
            self._files.open(file)
        elif file:
            self._files.attempt(
                f"{file.name} could not be imported.",
                lambda: self._take(
                    wait_for(self._window, "Reading…", lambda _: read_source(file)), file, "", role
                ),
            )

    def from_mime(self, data: QMimeData | None) -> None:
        """What was dropped or pasted."""
        files = [url.toLocalFile() for url in data.urls() if url.isLocalFile()] if data else []
        text = data.text() if data else ""
        for file in files[:2]:
            self.from_file(Path(file))
        if not files:
            self._files.attempt(_FAILURE, lambda: self._from_text(text, ""))

    def from_celestrak(self) -> None:
        dialog = FetchDialog(self._window)
        if dialog.exec():
            query = dialog.kind.currentData(), dialog.value.text()
            self._files.attempt(
                "Nothing was fetched.",
                lambda: self._from_text(
                    *wait_for(self._window, "Fetching…", lambda monitor: fetch(*query, monitor))
                ),
            )
        dialog.deleteLater()

    def _from_text(self, text: str, note: str) -> None:
        source = wait_for(self._window, "Reading…", lambda _: text_source(text, [note] * bool(note)))
        self._take(source, None, text, None)

    def _take(self, source: Source, file: Path | None, text: str, only: str | None) -> None:
        if (contents := source.orbits) is None:
            if only or not any(len(cells) >= 6 for _, cells in source.rows[:100]):
                raise InputError(
                    "this is not a TLE, OMM, OPM or OEM" + ", nor a table of orbital elements" * (not only)
                )
            self._as_catalogue(source, file, text, False)
            return
        sheet = wait_for(self._window, "Reading…", lambda _: orbits_sheet(contents))
        picker = Picker(self._window, file.name if file else tr("Import"), contents, sheet, source.notes)
        for role, button in picker.buttons.items():
            button.setVisible(
                only in (None, role) and (role == "catalogue" or not self._workspace.document.scenario.tour)
            )
        picker.exec()
        role, item, lenient = picker.role, picker.item, picker.lenient.isChecked()
        picker.deleteLater()
        if role == "catalogue":
            self._as_catalogue(source, file, text, lenient)
        elif role and item:
            scenario = self._workspace.document.scenario
            changes = wait_for(self._window, "Reading…", lambda _: with_item(scenario, role, item, file))
            self._workspace.document.edit("Import an orbit", changes)
            self._workspace.select(role)
            if ("epoch",) in changes:
                self._workspace.notice.emit(
                    "The mission's epoch is now the target's, {} UTC.".format(changes["epoch",])
                )

    def _as_catalogue(self, source: Source, file: Path | None, text: str, lenient: bool) -> None:
        """It goes to a phase that takes a catalogue, or else into a new tour."""
        if file is None:
            if (
                file := self._files.choose(
                    "Keep the catalogue as a file", "All files (*)", "csv", ".catalogue"
                )
            ) is None:
                return
            write_atomically(file, text.encode(errors="replace"))
        dialog, document = CatalogueDialog(self._window, file, source, lenient), self._workspace.document
        accepted, options = dialog.exec(), dialog.options
        dialog.deleteLater()
        if not accepted:
            return
        takers = [k for k, phase in enumerate(document.scenario.phase) if hasattr(phase, "catalogue")]
        index = self._workspace.focus if self._workspace.focus in takers else next(iter(takers), 0)
        folder, path = document.folder if takers else file.parent, file
        catalogue = wait_for(
            self._window, "Reading…", lambda _: read_catalogue(path, CatalogueOptions.model_validate(options))
        )
        options |= {"satcat": path_from(folder, Path(options["satcat"]))} if "satcat" in options else {}
        changes: dict[Any, Any] = {("phase", index, "catalogue"): path_from(folder, file)}
        changes["phase", index, "catalogue_options"] = options or None
        if document.scenario.tour or not takers:
            start = MJD_ZERO + datetime.timedelta(seconds=round(86400.0 * float(catalogue.epochs_mjd.max())))
            changes |= {("epoch",): start.isoformat()}
            changes |= {("phase", 0, key): None for key in ("include", "exclude", "sequence")}
        if takers:
            document.edit("Import a catalogue", changes)
        elif self._files.may_leave():
            document.load(with_values(_NEW_TOUR, changes), None, folder, unsaved=True)
