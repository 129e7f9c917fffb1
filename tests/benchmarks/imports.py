"""A public catalogue of element sets, and ten times as many, from the file into the picker."""

import resource
import tempfile
import time
from pathlib import Path

from PySide6.QtWidgets import QApplication, QWidget

from core.formats.catalogue.source import read_source
from core.formats.export.object_sheets import orbits_sheet
from gui.dialogs.picker import Picker
from tests.support import ROOT, virtual_display

if __name__ == "__main__":
    with virtual_display(), tempfile.TemporaryDirectory() as folder:
        application, text = (
            QApplication([]),
            (ROOT.parent / "shared/formats/tle/full_catalogue_2019-12-19.3le").read_text(),
        )
        parent = QWidget()
        for copies in (1, 10):
            (path := Path(folder) / str(copies)).write_text(text * copies)
            began = time.perf_counter()
            contents = read_source(path).orbits
            picker = Picker(parent, "", contents, orbits_sheet(contents), [])
            picker.show()
            application.processEvents()
            shown = time.perf_counter()
            picker.search.setText("envisat")
            application.processEvents()
            search, megabytes = (
                time.perf_counter() - shown,
                resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
            )
            print(
                f"{len(contents.items):,} sets: {shown - began:.2f} s; a search {1e3 * search:.0f} "
                f"ms; {megabytes:.0f} MB"
            )
        application.shutdown()
