"""What the report says."""

import io
import json
from collections.abc import Iterator
from typing import Any

from reportlab.lib.pagesizes import A4
from reportlab.platypus import SimpleDocTemplate

from core import __version__
from core.errors import InputError
from core.formats.export.maneuver_table import COLUMNS, cell_text, maneuver_rows
from core.formats.export.report.figures import chart_figure, relative_figure, trajectory_figure
from core.formats.export.report.text import WIDTH, paragraph, table
from core.formats.export.sheets import is_table
from core.formats.export.summary import (
    describe_metric,
    duration_text,
    heading,
    headline,
    number_text,
    study_table,
    verdict,
)
from core.plan import MissionResult, PhaseResult
from core.plan.tracks import orbit_charts

_MOST_ROWS = 300
_TOUR_METHOD = (
    "The drift of each object's mean node is fitted to its numerical ephemeris. Beam search and simulated "
    "annealing choose the objects, their order and the times, on a closed-form leg cost that uses J2 "
    "drift and "
    "knows the thrust limit. Each leg is then solved by successive cone programs in mean elements, "
    "and corrected "
    "by shooting under numerical J2 until it meets its object within 1 m and 1 mm/s. Times are "
    "tuned, and objects "
    "added or dropped, until the fuel is used but not overdrawn. Tours are ranked by J1, the reward; "
    "then J2, "
    "the time; then J3, the fuel."
)


def _listing(header: list[str], rows: list[list[str]]) -> Iterator[Any]:
    yield table(header, rows[:_MOST_ROWS])
    if len(rows) > _MOST_ROWS:
        yield paragraph(f"The other {len(rows) - _MOST_ROWS:,} rows are in the CSV and xlsx exports.")


def _settings(values: dict[str, Any]) -> str:
    return ";  ".join(f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in values.items())


def _inputs(result: MissionResult) -> Iterator[Any]:
    given = result.settings
    rows = [["Epoch", f"{result.epoch} UTC"], ["Dynamics", result.dynamics]]
    rows += [[role.capitalize(), _settings(given[role])] for role in ("target", "chaser") if given.get(role)]
    rows += [[f"Phase {n}", _settings(phase)] for n, phase in enumerate(given.get("phase", ()), start=1)]
    rows += [
        [name.capitalize(), _settings(given[name])] for name in ("dispersion", "study") if given.get(name)
    ]
    yield paragraph("Inputs", "heading")
    yield table(["Item", "As given"], rows)
    yield paragraph("Initial states, in GCRS", "caption")
    bodies = {"Chaser": result.initial_chaser} | (
        {} if result.phases[0].plan.stops else {"Target": result.initial_target}
    )
    header = ["Body", *(f"{axis} (km)" for axis in "xyz"), *(f"v{axis} (km/s)" for axis in "xyz")]
    yield table(header, [[name, *(f"{part / 1e3:z.9f}" for part in state)] for name, state in bodies.items()])


def _budget(result: MissionResult) -> Iterator[Any]:
    def row(name: str, seconds: float, dv: float, phases: tuple[PhaseResult, ...]) -> list[str]:
        used = [m.propellant_kg for phase in phases for m in phase.flight.maneuvers]
        left = phases[-1].flight.mass_kg(phases[-1].plan.end_s)
        masses = ["–", "–"] if left is None else [f"{sum(kg or 0.0 for kg in used):,.3f}", f"{left:,.3f}"]
        return [name, duration_text(seconds), str(len(used)), f"{dv:,.4f}", *masses]

    rows = [
        row(f"{n} {p.name}", p.plan.end_s - p.plan.start_s, p.plan.dv_m_s, (p,))
        for n, p in enumerate(result.phases, start=1)
    ]
    yield paragraph("Δv and propellant budget", "heading")
    header = ["Phase", "Duration", "Maneuvers", "Δv (m/s)", "Propellant (kg)", "Mass after (kg)"]
    yield table(header, [*rows, row("Total", result.duration_s, result.total_dv_m_s, result.phases)])


def _phase(number: int, phase: PhaseResult) -> Iterator[Any]:
    yield paragraph(f"Phase {number}: {phase.name}", "heading")
    if phase.kind == "tour":
        yield paragraph("Method", "caption")
        yield paragraph(_TOUR_METHOD)
    yield table(
        ["Check", "Result", "Detail"], [[check.name, verdict(check), check.detail] for check in phase.checks]
    )
    yield paragraph("Results", "caption")
    yield table(
        ["Quantity", "Value"],
        [describe_metric(*pair) for pair in phase.metrics.items() if not is_table(pair[1])],
    )
    for key, rows in phase.metrics.items():
        if rows and is_table(rows):
            yield paragraph(
                "Objects met" if (phase.kind, key) == ("tour", "legs") else heading(key), "caption"
            )
            yield from _listing(
                list(map(heading, rows[0])), [list(map(number_text, row.values())) for row in rows]
            )
    if phase.kind != "tour" and (figure := relative_figure(phase)):
        yield figure
    yield from (chart_figure(chart) for chart in phase.display.charts if chart.curves and chart.map is None)


def _story(result: MissionResult) -> Iterator[Any]:
    assert result.flight is not None
    yield paragraph(result.name or "Mission design", "title")
    yield paragraph(headline(result))
    yield paragraph(
        "Every figure is measured on a numerical flight of the plan, unless it is named as a "
        "design's or an estimate."
    )
    yield from map(paragraph, [*result.notes, *filter(None, [result.failure])])
    yield from _inputs(result)
    yield from _budget(result)
    yield paragraph("Trajectory", "heading")
    yield trajectory_figure(result)
    yield from map(chart_figure, orbit_charts(result.flight)[:2])
    for number, phase in enumerate(result.phases, start=1):
        yield from _phase(number, phase)
    if result.spread:
        yield paragraph("With errors", "heading")
        yield table(["Quantity", "Value"], [describe_metric(*pair) for pair in result.spread.metrics.items()])
        yield from map(chart_figure, result.spread.charts)
    if result.trade:
        header, *points = study_table(result)
        yield paragraph("Trade study", "heading")
        yield from _listing(header, points)
    yield paragraph("Maneuvers", "heading")
    shown = [
        k for k, column in enumerate(COLUMNS) if column.key not in ("t_s", "rev", "phase", "mass_after_kg")
    ]
    rows = [[cell_text(row[k], COLUMNS[k]) for k in shown] for row in maneuver_rows(result)]
    yield from (
        _listing([COLUMNS[k].title for k in shown], rows)
        if rows
        else [paragraph("The chaser does not maneuver.")]
    )


def report(result: MissionResult) -> bytes:
    if result.flight is None:
        raise InputError("there is no flight to report on")

    def footer(canvas: Any, document: Any) -> None:
        canvas.setFont("Helvetica", 7.5)
        canvas.drawCentredString(
            A4[0] / 2, 24, f"Hillframe {__version__} design report, page {document.page}"
        )

    data, side = io.BytesIO(), (A4[0] - WIDTH) / 2 - 6.0
    margins = {"leftMargin": side, "rightMargin": side, "topMargin": 40, "bottomMargin": 40}
    document = SimpleDocTemplate(
        data, pagesize=A4, title=result.name, author="", creator="Hillframe", **margins
    )
    document.build(list(_story(result)), onFirstPage=footer, onLaterPages=footer)
    return data.getvalue()
