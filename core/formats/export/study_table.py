"""A trade study's points, each with its verdict."""

from collections import Counter

from core.formats.export.check_table import OUTCOME_WORDS
from core.formats.export.sheets import Cells, Sheet
from core.messages import Message, joined
from core.plan import MissionResult
from core.plan.analyses import Trade
from core.plan.metrics import Quantity

_DEFAULT_METRIC = "total_dv_m_s"
_OK = Quantity("ok", Message("Acceptable"))
_VERDICT = Quantity("verdict", Message("Verdict"))
_ERROR = Quantity("error", Message("Why it fails"))
_MISSION_QUANTITIES = (
    Quantity("total_dv_m_s", Message("Total Δv")),
    Quantity("duration_s", Message("Duration")),
    Quantity("final_mass_kg", Message("Final mass")),
)


class _DottedName(Quantity):
    """A column that goes by its dotted name, which already ends in the unit."""

    @property
    def unit(self) -> str:
        return ""


def study_quantities(result: MissionResult, trade: Trade) -> dict[str, Quantity]:
    """What the study measured, by dotted name. That is also the label of any that the mission lacks."""
    known = {quantity.key: quantity for quantity in _MISSION_QUANTITIES}
    for number, phase in enumerate(result.phases, start=1):
        for quantity in phase.quantities.values():
            key = f"phase[{number}].{quantity.key}"
            known[key] = Quantity(
                key, Message("Phase {number}: {label}", number=number, label=quantity.label)
            )
    return {key: known.get(key, _DottedName(key, key)) for key in trade.metrics}


def study_sheet(result: MissionResult, trade: Trade) -> Sheet:
    """Every point with its inputs, its verdict and all that was measured there."""
    quantities = [*_inputs(trade), _OK, _VERDICT, *study_quantities(result, trade).values(), _ERROR]
    return Sheet(Message("Study"), {quantity: _cells(trade, quantity) for quantity in quantities})


def study_overview(result: MissionResult, trade: Trade) -> Sheet:
    """Every point with its inputs, the scenario's chosen metric, and its verdict in words."""
    key = result.settings.get("study", {}).get("metric", _DEFAULT_METRIC)
    metric = study_quantities(result, trade).get(key, _DottedName(key, key))
    columns = {quantity: _cells(trade, quantity) for quantity in (*_inputs(trade), metric)}
    columns[_VERDICT] = [OUTCOME_WORDS[row["verdict"]] for row in trade.rows]
    columns[_ERROR] = _cells(trade, _ERROR)
    return Sheet(Message("Trade study"), columns)


def study_tally(trade: Trade) -> Message:
    """How many of the points have each verdict, such as "6 pass, 3 warn, 1 fail"."""
    counts = Counter(row["verdict"] for row in trade.rows)
    texts = {
        "pass": Message("{count:,} pass", count=counts["pass"]),
        "warning": Message("{count:,} warn", count=counts["warning"]),
        "fail": Message("{count:,} fail", count=counts["fail"]),
    }
    return joined(", ", [text for level, text in texts.items() if counts[level]])


def study_notes(result: MissionResult, trade: Trade) -> list[Message]:
    """What goes with a study's table or plot: the tally, and what the points' verdicts leave out."""
    notes = [Message("Points: {tally}.", tally=study_tally(trade))]
    if result.settings.get("dispersion") is not None:
        notes.append(Message("No point is checked under the dispersions."))
    return notes


def _inputs(trade: Trade) -> list[Quantity]:
    return [_DottedName(key, key) for key in trade.axes]


def _cells(trade: Trade, quantity: Quantity) -> Cells:
    return [row.get(quantity.key) for row in trade.rows]
