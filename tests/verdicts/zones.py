"""The judge's own geometry of keep-out zones."""

import math

import numpy as np

from tests.verdicts.replay import norm

_BISECTIONS = 24  # the clearance errs by the square of the error in the normal
_TINY = 1e-30  # keeps a direction finite at the centre
_HALF_ANGLE_DEG = 10.0
_PORT_RADIUS_M = 0.5
_LENGTH_ALLOWANCE_M = 1.0


class Sphere:
    """With no radius, its clearance is the range."""

    exact_inside = True

    def __init__(self, radius):
        self.radius = radius

    def clearance(self, points):
        """Return the distances of RTN points (..., 3) from the surface; negative inside."""
        return norm(points) - self.radius

    def support(self, points):
        """Return unit normals n and offsets h of planes that face the points, with clearance ≥ n·p − h."""
        return points / (norm(points)[..., None] + _TINY), self.radius


class Box:
    exact_inside = True

    def __init__(self, half):
        self.half = np.array(half, dtype=float)

    def clearance(self, points):
        excess = abs(points) - self.half
        return norm(np.maximum(excess, 0.0)) + np.minimum(excess.max(axis=-1), 0.0)

    def support(self, points):
        excess = abs(points) - self.half
        outside = excess.max(axis=-1, keepdims=True) > 0.0
        weights = np.where(outside, np.maximum(excess, 0.0), np.eye(3)[excess.argmax(axis=-1)])
        normals = np.copysign(weights, points) / norm(weights)[..., None]
        return normals, abs(normals) @ self.half


class Ellipsoid:
    """Inside it, only the sign of the clearance is exact."""

    exact_inside = False

    def __init__(self, half):
        self.half = np.array(half, dtype=float)

    def clearance(self, points):
        normals, offsets = self.support(points)
        return (normals * points).sum(axis=-1) - offsets

    def support(self, points):
        """The nearest point is a²p / (a² + t), where t ≥ 0 is the multiplier that puts it on the surface."""
        squares = self.half**2
        scaled = points * self.half
        low = np.maximum(norm(scaled) - squares.max(), 0.0)
        high = np.maximum(norm(scaled) - squares.min(), 0.0)
        for _ in range(_BISECTIONS):
            middle = 0.5 * (low + high)
            beyond = norm(scaled / (squares + middle[..., None])) > 1.0
            low = np.where(beyond, middle, low)
            high = np.where(beyond, high, middle)
        normals = points / (squares + low[..., None]) + _TINY
        normals /= norm(normals)[..., None]
        return normals, norm(normals * self.half)


class Corridor:
    """A cone that has the port's radius at the target, and is cut off as far behind it."""

    def __init__(self, keep_out):
        keys = keep_out["corridor"]
        self.axis = axis_of(keys["axis"])
        self.half_angle = math.radians(keys.get("half_angle_deg", _HALF_ANGLE_DEG))
        self.port_m = keys.get("port_radius_m", _PORT_RADIUS_M)
        reach = float(zone_of(keep_out).support(1e9 * self.axis)[1])
        self.length_m = keys.get("length_m", 2 * reach)

    def depth(self, points):
        """Return how far inside the walls RTN points (..., 3) are; negative outside."""
        along = points @ self.axis
        aside = norm(np.cross(points, self.axis))
        from_wall = along * math.sin(self.half_angle) - (aside - self.port_m) * math.cos(self.half_angle)
        return np.minimum(from_wall, along + self.port_m)

    def exemption(self, points):
        """Return a margin that is positive where a failure need not be passively safe."""
        return np.minimum(self.depth(points), self.length_m + _LENGTH_ALLOWANCE_M - norm(points))


def axis_of(name):
    """Return the unit vector of a name such as "-T"."""
    return np.eye(3)["RTN".index(name[1])] * int(name[0] + "1")


def zone_of(keep_out):
    """Return the whole zone of a scenario's keep_out table, with no corridor cut from it."""
    ((key, size),) = (item for item in keep_out.items() if item[0] != "corridor")
    return {"sphere_m": Sphere, "box_half_m": Box, "ellipsoid_half_m": Ellipsoid}[key](size)
