"""Volumes around the target: the keep-out zone and the approach cone."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from core.numerics import Array, kernel, vector

_AROUND = np.linspace(0.0, 2.0 * math.pi, 49)
_GAP = np.full((1, 3), np.nan)


@kernel
def _box_distance(x: float, y: float, z: float, half: Array) -> float:
    beyond_x = abs(x) - half[0]
    beyond_y = abs(y) - half[1]
    beyond_z = abs(z) - half[2]
    outside = math.sqrt(max(beyond_x, 0.0) ** 2 + max(beyond_y, 0.0) ** 2 + max(beyond_z, 0.0) ** 2)
    return outside + min(max(beyond_x, beyond_y, beyond_z), 0.0)


@kernel
def _ellipsoid_distance(x: float, y: float, z: float, a: float, b: float, c: float) -> float:
    """Exact outside. Inside it is scaled to the shortest axis, and so never more than the true depth."""
    level = math.sqrt((x / a) ** 2 + (y / b) ** 2 + (z / c) ** 2)
    if level <= 1.0:
        return (level - 1.0) * min(a, b, c)
    # The nearest point is a² x / (t + a²), and so on. Newton's method on 1/level rises to t from below.
    t = 0.0
    for _ in range(30):
        p = (a * x / (t + a * a)) ** 2
        q = (b * y / (t + b * b)) ** 2
        r = (c * z / (t + c * c)) ** 2
        total = p + q + r
        t += total * (math.sqrt(total) - 1.0) / (p / (t + a * a) + q / (t + b * b) + r / (t + c * c))
        if total < 1.0 + 1e-9:
            break
    return t * math.sqrt((x / (t + a * a)) ** 2 + (y / (t + b * b)) ** 2 + (z / (t + c * c)) ** 2)


@kernel
def signed_distance(x: float, y: float, z: float, half: Array, is_box: bool) -> float:
    """The distance from a box or an ellipsoid with these half-sizes; negative inside."""
    if is_box:
        return _box_distance(x, y, z, half)
    if half[0] == half[1] and half[1] == half[2]:
        return math.sqrt(x * x + y * y + z * z) - half[0]
    return _ellipsoid_distance(x, y, z, half[0], half[1], half[2])


@kernel
def _signed_distances(points: Array, half: Array, is_box: bool) -> Array:
    result = np.empty(len(points))
    for k in range(len(points)):
        result[k] = signed_distance(points[k, 0], points[k, 1], points[k, 2], half, is_box)
    return result


@dataclass(frozen=True, eq=False)
class Zone:
    """A box or an ellipsoid, centred on the target and aligned with RTN."""

    half_m: Array
    is_box: bool = False

    def clearance(self, states: Array) -> Array:
        """The distance from it of RTN states or positions; negative inside."""
        points = vector(states[..., :3])
        return _signed_distances(points.reshape(-1, 3), self.half_m, self.is_box).reshape(points.shape[:-1])

    def outline(self) -> Array:
        """A wire frame, as one line broken by NaN."""
        if self.is_box:
            corners = np.array(list(itertools.product((-1.0, 1.0), repeat=3)))
            pairs = itertools.combinations(corners, 2)
            wires = [np.array([one, other]) for one, other in pairs if np.count_nonzero(one != other) == 1]
        else:
            ring = np.column_stack([np.cos(_AROUND), np.sin(_AROUND), np.zeros_like(_AROUND)])
            wires = [np.roll(ring, shift, axis=1) for shift in range(3)]
        return broken_line(wires) * self.half_m


# The target's centre. The clearance from it is the range.
POINT = Zone(np.zeros(3))


@dataclass(frozen=True, eq=False)
class Cone:
    """A corridor with its apex at the target, about an RTN axis."""

    axis: Array
    half_angle: float
    length_m: float

    def angles(self, states: Array) -> Array:
        """The angle between the axis and the line of sight to RTN states or positions."""
        along = states[..., :3] @ self.axis
        aside = np.linalg.norm(states[..., :3] - along[..., None] * self.axis, axis=-1)
        return np.arctan2(aside, along)

    def outline(self) -> Array:
        """The rim and four rays, as one line broken by NaN."""
        across = np.outer(np.cos(_AROUND), np.roll(self.axis, 1))
        across += np.outer(np.sin(_AROUND), np.roll(self.axis, 2))
        rim = self.length_m * (math.cos(self.half_angle) * self.axis + math.sin(self.half_angle) * across)
        return broken_line([rim, *(np.array([np.zeros(3), point]) for point in rim[:-1:12])])


def broken_line(pieces: list[Array]) -> Array:
    """Pieces (n, 3) as one array, with a NaN row after each."""
    return np.concatenate([_GAP, *(part for piece in pieces for part in (piece, _GAP))])
