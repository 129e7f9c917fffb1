"""The ground track over a map, for machines without OpenGL."""

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray

from core.numerics import Array
from core.orbit.sky import rotation_gcrs_to_earth
from core.plan import MissionResult
from core.plan.tracks import states_at, sun_direction
from gui.app.language import tr
from gui.app.theme import colour
from gui.model.workspace import Workspace
from gui.views.legs import shown_burn_times
from gui.views.plotting import Canvas

# The track is drawn for this long on each side of the cursor, which makes about one low revolution.
_HALF_SPAN_S = 3000.0
_TRACK_POINTS = 200
# The symbols by their colours' roles. The star is the point under the Sun.
_SYMBOLS = {"burn": "t1", "warning": "star", "target": "o", "chaser": "o"}
# The picture's value that is drawn at full brightness.
_WHITE_LEVEL = 200


def _on_map(epoch: str, times: Array, positions: Array) -> tuple[Array, Array]:
    """The longitudes and geocentric latitudes, in degrees, of inertial positions or states."""
    x, y, z = np.einsum("nij,nj->in", rotation_gcrs_to_earth(epoch, times), positions[:, :3])
    return np.degrees(np.arctan2(y, x)), np.degrees(np.arctan2(z, np.hypot(x, y)))


class GroundTrack(Canvas):
    """`marks` go by their colours' roles."""

    def __init__(self, workspace: Workspace, picture: NDArray[np.uint8]) -> None:
        super().__init__()
        self._workspace = workspace
        plot = self.add_plot(0, 0)
        plot.setLabels(left=tr("Latitude (°)"), bottom=tr("Longitude (°)"))
        plot.setLimits(xMin=-180, xMax=180, yMin=-90, yMax=90)
        halved_from_the_south = picture[::-2, ::2]
        world = (-180, -90, 360, 180)
        plot.addItem(
            pg.ImageItem(halved_from_the_south, axisOrder="row-major", rect=world, levels=(0, _WHITE_LEVEL))
        )
        plot.setRange(xRange=(-180, 180), yRange=(-90, 90), padding=0)
        self._tracks = {
            role: pg.PlotCurveItem(pen=colour(role, dark=True), antialias=True)
            for role in ("target", "chaser")
        }
        self.marks = {
            role: pg.ScatterPlotItem(symbol=symbol, size=10, brush=colour(role, dark=True))
            for role, symbol in _SYMBOLS.items()
        }
        for item in (*self._tracks.values(), *self.marks.values()):
            plot.addItem(item, ignoreBounds=True)
        workspace.cursor_moved.connect(self._draw)
        self._draw()

    def _draw(self) -> None:
        for item in (*self._tracks.values(), *self.marks.values()):
            item.setData([], [])
        result = self._workspace.result
        if result is None:
            return
        t_s = self._workspace.time
        target, chaser = states_at(result, t_s)
        for role, position in (
            ("target", target),
            ("chaser", chaser),
            ("warning", sun_direction(result, t_s)),
        ):
            self.marks[role].setData(*_on_map(result.epoch, np.array([t_s]), position[None]))
        self._draw_flight(result, t_s)

    def _draw_flight(self, result: MissionResult, t_s: float) -> None:
        flight = result.flight
        if flight is None:
            return
        burn_times = np.array(shown_burn_times(self._workspace))
        self.marks["burn"].setData(*_on_map(result.epoch, burn_times, flight.chaser.states(burn_times)))
        start_s = max(t_s - _HALF_SPAN_S, 0.0)
        end_s = min(t_s + _HALF_SPAN_S, result.duration_s)
        times = np.linspace(start_s, end_s, _TRACK_POINTS)
        for role, trajectory in (("target", flight.target), ("chaser", flight.chaser)):
            longitude, latitude = _on_map(result.epoch, times, trajectory.states(times))
            stays_on_the_map = abs(np.diff(longitude)) < 180.0
            self._tracks[role].setData(longitude, latitude, connect=np.append(stays_on_the_map, False))
