"""Volumes around the target: the keep-out zone, a docking corridor through it, and the approach cone."""

import itertools
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from core.numerics import Array, kernel, vector

_AROUND = np.linspace(0.0, 2.0 * math.pi, 49)
_GAP = np.full((1, 3), np.nan)

# A zone as kernels take it: three half-sizes and a flag, then its corridor's axis, angle and port.
HALF, IS_BOX, HAS_CORRIDOR, AXIS, SIN, COS, PORT = 0, 3, 4, 5, 8, 9, 10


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
def solid_distance(x: float, y: float, z: float, shape: Array) -> float:
    """The distance from a zone's box or ellipsoid; negative inside. It is convex."""
    if shape[IS_BOX]:
        return _box_distance(x, y, z, shape)
    a, b, c = shape[HALF], shape[HALF + 1], shape[HALF + 2]
    if a == b and b == c:
        return math.sqrt(x * x + y * y + z * z) - a
    return _ellipsoid_distance(x, y, z, a, b, c)


@kernel
def corridor_depth(x: float, y: float, z: float, shape: Array) -> float:
    """How far inside a zone's corridor a point is; −∞ if there is none. It is concave."""
    if not shape[HAS_CORRIDOR]:
        return -math.inf
    along = x * shape[AXIS] + y * shape[AXIS + 1] + z * shape[AXIS + 2]
    aside = math.sqrt(max(x * x + y * y + z * z - along * along, 0.0))
    return min(along * shape[SIN] + (shape[PORT] - aside) * shape[COS], along + shape[PORT])


@kernel
def _clearances(points: Array, shape: Array) -> Array:
    result = np.empty(len(points))
    for k in range(len(points)):
        x, y, z = points[k, 0], points[k, 1], points[k, 2]
        result[k] = max(solid_distance(x, y, z, shape), corridor_depth(x, y, z, shape))
    return result


@dataclass(frozen=True, eq=False)
class Zone:
    """A box or an ellipsoid, centred on the target and aligned with RTN, less its corridor if it has one."""

    half_m: Array
    is_box: bool = False
    corridor: "Cone | None" = None

    @cached_property
    def shape(self) -> Array:
        """The zone as kernels take it."""
        shape = np.zeros(PORT + 1)
        shape[HALF : HALF + 3] = self.half_m
        shape[IS_BOX] = self.is_box
        if self.corridor is not None:
            shape[HAS_CORRIDOR] = True
            shape[AXIS : AXIS + 3] = self.corridor.axis
            shape[SIN] = math.sin(self.corridor.half_angle)
            shape[COS] = math.cos(self.corridor.half_angle)
            shape[PORT] = self.corridor.port_m
        return shape

    @cached_property
    def solid(self) -> "Zone":
        """The zone without its corridor."""
        return replace(self, corridor=None)

    def clearance(self, states: Array) -> Array:
        """The distance from it of RTN states or positions; negative inside."""
        points = vector(states[..., :3])
        return _clearances(points.reshape(-1, 3), self.shape).reshape(points.shape[:-1])

    def reach(self, directions: Array) -> Array:
        """How far the solid goes along unit vectors (..., 3): the plane there has all of it on one side."""
        if self.is_box:
            return abs(directions) @ self.half_m
        return np.asarray(np.linalg.norm(directions * self.half_m, axis=-1))

    def outline(self) -> Array:
        """A wire frame, as one line broken by NaN."""
        if self.is_box:
            corners = np.array(list(itertools.product((-1.0, 1.0), repeat=3)))
            pairs = itertools.combinations(corners, 2)
            wires = [np.array([one, other]) for one, other in pairs if np.count_nonzero(one != other) == 1]
        else:
            ring = np.column_stack([np.cos(_AROUND), np.sin(_AROUND), np.zeros_like(_AROUND)])
            wires = [np.roll(ring, shift, axis=1) for shift in range(3)]
        solid = broken_line(wires) * self.half_m
        return solid if self.corridor is None else np.concatenate([solid, self.corridor.outline()])


# The target's centre. The clearance from it is the range.
POINT = Zone(np.zeros(3))


@dataclass(frozen=True, eq=False)
class Cone:
    """A corridor that opens from the target about an RTN axis. At the target its radius is `port_m`."""

    axis: Array
    half_angle: float
    length_m: float
    port_m: float = 0.0

    def depths(self, positions: Array) -> Array:
        """How far inside its walls RTN positions are, whatever their range; negative outside."""
        along = positions @ self.axis
        aside = np.linalg.norm(positions - along[..., None] * self.axis, axis=-1)
        from_wall = along * math.sin(self.half_angle) + (self.port_m - aside) * math.cos(self.half_angle)
        return np.minimum(from_wall, along + self.port_m)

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


def axis_vector(name: str) -> Array:
    """The unit vector of an RTN axis that is given as a sign and a letter, such as "-T"."""
    return np.eye(3)["RTN".index(name[1])] * (-1.0 if name.startswith("-") else 1.0)


def broken_line(pieces: list[Array]) -> Array:
    """Pieces (n, 3) as one array, with a NaN row after each."""
    return np.concatenate([_GAP, *(part for piece in pieces for part in (piece, _GAP))])
