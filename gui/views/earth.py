"""The Earth view: the globe, or a ground track where there is no OpenGL."""

import functools
import os

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QImage, QOpenGLContext
from PySide6.QtWidgets import QLabel, QVBoxLayout, QWidget

import resources
from gui.theme import SPACE, plain_label
from gui.views.plotting import legend_text
from gui.workspace import Workspace

_LEGEND = [
    ("target", "●", "target"),
    ("chaser", "●", "chaser"),
    ("burn", "▲", "burn"),
    ("warning", "━", "Sun"),
]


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
        legend = QLabel(legend_text(_LEGEND, dark=True))
        legend.setStyleSheet(f"background: {SPACE}; color: white")
        legend.setContentsMargins(4, 3, 0, 3)
        layout.insertWidget(0, legend)
        layout.addWidget(self.picture, 1)
        self.setMinimumSize(240, 200)
