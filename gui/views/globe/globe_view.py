"""The 3D globe, in the inertial frame and in Earth radii."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QImage, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget
from vispy import gloo, scene, visuals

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
from gui.views.relative.scene import earth_extras, leg_burn_times

_VERTEX = """
attribute vec3 point;
attribute vec2 place;
uniform mat3 turn;
varying vec3 up;
varying vec2 uv;
void main() {
    up = turn * point;
    uv = place;
    gl_Position = $transform(vec4(up, 1.0));
}
"""
_FRAGMENT = """
uniform sampler2D picture;
uniform vec3 sun;
varying vec3 up;
varying vec2 uv;
void main() {
    float height = dot(normalize(up), sun);
    float light = 0.3 + 0.45 * smoothstep(-0.06, 0.08, height) + 0.45 * max(height, 0.0);
    gl_FragColor = vec4(sqrt(texture2D(picture, uv).rgb) * light, 1.0);
}
"""


class _EarthVisual(visuals.Visual):
    """A textured sphere whose day side follows the Sun."""

    def __init__(self, picture: NDArray[np.uint8]) -> None:
        super().__init__(_VERTEX, _FRAGMENT)
        rows, columns = 37, 73
        v, u = np.meshgrid(np.linspace(0.0, 1.0, rows), np.linspace(0.0, 1.0, columns), indexing="ij")
        longitude, colatitude = (2.0 * u - 1.0) * np.pi, v * np.pi
        points = [
            np.sin(colatitude) * np.cos(longitude),
            np.sin(colatitude) * np.sin(longitude),
            np.cos(colatitude),
        ]
        corners = np.arange(rows * columns).reshape(rows, columns)[:-1, :-1].reshape(-1, 1)
        faces = corners + np.array([0, columns, 1, 1, columns, columns + 1])
        program = self.shared_program
        program["point"] = np.stack(points, axis=-1).reshape(-1, 3).astype(np.float32)
        program["place"] = np.stack([u, v], axis=-1).reshape(-1, 2).astype(np.float32)
        program["picture"] = gloo.Texture2D(picture, interpolation="linear")
        self._index_buffer = gloo.IndexBuffer(faces.astype(np.uint32).ravel())
        self._draw_mode = "triangles"
        self.set_gl_state(depth_test=True, blend=False, cull_face=False)
        self.orient(np.eye(3), np.array([1.0, 0.0, 0.0]))

    def orient(self, to_earth: Array, sun: Array) -> None:
        self.shared_program["turn"] = to_earth.astype(
            np.float32
        )  # read by columns, so it acts as the inverse
        self.shared_program["sun"] = sun.astype(np.float32)

    def _prepare_transforms(self, view: Any) -> None:
        view.view_program.vert["transform"] = view.get_transform()

    def _prepare_draw(self, view: Any) -> None:
        pass


def _rgba(role: str) -> tuple[float, ...]:
    return colour(role, dark=True).getRgbF()  # type: ignore[return-value]


class Globe(QWidget):
    """Each orbit is the osculating one at the time cursor.

    It is rendered off screen and shown as an image. An OpenGL widget in the window would send every other
    view's repaint through OpenGL as well, which makes drags several times slower without a graphics card.
    """

    def __init__(self, workspace: Workspace, picture: NDArray[np.uint8]) -> None:
        super().__init__()
        self._workspace = workspace
        self.canvas = scene.SceneCanvas(app="pyside6", bgcolor=SPACE)
        self.canvas.native.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self.canvas.native.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.destroyed.connect(self.canvas.native.deleteLater)
        self._image: QImage | None = None
        self._pointer = QPointF()
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setToolTip(tr("Drag to turn, scroll to zoom"))
        view = self.canvas.central_widget.add_view()
        self._camera = view.camera = scene.TurntableCamera(fov=0.0, scale_factor=2.8, center=(0, 0, 0))
        self._earth = scene.visuals.create_visual_node(_EarthVisual)(picture, parent=view.scene)
        self._lines = scene.visuals.Line(np.zeros((2, 3)), connect="segments", width=1.5, parent=view.scene)
        self._cloud = scene.visuals.Markers(parent=view.scene)
        self._cloud.visible = False
        self._marks = scene.visuals.Markers(parent=view.scene)
        self._marks.set_data(np.zeros((1, 3)))
        self._framed_for: Array | None = None
        self.following = False
        workspace.cursor_moved.connect(soon(self, self._draw, 5))
        self._draw()

    def _repaint(self) -> None:
        self._image = None
        self.update()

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
        moved, self._pointer = event.position() - self._pointer, event.position()
        self._camera.orbit(-0.4 * moved.x(), 0.4 * moved.y())
        self._repaint()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._camera.scale_factor = min(
            max(self._camera.scale_factor * 0.999 ** event.angleDelta().y(), 0.01), 1e3
        )
        self._repaint()

    def _look_from(self, direction: Array) -> None:
        x, y, z = direction
        self._camera.azimuth = np.degrees(np.arctan2(x, -y))
        self._camera.elevation = np.degrees(np.arctan2(z, np.hypot(x, y)))

    def _frame(self, result: MissionResult, rings: list[Array], sun: Array) -> None:
        """When the target is a new one, look at a laser's beam, or else obliquely at the day side."""
        target = result.initial_target
        if self._framed_for is None or not np.array_equal(self._framed_for, target):
            self._framed_for = target
            sides = [0.7 * sun + np.array([-side * sun[1], side * sun[0], 0.45]) for side in (0.8, -0.8)]
            shots = [state for phase in result.phases for state in phase.display.orbits.values()]
            slanted = max(sides, key=lambda side: abs(side @ rtn_axes(target)[2]))
            self._look_from(np.array([1.0, 0.0, 0.8]) @ rtn_axes(shots[0]) if shots else slanted)
            reach = max(float(np.linalg.norm(ring, axis=1).max()) for ring in rings)
            self._camera.set_state(scale_factor=2.25 * reach, center=(0, 0, 0))
            self._camera.depth_value = 20.0 * reach

    def follow(self, following: bool) -> None:
        """Zoom in on the target and stay with it, or go back to the whole Earth."""
        self.following, self._framed_for = following, None
        self._draw()
        if following and (result := self._workspace.result) is not None:
            target, chaser = states_at(result, self._workspace.time)
            self._look_from(np.array([1.0, 0.0, 0.8]) @ rtn_axes(target))
            self._camera.scale_factor = min(max(4.0 * norm((chaser - target)[:3]) / EARTH_RADIUS, 0.05), 1.0)

    def _draw(self) -> None:
        result, tracks, t = self._workspace.result, self._workspace.tracks, self._workspace.time
        self._repaint()
        self._lines.visible = self._marks.visible = result is not None
        self._cloud.visible = bool(result and result.catalogue)
        if result is None or tracks is None:
            return
        if result.catalogue and tracks.catalogue_ages is not None:
            cloud = result.catalogue.cloud(tracks.catalogue_ages + t) / EARTH_RADIUS
            self._cloud.set_data(cloud, face_color=(1.0, 1.0, 1.0, 0.7), size=2.5, edge_width=0)
        if self._workspace.document.scenario.tour and not result.phases:  # it has no bodies yet
            self._lines.visible = self._marks.visible = False
        states, sun = states_at(result, t), sun_direction(result, t)
        rings = [orbit_ring(state) / EARTH_RADIUS for state in states]
        self._frame(result, rings, sun)
        self._earth.orient(rotation_gcrs_to_earth(result.epoch, t), sun)
        lines = [
            ("target", rings[0]),
            ("chaser", rings[1]),
            ("warning", np.outer([1.0, 0.6 * self._camera.scale_factor], sun)),
        ]
        marks = [("target", states[0][:3], "o", 12), ("chaser", states[1][:3], "o", 9)]
        if (flight := result.flight) is not None:
            burns = flight.chaser.states(leg_burn_times(self._workspace))
            marks += [("burn", state[:3], "triangle_up", 12) for state in burns]
            lines += [(role, points / EARTH_RADIUS) for role, points in earth_extras(result, t)]
        if self.following:
            self._camera.center = tuple(states[0][:3] / EARTH_RADIUS)
        segments = [np.repeat(points, 2, axis=0)[1:-1] for _, points in lines]
        colours = np.repeat([_rgba(role) for role, _ in lines], [len(part) for part in segments], axis=0)
        self._lines.set_data(np.concatenate(segments), color=colours)
        roles, positions, symbols, sizes = zip(*reversed(marks), strict=True)
        self._marks.set_data(
            np.array(positions) / EARTH_RADIUS,
            face_color=np.array([_rgba(role) for role in roles]),
            symbol=list(symbols),
            size=np.array(sizes),
            edge_width=0,
        )
        self._marks.set_gl_state("translucent", depth_func="lequal")
