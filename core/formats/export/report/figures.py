"""Pictures of the flight: the relative motion, and the chaser's orbits. Lengths on the page are in points."""

import math
from typing import Any

import numpy as np
from reportlab.graphics.shapes import Circle, Drawing
from reportlab.lib.colors import HexColor

from core.formats.export.report import drawing as ink
from core.formats.export.report.charts import chart_figure
from core.formats.export.report.text import WIDTH
from core.messages import Message
from core.numerics import Array
from core.orbit import EARTH_RADIUS
from core.orbit.rtn import rtn_axes
from core.plan import MissionResult, PhaseResult
from core.plan.charts import Chart, Curve
from core.plan.measures import drawing_times
from core.plan.tracks import orbit_ring

# Farther from the target than this, the orbit's curvature makes relative motion mean little.
_FARTHEST_RELATIVE_M = 500e3
_FARTHEST_IN_METRES = 5e3

_HEIGHT = 250.0
_CENTRE_HEIGHT = 122.0
_LARGEST_RADIUS = 106.0
_RING_POINTS = 121
_ORBITS_ON_THE_WAY = 11
_ELEVATION_DEG = 30.0
_EARTH_FILL = HexColor("#eef3f7")


def relative_figure(phase: PhaseResult) -> Any:
    """The chaser's path about the target in the orbit plane, with the keep-out zone; None if it is far."""
    flown = phase.flight.relative_positions(drawing_times(phase.flight))
    reach_m = abs(flown).max()
    if reach_m > _FARTHEST_RELATIVE_M:
        return None
    unit, scale = ("km", 1e-3) if reach_m > _FARTHEST_IN_METRES else ("m", 1.0)

    def along_track_and_radial(positions: Array) -> tuple[Array, Array]:
        return scale * positions[:, 1], scale * positions[:, 0]

    curves = [
        Curve("flown", *along_track_and_radial(flown)),
        Curve("target", np.zeros(1), np.zeros(1), style="points"),
    ]
    if phase.display.zone:
        curves.append(Curve("keep-out", *along_track_and_radial(phase.display.zone.outline()), style="limit"))
    chart = Chart(
        group="",
        title="Relative motion",
        curves=tuple(curves),
        x_label=Message("Along-track T ({unit})", unit=unit),
        y_label=Message("Radial ({unit})", unit=unit),
    )
    return chart_figure(chart, equal_scales=True)


def trajectory_figure(result: MissionResult) -> Any:
    """Two views of the chaser's orbit at the start, along the way or at each object, and at the end."""
    assert result.flight is not None
    stops = result.phases[0].plan.stops
    if stops:
        times = [stop.arrive_s for stop in stops]
    else:
        times = np.linspace(0.0, result.duration_s, _ORBITS_ON_THE_WAY + 1)[1:].tolist()
    states = [result.initial_chaser, *result.flight.chaser.states(times)]
    rings = [orbit_ring(state, _RING_POINTS) for state in states]
    drawing = Drawing(WIDTH, _HEIGHT)
    _add_view(drawing, rings, np.eye(3), WIDTH / 4, "from the north (GCRS x right, y up)")
    caption = f"from {_ELEVATION_DEG:g}° above the first orbit's plane"
    _add_view(drawing, rings, _raised_view(result.initial_chaser), 3 * WIDTH / 4, caption)
    legend = [
        ("at the start", ink.GREEN),
        ("at each object" if stops else "on the way", ink.BLUE),
        ("at the end", ink.ORANGE),
    ]
    ink.add_title(drawing, 0.0, "The chaser's orbits", legend)
    return drawing


def _raised_view(state: Array) -> Array:
    """The directions right, up and towards a viewer who is a little above the state's orbit plane."""
    radial, along_track, normal = rtn_axes(state)
    sine = math.sin(math.radians(_ELEVATION_DEG))
    cosine = math.cos(math.radians(_ELEVATION_DEG))
    return np.array([radial, sine * along_track + cosine * normal, sine * normal - cosine * along_track])


def _add_view(drawing: Any, rings: list[Array], axes: Array, centre_x: float, caption: str) -> None:
    """Add the Earth and the orbits, as seen with the rows of `axes` right, up and towards the viewer."""
    centre = np.array([centre_x, _CENTRE_HEIGHT])
    scale = _LARGEST_RADIUS / max(np.linalg.norm(ring, axis=1).max() for ring in rings)

    def add_ring(ring: Array, colour: Any, width: float) -> None:
        seen = ring @ axes.T
        is_behind_the_earth = (seen[:, 2] < 0.0) & (np.hypot(seen[:, 0], seen[:, 1]) < EARTH_RADIUS)
        seen[is_behind_the_earth] = np.nan
        drawing.add(ink.broken_line(centre + scale * seen[:, :2], colour, width))

    drawing.add(
        Circle(*centre, scale * EARTH_RADIUS, fillColor=_EARTH_FILL, strokeColor=ink.GREY, strokeWidth=0.4)
    )
    first, *between, last = rings
    for ring in between:
        add_ring(ring, ink.BLUE, 0.35)
    add_ring(first, ink.GREEN, 1.4)
    add_ring(last, ink.ORANGE, 1.4)
    drawing.add(ink.label(centre_x, 3, caption))
