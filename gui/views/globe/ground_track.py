"""The ground track over a map, for machines without OpenGL."""

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray

from core.numerics import Array
from core.orbit.sky import rotation_gcrs_to_earth
from core.plan.tracks import states_at, sun_direction
from gui.app.language import tr
from gui.app.theme import colour
from gui.model.workspace import Workspace
from gui.views.plotting import Canvas

_AROUND_S = 3000.0


def _on_map(epoch: str, times: Array, positions: Array) -> tuple[Array, Array]:
    """Longitude and geocentric latitude, in degrees."""
    x, y, z = np.einsum("nij,nj->in", rotation_gcrs_to_earth(epoch, times), positions[:, :3])
    return np.degrees(np.arctan2(y, x)), np.degrees(np.arctan2(z, np.hypot(x, y)))


class GroundTrack(Canvas):
    def __init__(self, workspace: Workspace, picture: NDArray[np.uint8]) -> None:
        super().__init__()
        self._workspace = workspace
        plot = self.add_plot(0, 0)
        plot.setLabels(left=tr("Latitude (°)"), bottom=tr("Longitude (°)"))
        plot.setLimits(xMin=-180, xMax=180, yMin=-90, yMax=90)
        plot.addItem(
            pg.ImageItem(
                picture[::-2, ::2], axisOrder="row-major", rect=(-180, -90, 360, 180), levels=(0, 200)
            )
        )
        plot.setRange(xRange=(-180, 180), yRange=(-90, 90), padding=0)
        self._lines = {
            role: pg.PlotCurveItem(pen=colour(role, dark=True), antialias=True)
            for role in ("target", "chaser")
        }
        symbols = {"burn": "t1", "warning": "star", "target": "o", "chaser": "o"}
        self.marks = {
            role: pg.ScatterPlotItem(symbol=s, size=10, brush=colour(role, dark=True))
            for role, s in symbols.items()
        }
        for item in (*self._lines.values(), *self.marks.values()):
            plot.addItem(item, ignoreBounds=True)
        workspace.cursor_moved.connect(self._draw)
        self._draw()

    def _draw(self) -> None:
        result, tracks, t = self._workspace.result, self._workspace.tracks, self._workspace.time
        for item in (*self._lines.values(), *self.marks.values()):
            item.setData([], [])
        if result is None or tracks is None:
            return
        places = dict(zip(("target", "chaser"), states_at(result, t), strict=True)) | {
            "warning": sun_direction(result, t)
        }
        for role, position in places.items():
            self.marks[role].setData(*_on_map(result.epoch, np.array([t]), position[None]))
        if (flight := result.flight) is not None:
            burns = np.array([impulse.t_s for impulse in flight.plan.impulses])
            self.marks["burn"].setData(*_on_map(result.epoch, burns, flight.chaser.states(burns)))
            times = np.linspace(max(t - _AROUND_S, 0.0), min(t + _AROUND_S, result.duration_s), 200)
            for role, line in self._lines.items():
                longitude, latitude = _on_map(result.epoch, times, getattr(flight, role).states(times))
                line.setData(longitude, latitude, connect=np.append(abs(np.diff(longitude)) < 180.0, False))
