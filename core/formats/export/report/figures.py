"""The report's drawings."""

import math
from typing import Any

import numpy as np
from reportlab.graphics.shapes import Circle, Drawing, Group, Line, PolyLine, Rect, String
from reportlab.lib.colors import HexColor, black

from core.formats.export.report.text import WIDTH
from core.numerics import Array
from core.orbit import EARTH_RADIUS
from core.orbit.constants import DAY
from core.orbit.rtn import rtn_axes
from core.plan import MissionResult, PhaseResult
from core.plan.charts import Chart, Curve
from core.plan.measures import drawing_times
from core.plan.tracks import orbit_ring

_SERIES = [HexColor(code) for code in ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#333333")]
_GREY, _FAINT, _LIMIT = HexColor("#888888"), HexColor("#d5d5d5"), HexColor("#c04a00")
_LEFT, _BOTTOM, _HEIGHT = 58.0, 28.0, 165.0


def _label(x: float, y: float, text: str, anchor: str = "middle", size: float = 7.5, **more: Any) -> Any:
    return String(x, y, text, **({"fontName": "Helvetica", "fontSize": size, "textAnchor": anchor} | more))


def _ticks(low: float, high: float, count: int) -> Array:
    rough = (high - low) / count
    power = 10.0 ** math.floor(math.log10(rough))
    step = power * next(k for k in (1, 2, 5, 10) if k * power >= rough)
    return step * np.arange(math.ceil(low / step), math.floor(high / step) + 1)


def _lines(drawing: Any, points: Array, colour: Any, width: float = 0.8, dashed: bool = False) -> None:
    """Points (n, 2), broken at NaN."""
    for part in np.split(points, np.flatnonzero(np.isnan(points).any(axis=1))):
        if len(kept := part[np.isfinite(part).all(axis=1)]) > 1:
            dashes = [3, 2] if dashed else None
            drawing.add(
                PolyLine(
                    kept.round(2).ravel().tolist(),
                    strokeColor=colour,
                    strokeWidth=width,
                    strokeDashArray=dashes,
                    strokeLineJoin=1,
                )
            )


def _legend(drawing: Any, entries: list[tuple[str, Any]]) -> None:
    x = WIDTH - 6.0
    for name, colour in reversed(entries):
        drawing.add(label := _label(x, drawing.height - 13, name, "end", fillColor=colour))
        x = label.getBounds()[0] - 9.0


def chart_figure(chart: Chart, equal: bool = False) -> Any:
    """With `equal`, both axes have one scale."""
    span = max(float(np.ptp(curve.x)) for curve in chart.curves)
    unit, seconds = ("days", DAY) if span > 3 * DAY else ("h", 3600.0) if span > 3e4 else ("s", 1.0)
    curves = [
        np.column_stack([c.x / (1.0 if chart.x_label else seconds), np.log10(c.y) if chart.log_y else c.y])
        for c in chart.curves
    ]
    every, size = np.concatenate(curves), np.array([WIDTH - _LEFT - 8.0, _HEIGHT - _BOTTOM - 18.0])
    every = (
        every[np.isfinite(every).all(axis=1)] if np.isfinite(every).all(axis=1).any() else np.zeros((1, 2))
    )
    middle = 0.5 * (every.min(axis=0) + every.max(axis=0))
    reach = np.maximum(np.ptp(every, axis=0) * [1.02, 1.1], 1e-7 * abs(middle) + 1e-6)
    reach = size * (reach / size).max() if equal else reach
    low, corner, drawing = middle - 0.5 * reach, np.array([_LEFT, _BOTTOM]), Drawing(WIDTH, _HEIGHT)
    for axis, count in enumerate((9, 5)):
        for tick in _ticks(low[axis], low[axis] + reach[axis], count).tolist():
            at = corner[axis] + (tick - low[axis]) / reach[axis] * size[axis]
            ends = (_LEFT, at, _LEFT + size[0], at) if axis else (at, _BOTTOM, at, _BOTTOM + size[1])
            text = f"{10**tick:,.3g}" if axis and chart.log_y else f"{tick:z,.9g}"
            drawing.add(Line(*ends, strokeColor=_FAINT, strokeWidth=0.3))
            drawing.add(_label(_LEFT - 3, at - 2.5, text, "end") if axis else _label(at, _BOTTOM - 10, text))
    entries = []
    for number, (curve, points) in enumerate(zip(chart.curves, curves, strict=True)):
        colour = {"limit": _LIMIT, "design": black, "context": _FAINT}.get(
            curve.style, _SERIES[number % len(_SERIES)]
        )
        placed = corner + (points[:: 1 + len(points) // 20_000] - low) / reach * size
        if curve.style == "points":
            for x, y in placed[np.isfinite(placed).all(axis=1)][:1000].tolist():
                drawing.add(Circle(x, y, 1.8, fillColor=colour, strokeColor=None))
        else:
            layer = Group()
            _lines(
                layer,
                placed,
                colour,
                0.4 if curve.style == "context" else 0.8,
                curve.style in ("limit", "design", "overlay"),
            )
            drawing.insert(0 if curve.style == "context" else len(drawing.contents), layer)
        if curve.name or curve.style == "limit":
            entries.append((curve.name or "limit", _GREY if curve.style == "context" else colour))
    drawing.add(Rect(_LEFT, _BOTTOM, *size, fillColor=None, strokeColor=_GREY, strokeWidth=0.5))
    drawing.add(_label(_LEFT, _HEIGHT - 13, chart.title, "start", 8.5, fontName="Helvetica-Bold"))
    drawing.add(_label(_LEFT + size[0] / 2, 6, chart.x_label or f"Time from the epoch ({unit})"))
    drawing.add(Group(_label(0, 0, chart.y_label), transform=(0, 1, -1, 0, 9, _BOTTOM + size[1] / 2)))
    _legend(drawing, list(dict.fromkeys(entries)))
    return drawing


def relative_figure(phase: PhaseResult) -> Any:
    """In the orbit plane. Nothing, if the bodies are too far apart for it to mean much."""
    points = phase.flight.relative_states(drawing_times(phase.flight))[:, :3]
    if abs(points).max() > 5e5:
        return None
    unit, scale = ("km", 1e-3) if abs(points).max() > 5e3 else ("m", 1.0)
    paths = [("flown", points, "flown"), ("target", np.zeros((1, 3)), "points")]
    if (safety := phase.display.safety) and safety.drifts.zone:
        paths.append(("keep-out", safety.drifts.zone.outline(), "limit"))
    curves = tuple(Curve(name, scale * path[:, 1], scale * path[:, 0], style) for name, path, style in paths)  # type: ignore[arg-type]
    labels = {"x_label": f"Along-track T ({unit})", "y_label": f"Radial R ({unit})"}
    return chart_figure(Chart(group="", title="Relative motion", curves=curves, **labels), True)  # type: ignore[arg-type]


def trajectory_figure(result: MissionResult) -> Any:
    """The chaser's orbit at the start, at a tour's every arrival or else along the way, and at the end."""
    assert result.flight is not None
    path, stops = result.flight.chaser, result.phases[0].plan.stops
    times = [stop.arrive_s for stop in stops] or np.linspace(0.0, result.duration_s, 12)[1:].tolist()
    rings = [orbit_ring(state, 121) for state in (result.initial_chaser, *path.states(times))]
    drawing, scale = Drawing(WIDTH, 250), 106.0 / max(np.linalg.norm(ring, axis=1).max() for ring in rings)
    radial, along, normal = rtn_axes(result.initial_chaser)
    slanted = np.array(
        [radial, 0.5 * along + math.sqrt(0.75) * normal, 0.5 * normal - math.sqrt(0.75) * along]
    )
    for centre, view, name in (
        (WIDTH / 4, np.eye(3), "from the north (GCRS x right, y up)"),
        (3 * WIDTH / 4, slanted, "from 30° above the first orbit's plane"),
    ):
        drawing.add(
            Circle(
                centre,
                122,
                scale * EARTH_RADIUS,
                fillColor=HexColor("#eef3f7"),
                strokeColor=_GREY,
                strokeWidth=0.4,
            )
        )
        for number in (*range(1, len(rings) - 1), 0, len(rings) - 1):
            seen = rings[number] @ view.T
            seen[(seen[:, 2] < 0.0) & (np.hypot(seen[:, 0], seen[:, 1]) < EARTH_RADIUS)] = np.nan
            colour = {0: _SERIES[2], len(rings) - 1: _SERIES[1]}.get(number)
            _lines(
                drawing, [centre, 122] + scale * seen[:, :2], colour or _SERIES[0], 1.4 if colour else 0.35
            )
        drawing.add(_label(centre, 3, name))
    drawing.add(_label(0, 237, "The chaser's orbits", "start", 8.5, fontName="Helvetica-Bold"))
    _legend(
        drawing,
        [
            ("at the start", _SERIES[2]),
            ("at each object" if stops else "on the way", _SERIES[0]),
            ("at the end", _SERIES[1]),
        ],
    )
    return drawing
