"""The Earth view: the globe, or a ground track where there is no OpenGL."""

import functools
import os

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QImage, QOpenGLContext
from PySide6.QtWidgets import QHBoxLayout, QLabel, QVBoxLayout, QWidget

import resources
from gui.theme import SPACE, plain_label, tool_button
from gui.views.plotting import legend_text
from gui.workspace import Workspace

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
    image = QImage(str(resources._FOLDER / "earth.jpg")).convertToFormat(QImage.Format.Format_RGB888)
    return np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 3).copy()


class EarthView(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        self.picture: QWidget
        if _has_opengl():
            from gui.views.globe import Globe

            self.picture = Globe(workspace, _earth_picture())
        else:
            from gui.views.ground_track import GroundTrack

            self.picture = GroundTrack(workspace, _earth_picture())
            layout.addWidget(
                plain_label("OpenGL is not available, so a ground track stands in for the globe.")
            )
        self._legend, header = QLabel(), QHBoxLayout()
        self._legend.setWordWrap(True)
        self._legend.setStyleSheet(f"background: {SPACE}; color: white; padding: 3px")
        header.addWidget(self._legend, 1)
        if hasattr(self.picture, "follow"):
            self.follow = tool_button("Follow", "Zoom in on the target and stay with it", checkable=True)
            self.follow.toggled.connect(self.picture.follow)
            header.addWidget(self.follow)
        layout.insertLayout(0, header)
        self._workspace = workspace
        workspace.result_changed.connect(self._show_legend)
        self._show_legend()
        layout.addWidget(self.picture, 1)
        self.setMinimumSize(240, 200)

    def _show_legend(self) -> None:
        phases = self._workspace.result.phases if self._workspace.result else ()
        entries = list(_LEGEND)
        if hasattr(self.picture, "follow"):
            entries += [("muted", "•", "catalogue")] * bool(
                self._workspace.result and self._workspace.result._catalogue
            )
            entries += [("burn", "━", "thrust")] * any(phase.plan.arcs for phase in phases)
            entries += _LASER_LEGEND * any(phase._display.orbits for phase in phases)
        self._legend.setText(legend_text(entries, dark=True))
