"""The 3D globe, in the inertial frame and in Earth radii."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QImage, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget
from vispy import scene

from core.numerics import Array, norm
from core.orbit import EARTH_RADIUS
from core.orbit.rtn import rtn_axes
from core.orbit.sky import rotation_gcrs_to_earth
from core.plan import MissionResult
from core.plan.tracks import orbit_ring, states_at, sun_direction
from gui.app.language import tr
from gui.app.theme import SPACE, colour
from gui.model.jobs import soon
from gui.model.workspace import Workspace
from gui.phases.shared.stroke import Stroke
from gui.views.globe.earth_visual import EarthVisual
from gui.views.globe.overlays import overlays_at
from gui.views.legs import shown_burn_times

_REDRAW_DELAY_MS = 5
_DEGREES_PER_PIXEL = 0.4
_ZOOM_PER_WHEEL_UNIT = 0.999
# The camera's scale is the height of the view, in Earth radii.
_FIRST_SCALE = 2.8
_SCALE_LIMITS = (0.01, 1e3)
_FOLLOWING_SCALE_LIMITS = (0.05, 1.0)
# The view's height and depth over the largest orbit's radius, and its height over the range when following.
_HEIGHT_PER_RADIUS = 2.25
_DEPTH_PER_RADIUS = 20.0
_HEIGHT_PER_RANGE = 4.0
# The line towards the Sun ends at this share of the view's height.
_SUN_LINE_SHARE = 0.6
# In RTN: the direction from which a body is looked at, above it and to one side of its orbit.
_OVER_THE_SHOULDER = np.array([1.0, 0.0, 0.8])
_CATALOGUE_COLOUR = (1.0, 1.0, 1.0, 0.7)


class _Mark(NamedTuple):
    """A symbol of vispy's at an inertial position in metres."""

    position: Array
    role: str
    symbol: str
    pixels: int


