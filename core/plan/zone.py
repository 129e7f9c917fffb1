"""Volumes around the target: the keep-out zone and the approach cone."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from core.numerics import Array, kernel, vector

_AROUND = np.linspace(0.0, 2.0 * math.pi, 49)
_GAP = np.full((1, 3), np.nan)


@kernel
def signed_distance(x: float, y: float, z: float, half: Array, is_box: bool) -> float:
    """Distance from a box or an ellipsoid with these half-sizes; negative inside."""
    if is_box:
        dx, dy, dz = abs(x) - half[0], abs(y) - half[1], abs(z) - half[2]
        return math.sqrt(max(dx, 0.0) ** 2 + max(dy, 0.0) ** 2 + max(dz, 0.0) ** 2) + min(
            max(dx, dy, dz), 0.0
        )
    a, b, c = half[0], half[1], half[2]
    if a == b and b == c:
        return math.sqrt(x * x + y * y + z * z) - a
    level = math.sqrt((x / a) ** 2 + (y / b) ** 2 + (z / c) ** 2)
    if level <= 1.0:
        return (level - 1.0) * min(a, b, c)
    # The nearest point is a² x / (t + a²), and so on. Newton's method on 1/level rises to t from below.
    t = 0.0
    for _ in range(30):
        p, q, r = (a * x / (t + a * a)) ** 2, (b * y / (t + b * b)) ** 2, (c * z / (t + c * c)) ** 2
        total = p + q + r
        t += total * (math.sqrt(total) - 1.0) / (p / (t + a * a) + q / (t + b * b) + r / (t + c * c))
        if total < 1.0 + 1e-9:
            break
    return t * math.sqrt((x / (t + a * a)) ** 2 + (y / (t + b * b)) ** 2 + (z / (t + c * c)) ** 2)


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
        points = vector(states[..., :3])
        return _signed_distances(points.reshape(-1, 3), self.half_m, self.is_box).reshape(points.shape[:-1])

    def outline(self) -> Array:
        """A wire frame, as one line broken by NaN."""
        if self.is_box:
            corners = [np.array(signs) for signs in itertools.product((-1.0, 1.0), repeat=3)]
            wires = [
                np.array(pair) for pair in itertools.combinations(corners, 2) if pair[0] @ pair[1] == 1.0
            ]
        else:
            ring = np.column_stack([np.cos(_AROUND), np.sin(_AROUND), np.zeros_like(_AROUND)])
            wires = [np.roll(ring, shift, axis=1) for shift in range(3)]
        return broken_line(wires) * self.half_m


@dataclass(frozen=True, eq=False)
class Cone:
    """A corridor with its apex at the target, about an RTN axis."""

    axis: Array
    half_angle: float
    length_m: float

    def angles(self, states: Array) -> Array:
        """The line of sight's angle from the axis; zero beyond the cone's length, and at the apex."""
        along = states[..., :3] @ self.axis
        aside = np.linalg.norm(states[..., :3] - along[..., None] * self.axis, axis=-1)
        distance = np.hypot(along, aside)
        return np.where((distance <= self.length_m) & (distance > 0.05), np.arctan2(aside, along), 0.0)

    def outline(self) -> Array:
        across = np.outer(np.cos(_AROUND), np.roll(self.axis, 1)) + np.outer(
            np.sin(_AROUND), np.roll(self.axis, 2)
        )
        rim = self.length_m * (math.cos(self.half_angle) * self.axis + math.sin(self.half_angle) * across)
        return broken_line([rim, *(np.array([np.zeros(3), point]) for point in rim[:-1:12])])


def broken_line(pieces: list[Array]) -> Array:
    """Pieces (n, 3) as one array, with a NaN row after each."""
    return np.concatenate([_GAP, *(part for piece in pieces for part in (piece, _GAP))])
