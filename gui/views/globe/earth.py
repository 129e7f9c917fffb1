"""The Earth view: the globe, or a ground track where there is no OpenGL."""

import functools
import importlib
import os

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QImage, QOpenGLContext
from PySide6.QtWidgets import QHBoxLayout, QLabel, QVBoxLayout, QWidget

import resources
from core.messages import Message
from gui.app.theme import SPACE, plain_label, tighten, tool_button
from gui.model.jobs import soon
from gui.model.workspace import Workspace
from gui.views.globe.ground_track import GroundTrack
from gui.views.globe.overlays import overlay_entries
from gui.views.legend import BODIES_AND_BURNS, SOLID, LegendEntry, legend_text

_PICTURE_DELAY_MS = 60
_LEAST_OPENGL_VERSION = 2


def _has_opengl() -> bool:
    if os.environ.get("HILLFRAME_NO_OPENGL"):
        return False
    context = QOpenGLContext()
    return context.create() and context.format().majorVersion() >= _LEAST_OPENGL_VERSION


@functools.cache
def _earth_picture() -> NDArray[np.uint8]:
    """RGB values, in rows from north to south and columns from 180° W."""
    image = QImage(str(resources.FOLDER / "earth.jpg")).convertToFormat(QImage.Format.Format_RGB888)
    return np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 3).copy()


def _load_libraries() -> None:
    _earth_picture()
    importlib.import_module("gui.views.globe.globe_view")


class EarthView(QWidget):
    """`picture` is a blank until the first job has ended, which takes half a second off the start-up."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._has_globe = False
        self.legend = QLabel(wordWrap=True)
        self.legend.setStyleSheet(f"background: {SPACE}; color: white; padding: 3px")
        self.follow = tool_button("Follow", "Zoom in on the target and stay with it", checkable=True)
        self.picture = QWidget()
        self.picture.setStyleSheet(f"background: {SPACE}")
        header = QHBoxLayout()
        header.addWidget(self.legend, 1)
        header.addWidget(self.follow)
        self._layout = QVBoxLayout(self)
        tighten(self._layout, spacing=0)
        self._layout.addLayout(header)
        self._layout.addWidget(self.picture, 1)
        self.setMinimumSize(240, 200)

        workspace.preloads.append(_load_libraries)
        workspace.warmed_up.connect(soon(self, self._make_picture, _PICTURE_DELAY_MS))
        workspace.result_changed.connect(self._show_legend)
        self._show_legend()

    def _make_picture(self) -> None:
        blank = self.picture
        self._has_globe = _has_opengl()
        if self._has_globe:
            from gui.views.globe.globe_view import Globe  # vispy is slow to import

            self.picture = Globe(self._workspace, _earth_picture())
            self.follow.toggled.connect(self.picture.follow)
        else:
            self.picture = GroundTrack(self._workspace, _earth_picture())
            note = plain_label("OpenGL is not available, so a ground track stands in for the globe.")
            self._layout.addWidget(note)
            self.follow.hide()
        self._layout.replaceWidget(blank, self.picture)
        blank.deleteLater()
        self._show_legend()

    def _show_legend(self) -> None:
        entries = [*BODIES_AND_BURNS, LegendEntry("warning", SOLID, Message("Sun"))]
        result = self._workspace.result
        if self._has_globe and result is not None:
            if result.catalogue:
                entries.append(LegendEntry("muted", "•", Message("catalogue")))
            entries += overlay_entries(result)
        self.legend.setText(legend_text(entries, dark=True))
