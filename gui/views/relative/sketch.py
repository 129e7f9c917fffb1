"""What the relative view draws straight from the document: the design, and the handles that change it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from core.formats.scenario.editing import KeyPath
from core.numerics import Array
from core.plan import Ellipse
from gui.model.workspace import Workspace

_AROUND = np.linspace(0.0, 2.0 * math.pi, 121)
_FINE = np.radians(np.arange(0.0, 360.0, 0.5))
Changes = dict[KeyPath, Any]


@dataclass(frozen=True, eq=False)
class Handle:
    """`axis` is the plot's vertical one: 0 radial, 2 cross-track. `drag` takes the pointer's y and height."""

    name: str
    axis: int
    position: Array
    symbol: str
    drag: Callable[[float, float], Changes]
    anchor: tuple[float, float] = (0.5, 1.15)
    labelled: bool = True


@dataclass(eq=False)
class Sketch:
    """`path` holds RTN positions (n, 3)."""

    path: Array = field(default_factory=lambda: np.zeros((0, 3)))
    handles: list[Handle] = field(default_factory=list)
    ellipse: Ellipse | None = None


def tidy(value: float, scale: float) -> float:
    """A dragged length, rounded to about a thousandth of the picture's scale."""
    digits = 2 - math.floor(math.log10(max(scale, 1e-3)))
    return round(float(value), digits) if digits > 0 else int(round(value, digits))


def sketch_of(workspace: Workspace, index: int) -> Sketch:
    phases: list[Any] = workspace.document.scenario.phase
    # A fly-around without an entry of its own is on the ellipse of the phase before it.
    while index and _stays(phases[index]) and _ends_on_ellipse(phases[index - 1]):
        index -= 1
    phase, flown = phases[index], workspace.phase_result(index)
    planned = flown.plan.ellipse if flown else None
    if getattr(phase, "ellipse", None) is not None:
        path: KeyPath = ("phase", index, "ellipse")
        return _ellipse_sketch(
            _designed(phase.ellipse, planned), lambda values: {(*path, k): v for k, v in values.items()}
        )
    if planned is not None and phase.kind == "flyaround" and planned.semi_major_m > 1e-3:
        return _ellipse_sketch(planned, lambda values: _first_drag(index, phase, planned, values))
    return Sketch(handles=_point_handles_of(phase, ("phase", index)))


def _point_handles_of(phase: Any, path: KeyPath) -> list[Handle]:
    for key, name in (("hold_m", "hold point"), ("at_m", "hold point"), ("cusp_m", "cusp")):
        if getattr(phase, key, None) is not None:
            return point_handles(name, (*path, key), getattr(phase, key))
    if phase.kind == "hop":
        points = enumerate(waypoint.to_m for waypoint in phase.waypoints)
        return [
            h
            for k, point in points
            for h in point_handles(f"waypoint {k + 1}", (*path, "waypoints", k, "to_m"), point)
        ]
    if phase.kind in ("vbar", "rbar"):
        last = len(phase.legs) - 1
        first = last if getattr(phase, "profile", "") == "fastest-safe" else 0
        return [_leg_handle(phase, (*path, "legs", k, "to_m"), k) for k in range(first, last + 1)]
    if phase.kind == "circle":
        size = phase.radius_m

        def resize(y: float, _: float) -> Changes:
            return {(*path, "radius_m"): max(tidy(abs(y), size), 1)}

        return [Handle("radius", 0, np.array([0.0, size, 0.0]), "s", resize, (-0.1, 1.0))]
    return []


def _leg_handle(phase: Any, path: KeyPath, k: int) -> Handle:
    """It slides along the axis, and stays on its side of the target."""
    along, end = phase.kind == "vbar", phase.legs[k].to_m
    name = "end" if k == len(phase.legs) - 1 else f"switch {k + 1}"

    def slide(y: float, x: float) -> Changes:
        place = y if along else x
        return {path: tidy(place, abs(place)) if place * end >= 0.0 else end}

    anchor = (0.5, 1.15 + 0.8 * (k % 2)) if along else (-0.2, 0.5)
    return Handle(name, 0, end * np.eye(3)[int(along)], "s", slide, anchor)