class Globe(QWidget):
    """Each orbit is the osculating one at the time cursor.

    It is rendered off screen and shown as an image. An OpenGL widget in the window would send every other
    view's repaint through OpenGL as well, which makes drags several times slower without a graphics card.
    """

    def __init__(self, workspace: Workspace, picture: NDArray[np.uint8]) -> None:
        super().__init__()
        self._workspace = workspace
        self._image: QImage | None = None
        self._pointer = QPointF()
        self._framed_target: Array | None = None
        self._is_following = False
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setToolTip(tr("Drag to turn, scroll to zoom"))

        self.canvas = scene.SceneCanvas(app="pyside6", bgcolor=SPACE)
        self.canvas.native.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self.canvas.native.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.destroyed.connect(self.canvas.native.deleteLater)
        view = self.canvas.central_widget.add_view()
        self._camera = scene.TurntableCamera(fov=0.0, scale_factor=_FIRST_SCALE, center=(0, 0, 0))
        view.camera = self._camera
        self._earth = scene.visuals.create_visual_node(EarthVisual)(picture, parent=view.scene)
        self._lines = scene.visuals.Line(np.zeros((2, 3)), connect="segments", width=1.5, parent=view.scene)
        self._catalogue = scene.visuals.Markers(parent=view.scene)
        self._marks = scene.visuals.Markers(parent=view.scene)
        self._marks.set_data(np.zeros((1, 3)))

        workspace.cursor_moved.connect(soon(self, self._draw, _REDRAW_DELAY_MS))
        self._draw()

    def follow(self, is_following: bool) -> None:
        """Zoom in on the target and stay with it, or go back to the whole Earth."""
        self._is_following = is_following
        self._framed_target = None
        self._draw()
        result = self._workspace.result
        if is_following and result is not None:
            target, chaser = states_at(result, self._workspace.time)
            self._look_from(_OVER_THE_SHOULDER @ rtn_axes(target))
            scale = _HEIGHT_PER_RANGE * norm((chaser - target)[:3]) / EARTH_RADIUS
            self._camera.scale_factor = float(np.clip(scale, *_FOLLOWING_SCALE_LIMITS))

    def paintEvent(self, event: QPaintEvent) -> None:
        surface = self.canvas.native
        if self._image is None or surface.size() != self.size():
            surface.resize(self.size())
            surface.show()
            self._image = surface.grabFramebuffer().convertToFormat(QImage.Format.Format_RGB32)
        with QPainter(self) as painter:
            painter.drawImage(self.rect(), self._image)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pointer = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        moved = event.position() - self._pointer
        self._pointer = event.position()
        self._camera.orbit(-_DEGREES_PER_PIXEL * moved.x(), _DEGREES_PER_PIXEL * moved.y())
        self._render_again()

    def wheelEvent(self, event: QWheelEvent) -> None:
        scale = self._camera.scale_factor * _ZOOM_PER_WHEEL_UNIT ** event.angleDelta().y()
        self._camera.scale_factor = float(np.clip(scale, *_SCALE_LIMITS))
        self._render_again()

    def _render_again(self) -> None:
        self._image = None
        self.update()

    def _draw(self) -> None:
        workspace = self._workspace
        result = workspace.result
        self._render_again()
        self._draw_catalogue()
        # A tour has no bodies until it is flown.
        has_bodies = result is not None and (bool(result.phases) or workspace.document.scenario.tour is None)
        self._lines.visible = has_bodies
        self._marks.visible = has_bodies
        if result is None:
            return

        t_s = workspace.time
        target, chaser = states_at(result, t_s)
        sun = sun_direction(result, t_s)
        orbits = [Stroke(orbit_ring(target), "target"), Stroke(orbit_ring(chaser), "chaser")]
        if self._framed_target is None or not np.array_equal(self._framed_target, result.initial_target):
            self._frame(result, orbits, sun)
        if self._is_following:
            self._camera.center = tuple(target[:3] / EARTH_RADIUS)
        self._earth.orient(rotation_gcrs_to_earth(result.epoch, t_s), sun)

        sun_line = EARTH_RADIUS * np.outer([1.0, _SUN_LINE_SHARE * self._camera.scale_factor], sun)
        self._show_lines([*orbits, Stroke(sun_line, "warning"), *overlays_at(result, t_s)])
        burns = (
            result.flight.chaser.states(shown_burn_times(workspace)) if result.flight else np.zeros((0, 6))
        )
        marks = [_Mark(state[:3], "burn", "triangle_up", 12) for state in burns]
        self._show_marks([*marks, _Mark(chaser[:3], "chaser", "o", 9), _Mark(target[:3], "target", "o", 12)])

    def _draw_catalogue(self) -> None:
        result = self._workspace.result
        tracks = self._workspace.tracks
        if result is None or not result.catalogue or tracks is None or tracks.catalogue_ages is None:
            self._catalogue.visible = False
            return
        positions = result.catalogue.cloud(tracks.catalogue_ages + self._workspace.time)
        self._catalogue.set_data(
            positions / EARTH_RADIUS, face_color=_CATALOGUE_COLOUR, size=2.5, edge_width=0
        )
        self._catalogue.visible = True

    def _show_lines(self, strokes: list[Stroke]) -> None:
        """They are one visual of separate segments, so each inner point ends one and begins the next."""
        segments = [np.repeat(stroke.points, 2, axis=0)[1:-1] for stroke in strokes]
        colours = [_rgba(stroke.role) for stroke in strokes]
        self._lines.set_data(
            np.concatenate(segments) / EARTH_RADIUS,
            color=np.repeat(colours, [len(ends) for ends in segments], axis=0),
        )

    def _show_marks(self, marks: list[_Mark]) -> None:
        """A later mark covers an earlier one at the same place."""
        self._marks.set_data(
            np.array([mark.position for mark in marks]) / EARTH_RADIUS,
            face_color=np.array([_rgba(mark.role) for mark in marks]),
            symbol=[mark.symbol for mark in marks],
            size=np.array([mark.pixels for mark in marks]),
            edge_width=0,
        )
        self._marks.set_gl_state("translucent", depth_func="lequal")

    def _frame(self, result: MissionResult, orbits: list[Stroke], sun: Array) -> None:
        """Hold both orbits. Look at the first state that a phase points out, or else at the day side."""
        self._framed_target = result.initial_target
        pointed_out = [state for phase in result.phases for state in phase.display.orbits.values()]
        if pointed_out:
            self._look_from(_OVER_THE_SHOULDER @ rtn_axes(pointed_out[0]))
        else:
            self._look_from(_oblique_view(result.initial_target, sun))
        radius = max(float(np.linalg.norm(orbit.points, axis=1).max()) for orbit in orbits) / EARTH_RADIUS
        self._camera.set_state(scale_factor=_HEIGHT_PER_RADIUS * radius, center=(0, 0, 0))
        self._camera.depth_value = _DEPTH_PER_RADIUS * radius

    def _look_from(self, direction: Array) -> None:
        x, y, z = direction
        self._camera.azimuth = np.degrees(np.arctan2(x, -y))
        self._camera.elevation = np.degrees(np.arctan2(z, np.hypot(x, y)))


def _oblique_view(target: Array, sun: Array) -> Array:
    """A direction to the north and to one side of the Sun: the side from which the orbit looks most open."""
    east = np.array([-sun[1], sun[0], 0.0])
    north = np.array([0.0, 0.0, 1.0])
    sides = [0.7 * sun + 0.8 * side * east + 0.45 * north for side in (1.0, -1.0)]
    _, _, orbit_normal = rtn_axes(target)
    return max(sides, key=lambda side: abs(side @ orbit_normal))


def _rgba(role: str) -> tuple[float, float, float, float]:
    shade = colour(role, dark=True)
    return shade.redF(), shade.greenF(), shade.blueF(), shade.alphaF()
