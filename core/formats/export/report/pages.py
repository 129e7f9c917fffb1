"""What the report says, section by section. It is always in English."""

import io
import json
from collections.abc import Iterator, Sequence
from typing import Any

from reportlab.lib.pagesizes import A4
from reportlab.platypus import SimpleDocTemplate

from core import __version__
from core.errors import InputError
from core.formats.export.check_table import check_rows, mission_rows
from core.formats.export.maneuver_table import COLUMNS, cell_text, maneuver_notes, maneuver_rows
from core.formats.export.report.charts import chart_figure
from core.formats.export.report.figures import relative_figure, trajectory_figure
from core.formats.export.report.text import FONT, SMALL_SIZE, WIDTH, paragraph, table
from core.formats.export.report.verdict import check_table, opening, outcome_fills
from core.formats.export.sheets import metric_sheets
from core.formats.export.study_table import study_notes, study_overview
from core.formats.export.values import UNKNOWN, duration_text, metric_rows
from core.plan import Flight, MissionResult, PhaseResult
from core.plan.tracks import orbit_charts

_MOST_ROWS = 300
_UNPRINTED_COLUMNS = ("t_s", "rev", "phase", "mass_after_kg")  # of the maneuver table; they would not fit
# In points. reportlab pads the page's frame on each side.
_PAGE_WIDTH = A4[0]
_FRAME_PADDING = 6.0
_END_MARGIN = 40.0
_FOOTER_HEIGHT = 24.0
_BASIS = (
    "Every figure is measured on a numerical flight of the plan, unless it is named as a design's or an "
    "estimate."
)
_TOUR_METHOD = (
    "The drift of each object's mean node is fitted to its numerical ephemeris. Beam search and simulated "
    "annealing choose the objects, their order and the times, on a closed-form leg cost that uses J2 drift "
    "and knows the thrust limit. Each leg is then solved by successive cone programs in mean elements, and "
    "corrected by shooting under numerical J2 until it meets its object within 1 m and 1 mm/s. Times are "
    "tuned, and objects added or dropped, until the fuel is used but not overdrawn. Tours are ranked by J1, "
    "the reward; then J2, the time; then J3, the fuel."
)


def report(result: MissionResult) -> bytes:
    """The PDF file. Raises InputError if no phase was flown."""
    if result.flight is None:
        raise InputError("there is no flight to report on")
    data = io.BytesIO()
    side_margin = (_PAGE_WIDTH - WIDTH) / 2 - _FRAME_PADDING
    document = SimpleDocTemplate(
        data,
        pagesize=A4,
        title=result.name,
        author="",
        creator="Hillframe",
        leftMargin=side_margin,
        rightMargin=side_margin,
        topMargin=_END_MARGIN,
        bottomMargin=_END_MARGIN,
    )
    document.build(
        list(_sections(result, result.flight)), onFirstPage=_draw_footer, onLaterPages=_draw_footer
    )
    return data.getvalue()


def _draw_footer(canvas: Any, document: Any) -> None:
    canvas.setFont(FONT, SMALL_SIZE)
    text = f"Hillframe {__version__} design report, page {document.page}"
    canvas.drawCentredString(_PAGE_WIDTH / 2, _FOOTER_HEIGHT, text)


def _sections(result: MissionResult, flight: Flight) -> Iterator[Any]:
    yield paragraph(result.name or "Mission design", "title")
    yield from opening(result)
    yield from _notes([_BASIS, *result.notes])
    yield from _inputs(result)
    yield from _budget(result)
    yield paragraph("Trajectory", "heading")
    yield trajectory_figure(result)
    size_and_range = orbit_charts(flight)[:2]
    yield from map(chart_figure, size_and_range)
    for number, phase in enumerate(result.phases, start=1):
        yield from _phase(number, phase)
    yield from _whole_mission(result)
    yield from _study(result)
    yield from _maneuvers(result)


def _inputs(result: MissionResult) -> Iterator[Any]:
    """The scenario's keys as the user gave them, and the states that they came to."""
    given = result.settings
    tables = {name.capitalize(): given.get(name) for name in ("target", "chaser", "safety")}
    for number, phase in enumerate(given.get("phase", ()), start=1):
        tables[f"Phase {number}"] = phase
    tables |= {name.capitalize(): given.get(name) for name in ("dispersion", "study")}
    rows = [["Epoch", f"{result.epoch} UTC"], ["Dynamics", result.dynamics]]
    rows += [[title, _keys_text(keys)] for title, keys in tables.items() if keys]
    yield paragraph("Inputs", "heading")
    yield table(["Item", "As given"], rows)

    states = {"Chaser": result.initial_chaser}
    if not result.phases[0].plan.stops:
        states["Target"] = result.initial_target
    header = ["Body", "x (km)", "y (km)", "z (km)", "vx (km/s)", "vy (km/s)", "vz (km/s)"]
    yield paragraph("Initial states, in GCRS", "caption")
    yield table(header, [[body, *(f"{part / 1e3:z.9f}" for part in state)] for body, state in states.items()])


