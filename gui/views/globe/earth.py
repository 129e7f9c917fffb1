"""The Earth view: the globe, or a ground track where there is no OpenGL."""

import functools
import importlib
import os

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QImage, QOpenGLContext
from PySide6.QtWidgets import QHBoxLayout, QLabel, QVBoxLayout, QWidget

import resources
from gui.app.theme import SPACE, plain_label, tool_button
from gui.model.jobs import soon
from gui.model.workspace import Workspace
from gui.views.globe.ground_track import GroundTrack
from gui.views.plotting import legend_text

_LEGEND = [
    ("target", "●", "target"),
    ("chaser", "●", "chaser"),
    ("burn", "▲", "burn"),
    ("warning", "━", "Sun"),
]
_LASER_LEGEND = [("bad", "━", "beam"), ("muted", "━", "before"), ("good", "━", "after")]


def _has_opengl() -> bool:
    context = QOpenGLContext()
    return (
        not os.environ.get("HILLFRAME_NO_OPENGL")
        and context.create()
        and context.format().majorVersion() >= 2
    )


@functools.cache
def _earth_picture() -> NDArray[np.uint8]:
    """Rows from north to south, columns from 180° W."""
    image = QImage(str(resources.FOLDER / "earth.jpg")).convertToFormat(QImage.Format.Format_RGB888)
    return np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 3).copy()


def _load_libraries() -> None:
    _earth_picture()
    importlib.import_module("gui.views.globe.globe_view")


class EarthView(QWidget):
    """The picture is made once the first job has ended, which takes half a second off the start-up."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._legend = workspace, QLabel()
        self._legend.setWordWrap(True)
        self._legend.setStyleSheet(f"background: {SPACE}; color: white; padding: 3px")
        self.follow = tool_button("Follow", "Zoom in on the target and stay with it", checkable=True)
        self.picture = QWidget()
        self.picture.setStyleSheet(f"background: {SPACE}")
        header = QHBoxLayout()
        header.addWidget(self._legend, 1)
        header.addWidget(self.follow)
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(0)
        self._layout.addLayout(header)
        self._layout.addWidget(self.picture, 1)
        self.setMinimumSize(240, 200)
        workspace.preloads.append(_load_libraries)
        workspace.warmed_up.connect(soon(self, self._make_picture, 60))
        workspace.result_changed.connect(self._show_legend)
        self._show_legend()

    def _make_picture(self) -> None:
        blank = self.picture
        if _has_opengl():
            from gui.views.globe.globe_view import Globe

            self.picture = Globe(self._workspace, _earth_picture())
            self.follow.toggled.connect(self.picture.follow)
        else:
            self.picture = GroundTrack(self._workspace, _earth_picture())
            self._layout.addWidget(
                plain_label("OpenGL is not available, so a ground track stands in for the globe.")
            )
            self.follow.hide()
        self._layout.replaceWidget(blank, self.picture)
        blank.deleteLater()
        self._show_legend()

    def _show_legend(self) -> None:
        phases = self._workspace.result.phases if self._workspace.result else ()
        entries = list(_LEGEND)
        if hasattr(self.picture, "follow"):
            entries += [("muted", "•", "catalogue")] * bool(
                self._workspace.result and self._workspace.result.catalogue
            )
            entries += [("burn", "━", "thrust")] * any(phase.plan.arcs for phase in phases)
            entries += _LASER_LEGEND * any(phase.display.orbits for phase in phases)
        self._legend.setText(legend_text(entries, dark=True))