def _stays(phase: Any) -> bool:
    return (
        phase.kind == "flyaround"
        and phase.ellipse is None
        and phase.centre_m is None
        and phase.entry in ("auto", "none")
    )


def _ends_on_ellipse(phase: Any) -> bool:
    return phase.kind == "flyaround" or getattr(phase, "ellipse", None) is not None


def _designed(spec: Any, planned: Ellipse | None) -> Ellipse:
    """The document's ellipse, with the planner's last choice of whatever it leaves out."""
    size, psi = spec.cross_track()
    base = planned or Ellipse(semi_major_m=0.0)
    return replace(
        base,
        semi_major_m=spec.semi_major_m,
        cross_track_m=size,
        offset_m=spec.offset_m,
        phase=base.phase if spec.phase_deg is None else math.radians(spec.phase_deg),
        cross_track_phase=base.cross_track_phase if psi is None else psi,
    )


def _first_drag(index: int, phase: Any, ellipse: Ellipse, values: dict[str, Any]) -> Changes:
    """One impulse can move only the centre; any other drag makes the ellipse a given one."""
    if "offset_m" in values:
        return {("phase", index, "centre_m"): values["offset_m"]}
    lengths = {
        key: tidy(getattr(ellipse, key), ellipse.semi_major_m)
        for key in ("semi_major_m", "cross_track_m", "offset_m")
    }
    return {("phase", index, "ellipse"): lengths | values}


def point_handles(name: str, path: KeyPath, point: list[float]) -> list[Handle]:
    scale = max(float(np.linalg.norm(point)), 10.0)

    def handle(axis: int) -> Handle:
        def drag(y: float, height: float) -> Changes:
            moved = [point[0], tidy(y, scale), point[2]]
            moved[axis] = tidy(height, scale) if abs(height) > 0.02 * scale else 0  # it snaps to the V-bar
            return {path: moved}

        return Handle(name, axis, np.array(point, float), "s", drag, labelled=axis == 0)

    return [handle(0), handle(2)]


def _ellipse_sketch(ellipse: Ellipse, write: Callable[[dict[str, Any]], Changes]) -> Sketch:
    size, centre = ellipse.semi_major_m, ellipse.offset_m
    side = 1.0 if math.sin(ellipse.phase) >= 0.0 else -1.0  # keeps the size handle away from the phase's
    upper = _FINE[np.cos(_FINE) >= 0.0]
    crest = upper[np.abs(np.cos(upper + ellipse.cross_track_phase)).argmax()]

    def turn(y: float, x: float) -> Changes:
        around = ellipse.positions(_FINE)
        bearings = np.angle((around[:, 0] + 1j * (around[:, 1] - centre)) * complex(x, centre - y))
        return write({"phase_deg": round(math.degrees(_FINE[abs(bearings).argmin()]), 1)})

    def resize(y: float, _: float) -> Changes:
        return write({"semi_major_m": max(tidy(abs(y - centre), size), 1)})

    def shift(y: float, _: float) -> Changes:
        return write({"offset_m": tidy(y, size) if abs(y) > 0.02 * size else 0})

    def tilt(y: float, z: float) -> Changes:
        psi = math.degrees(math.asin(min(max((y - centre) / size, -1.0), 1.0))) + 180.0 * (z < 0.0)
        return write({"cross_track_m": tidy(abs(z), size), "cross_track_phase_deg": round(psi % 360.0, 1)})

    handles = [
        Handle("centre", 0, np.array([0.0, centre, 0.0]), "+", shift, (0.5, -0.15)),
        Handle("size", 0, np.array([0.0, centre + side * size, 0.0]), "s", resize, (0.5 - 0.7 * side, 1.0)),
        Handle("phase", 0, ellipse.positions(ellipse.phase), "o", turn),
        Handle("cross-track", 2, ellipse.positions(crest), "d", tilt),
    ]
    return Sketch(ellipse.positions(_AROUND), handles, ellipse)