def _keys_text(keys: dict[str, Any]) -> str:
    return ";  ".join(f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in keys.items())


def _budget(result: MissionResult) -> Iterator[Any]:
    header = ["Phase", "Duration", "Maneuvers", "Δv (m/s)", "Propellant (kg)", "Mass after (kg)"]
    rows = [
        _budget_row(f"{number} {phase.name}", [phase]) for number, phase in enumerate(result.phases, start=1)
    ]
    yield paragraph("Δv and propellant budget", "heading")
    yield table(header, [*rows, _budget_row("Total", result.phases)])


def _budget_row(name: str, phases: Sequence[PhaseResult]) -> list[str]:
    """The totals of some phases that follow one another."""
    end_s = phases[-1].plan.end_s
    maneuvers = [maneuver for phase in phases for maneuver in phase.flight.maneuvers]
    dv_m_s = sum(phase.plan.dv_m_s for phase in phases)
    cells = [name, duration_text(end_s - phases[0].plan.start_s), str(len(maneuvers)), f"{dv_m_s:,.4f}"]
    final_mass_kg = phases[-1].flight.mass_kg(end_s)
    if final_mass_kg is None:
        return [*cells, UNKNOWN, UNKNOWN]
    propellant_kg = sum(maneuver.propellant_kg or 0.0 for maneuver in maneuvers)
    return [*cells, f"{propellant_kg:,.3f}", f"{final_mass_kg:,.3f}"]


def _phase(number: int, phase: PhaseResult) -> Iterator[Any]:
    is_tour = bool(phase.plan.stops)
    yield paragraph(f"Phase {number}: {phase.name}", "heading")
    if is_tour:
        yield paragraph("Method", "caption")
        yield paragraph(_TOUR_METHOD)
    yield check_table(check_rows(phase.assessment))
    yield paragraph("Results", "caption")
    yield table(["Quantity", "Value"], metric_rows(phase.quantities, phase.metrics))
    for key, sheet in metric_sheets(phase).items():
        if sheet.row_count:
            yield paragraph("Objects met" if is_tour and key == "legs" else sheet.title, "caption")
            yield from _listing(sheet.headings, sheet.text_rows())
    if not is_tour and (figure := relative_figure(phase)):
        yield figure
    for chart in phase.charts:
        if chart.curves and chart.map is None:
            yield chart_figure(chart)


def _whole_mission(result: MissionResult) -> Iterator[Any]:
    """The checks that belong to no one phase, and the Monte Carlo that most of them come from."""
    rows = mission_rows(result)
    if rows or result.spread:
        yield paragraph("With errors" if result.spread else "The whole mission", "heading")
    if rows:
        yield check_table(rows)
    if result.spread:
        yield paragraph("Results", "caption")
        yield table(["Quantity", "Value"], metric_rows(result.spread.quantities, result.spread.metrics))
        yield from map(chart_figure, result.spread.charts)


def _study(result: MissionResult) -> Iterator[Any]:
    if result.trade is None:
        return
    sheet = study_overview(result, result.trade)
    fills = outcome_fills(row["verdict"] for row in result.trade.rows[:_MOST_ROWS])
    yield paragraph(sheet.title, "heading")
    yield from _listing(sheet.headings, sheet.text_rows(), fills)
    yield from _notes(study_notes(result, result.trade))


def _maneuvers(result: MissionResult) -> Iterator[Any]:
    columns = [column for column in COLUMNS if column.key not in _UNPRINTED_COLUMNS]
    rows = [[cell_text(row, column) for column in columns] for row in maneuver_rows(result)]
    yield paragraph("Maneuvers", "heading")
    if rows:
        yield from _listing([column.title for column in columns], rows)
        yield from _notes(maneuver_notes(result))
    else:
        yield paragraph("The chaser does not maneuver.")


def _listing(
    header: Sequence[str], rows: list[list[str]], fills: dict[int, Any] | None = None
) -> Iterator[Any]:
    """A table of the first rows, and a note of how many were left out."""
    yield table(header, rows[:_MOST_ROWS], fills)
    if len(rows) > _MOST_ROWS:
        yield from _notes([f"The other {len(rows) - _MOST_ROWS:,} rows are in the CSV and xlsx exports."])


def _notes(texts: Sequence[str]) -> list[Any]:
    return [paragraph(text, "note") for text in texts]
