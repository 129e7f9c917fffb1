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
from core.formats.export.object_sheets import orbits_sheet
from core.formats.files import write_atomically
from core.formats.orbits.celestrak import fetch
from core.formats.orbits.contents import Item
from core.formats.scenario.conversions import path_from, with_item
from core.formats.scenario.editing import with_values
from core.messages import Message
from core.orbit.constants import DAY
from core.planners.shared.catalogue_parameters import CatalogueOptions
from gui.app.files import Files
from gui.app.language import tr
from gui.dialogs.catalogue import CatalogueDialog
from gui.dialogs.celestrak import FetchDialog
from gui.dialogs.picker import Picker
from gui.dialogs.prompts import ALL_FILES, attempt, file_to_read, file_to_write
from gui.dialogs.waiting import wait_for
from gui.model.document import Changes
from gui.model.workspace import Workspace

_NEW_TOUR = 'format = 1\nname = "Debris tour"\nepoch = "2026-01-01"\n\n[[phase]]\nkind = "tour"\n'
_MAX_DROPPED = 2  # one file for the target and one for the chaser
_ELEMENT_COUNT = 6  # a table with fewer columns cannot hold an orbit
_ROWS_SAMPLED = 100  # how far down a table to look for a row that wide
_ID_LISTS = ("include", "exclude", "sequence")  # a tour's keys that name objects of its catalogue


class Importer:
    """The import commands. A `role` is "target", "chaser" or "catalogue"."""

    def __init__(self, window: QWidget, workspace: Workspace, files: Files) -> None:
        self._window = window
        self._workspace = workspace
        self._document = workspace.document
        self._files = files

    def from_file(self, path: Path | None = None, role: str | None = None) -> None:
        """Import a file, asking for one if none is given. With a role, the picker offers only that one."""
        file = path or file_to_read(self._window, "Import orbits or a catalogue")
        if file is None:
            return
        if file.suffix.lower() == ".toml":
            self._files.open(file)
            return

        def read() -> None:
            source = wait_for(self._window, "Reading…", lambda _monitor: read_source(file))
            self._offer(source, file, only_role=role)

        attempt(self._window, Message("{name} could not be imported.", name=file.name), read)

    def from_mime(self, data: QMimeData | None) -> None:
        """Import the files or the text that were dropped or pasted."""
        urls = data.urls() if data else []
        files = [Path(url.toLocalFile()) for url in urls if url.isLocalFile()]
        for file in files[:_MAX_DROPPED]:
            self.from_file(file)
        if not files:
            text = data.text() if data else ""
            attempt(self._window, "Nothing was imported.", lambda: self._from_text(text))

    def from_celestrak(self) -> None:
        """Ask what to fetch, fetch it and import it."""
        dialog = FetchDialog(self._window)
        accepted = dialog.exec()
        kind = dialog.kind.currentData()
        value = dialog.value.text()
        dialog.deleteLater()

        def fetch_and_import() -> None:
            text, note = wait_for(self._window, "Fetching…", lambda monitor: fetch(kind, value, monitor))
            self._from_text(text, note)

        if accepted:
            attempt(self._window, "Nothing was fetched.", fetch_and_import)

    def _from_text(self, text: str, note: str = "") -> None:
        notes = [note] if note else []
        source = wait_for(self._window, "Reading…", lambda _monitor: text_source(text, notes))
        self._offer(source, text)

    def _offer(self, source: Source, origin: Path | str, only_role: str | None = None) -> None:
        """Let the user choose what to take from a source. `origin` is its file, or else its whole text."""
        contents = source.orbits
        if contents is None:
            if only_role:
                raise InputError("this is not a TLE, OMM, OPM or OEM")
            if not any(len(cells) >= _ELEMENT_COUNT for _, cells in source.rows[:_ROWS_SAMPLED]):
                raise InputError("this is not a TLE, OMM, OPM or OEM, nor a table of orbital elements")
            self._import_catalogue(source, origin, accept_checksum=False)
            return
        file = origin if isinstance(origin, Path) else None
        sheet = wait_for(self._window, "Reading…", lambda _monitor: orbits_sheet(contents))
        picker = Picker(self._window, file.name if file else tr("Import"), contents, sheet, source.notes)
        has_bodies = self._document.scenario.tour is None
        for role, button in picker.buttons.items():
            button.setVisible(only_role in (None, role) and (role == "catalogue" or has_bodies))
        picker.exec()
        role = picker.role
        item = picker.item
        accept_checksum = picker.lenient.isChecked()
        picker.deleteLater()
        if role == "catalogue":
            self._import_catalogue(source, origin, accept_checksum=accept_checksum)
        elif role and item:
            self._import_orbit(role, item, file)

    def _import_orbit(self, role: str, item: Item, file: Path | None) -> None:
        scenario = self._document.scenario
        changes = wait_for(self._window, "Reading…", lambda _monitor: with_item(scenario, role, item, file))
        self._document.edit("Import an orbit", changes)
        self._workspace.select(role)
        epoch = changes.get(("epoch",))
        if epoch is not None:
            notice = Message("The mission's epoch is now the target's, {epoch} UTC.", epoch=epoch)
            self._workspace.notice.emit(notice)

    def _import_catalogue(self, source: Source, origin: Path | str, *, accept_checksum: bool) -> None:
        file = origin if isinstance(origin, Path) else self._keep_as_file(origin)
        if file is None:
            return
        dialog = CatalogueDialog(self._window, file, source, accept_checksum)
        accepted = dialog.exec()
        options = dialog.options
        dialog.deleteLater()
        if accepted:
            self._use_catalogue(file, options)

    def _keep_as_file(self, text: str) -> Path | None:
        """The file that a catalogue's text has been written to, as a scenario can only name one."""
        suggestion = f"{self._document.stem}.catalogue.csv"
        file = file_to_write(self._window, "Keep the catalogue as a file", ALL_FILES, suggestion)
        if file is not None:
            write_atomically(file, text.encode(errors="replace"))
        return file

    def _phase_for_catalogue(self) -> int | None:
        """The selected phase if it takes a catalogue, or else the first that does."""
        phases = self._document.scenario.phase
        candidates = [index for index, phase in enumerate(phases) if hasattr(phase, "catalogue")]
        if self._workspace.focus in candidates:
            return self._workspace.focus
        return candidates[0] if candidates else None

    def _use_catalogue(self, file: Path, options: dict[str, Any]) -> None:
        """Give the catalogue to a phase that takes one, or else to a new tour."""
        index = self._phase_for_catalogue()
        is_new = index is None
        folder = file.parent if is_new else self._document.folder
        checked_options = CatalogueOptions.model_validate(options)
        catalogue = wait_for(self._window, "Reading…", lambda _monitor: read_catalogue(file, checked_options))
        if "satcat" in options:
            options = options | {"satcat": path_from(folder, Path(options["satcat"]))}
        phase = ("phase", index or 0)
        changes: Changes = {
            (*phase, "catalogue"): path_from(folder, file),
            (*phase, "catalogue_options"): options or None,
        }
        if is_new or self._document.scenario.tour:
            newest_s = round(DAY * float(catalogue.epochs_mjd.max()))
            changes["epoch",] = (MJD_ZERO + datetime.timedelta(seconds=newest_s)).isoformat()
            for key in _ID_LISTS:
                changes[*phase, key] = None
        if not is_new:
            self._document.edit("Import a catalogue", changes)
        elif self._files.may_leave():
            self._document.load(with_values(_NEW_TOUR, changes), None, folder, unsaved=True)
