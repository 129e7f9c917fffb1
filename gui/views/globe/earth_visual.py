"""The Earth as a textured sphere of unit radius, whose day side follows the Sun."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from vispy import gloo, visuals

from core.numerics import Array

# The mesh has a vertex every 5° of latitude and longitude.
_ROWS = 37
_COLUMNS = 73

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


class EarthVisual(visuals.Visual):
    """The names that begin with an underscore are those that vispy asks a subclass to fill in."""

    def __init__(self, picture: NDArray[np.uint8]) -> None:
        super().__init__(_VERTEX, _FRAGMENT)
        points, places, triangles = _sphere_mesh()
        self.shared_program["point"] = points.astype(np.float32)
        self.shared_program["place"] = places.astype(np.float32)
        self.shared_program["picture"] = gloo.Texture2D(picture, interpolation="linear")
        self._index_buffer = gloo.IndexBuffer(triangles)
        self._draw_mode = "triangles"
        self.set_gl_state(depth_test=True, blend=False, cull_face=False)
        self.orient(np.eye(3), np.array([1.0, 0.0, 0.0]))

    def orient(self, to_earth: Array, sun: Array) -> None:
        """Take the rotation from the inertial frame to the Earth's, and the inertial direction of the Sun."""
        # OpenGL reads a matrix by columns, so in the shader this one acts as its inverse.
        self.shared_program["turn"] = to_earth.astype(np.float32)
        self.shared_program["sun"] = sun.astype(np.float32)

    def _prepare_transforms(self, view: Any) -> None:
        view.view_program.vert["transform"] = view.get_transform()

    def _prepare_draw(self, view: Any) -> None:
        """Nothing changes between one drawing and the next but what `orient` sets."""


def _sphere_mesh() -> tuple[Array, Array, NDArray[np.uint32]]:
    """The vertices (n, 3), their places (n, 2) in the picture, and each triangle's three in a row."""
    down, across = np.meshgrid(np.linspace(0.0, 1.0, _ROWS), np.linspace(0.0, 1.0, _COLUMNS), indexing="ij")
    longitude = (2.0 * across - 1.0) * np.pi
    colatitude = down * np.pi
    x = np.sin(colatitude) * np.cos(longitude)
    y = np.sin(colatitude) * np.sin(longitude)
    z = np.cos(colatitude)
    north_west_corners = np.arange(_ROWS * _COLUMNS).reshape(_ROWS, _COLUMNS)[:-1, :-1].reshape(-1, 1)
    two_triangles = np.array([0, _COLUMNS, 1, 1, _COLUMNS, _COLUMNS + 1])
    return (
        np.stack([x, y, z], axis=-1).reshape(-1, 3),
        np.stack([across, down], axis=-1).reshape(-1, 2),
        (north_west_corners + two_triangles).astype(np.uint32).ravel(),
    )
