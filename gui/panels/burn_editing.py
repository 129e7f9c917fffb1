"""Turning what is done in the maneuver table into the `edits` of a phase."""

from typing import Any

import numpy as np

from core.errors import InputError
from core.formats.export.maneuver_table import KEYS
from core.formats.scenario.epoch import utc_text
from core.orbit.time import instant
from gui.model.workspace import Workspace

EDITABLE = ("utc", "dv_r_m_s", "dv_t_m_s", "dv_n_m_s", "dv_m_s")


class BurnEditing:
    """Rows are the mission's. A refusal goes to the status bar."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    @property
    def possible(self) -> bool:
        workspace = self._workspace
        return bool(
            workspace.result
            and workspace.result.phases
            and not (workspace.stale or workspace.document.scenario.tour)
        )

    def _place(self, row: int) -> tuple[int, int]:
        """The phase, and the row within it."""
        phases = self._workspace.result.phases if self._workspace.result else ()
        return [(k, own) for k, phase in enumerate(phases) for own in range(len(phase.flight.maneuvers))][row]

    def _edits(self, index: int) -> list[dict[str, Any]]:
        return [
            edit.model_dump(exclude_defaults=True)
            for edit in self._workspace.document.at(("phase", index, "edits")) or ()
        ]

    def _change(self, edits: list[dict[str, Any]], index: int, own: int, values: dict[str, Any]) -> None:
        phase = self._workspace.phase_result(index)
        origin = phase.display.origins[own] if phase and phase.display.origins else own + 1
        known = (
            edits[-origin - 1]
            if origin < 0
            else next((edit for edit in edits if edit.get("burn") == origin), None)
        )
        if known is None:
            edits.append(known := {"burn": origin})
        known |= values

    def set_cell(self, row: int, column: int, text: str) -> None:
        (index, own), key, result = self._place(row), KEYS[column], self._workspace.result
        assert result is not None
        phase, edits = result.phases[index], self._edits(index)
        burn = phase.flight.maneuvers[own]
        try:
            if key == "utc":
                at = float((instant(utc_text(text)) - instant(result.epoch)).sec) - phase.plan.start_s
                if burn.duration_s or not -1e-3 <= at <= phase.plan.end_s - phase.plan.start_s + 1e-3:
                    raise ValueError("only an impulse can be moved, and only within its phase")
                values: dict[str, Any] = {"at_s": max(round(at, 3), 0.0)}
            else:
                value, dv = _number(text), burn.dv_rtn_m_s
                dv = (
                    dv * value / (burn.dv_m_s or 1.0)
                    if key == "dv_m_s"
                    else np.where(np.arange(3) == EDITABLE.index(key) - 1, value, dv)
                )
                values = {"dv_rtn_m_s": (dv.round(10) + 0.0).tolist()}
        except ValueError as error:
            self._workspace.notice.emit(str(InputError(str(error), field=key)))
            return
        self._change(edits, index, own, values)
        self._workspace.try_edit("Edit a burn", {("phase", index, "edits"): edits})

    def remove(self, rows: list[int]) -> None:
        edits: dict[int, list[dict[str, Any]]] = {}
        for index, own in map(self._place, rows):
            self._change(edits.setdefault(index, self._edits(index)), index, own, {"remove": True})
        kept = {
            index: [edit for edit in some if "burn" in edit or "remove" not in edit]
            for index, some in edits.items()
        }
        self._workspace.try_edit(
            "Remove burns", {("phase", index, "edits"): some or None for index, some in kept.items()}
        )

    def add(self) -> None:
        """An impulse of nothing, at the time cursor."""
        workspace, t = self._workspace, self._workspace.time
        phases = workspace.result.phases if workspace.result else ()
        index = next((k for k, phase in enumerate(phases) if t < phase.plan.end_s), len(phases) - 1)
        if not hasattr(workspace.document.scenario.phase[index], "edits"):
            workspace.notice.emit("This kind of phase takes no burns; add a transfer before it")
            return
        added = {"at_s": round(t - phases[index].plan.start_s, 3), "dv_rtn_m_s": [0, 0, 0]}
        workspace.try_edit("Add a burn", {("phase", index, "edits"): [*self._edits(index), added]})

    @property
    def edited(self) -> list[int]:
        return [k for k in range(len(self._workspace.document.scenario.phase)) if self._edits(k)]

    def revert(self) -> None:
        self._workspace.try_edit("Drop the edits", {("phase", index, "edits"): None for index in self.edited})


def _number(text: str) -> float:
    try:
        return float(text.replace("−", "-"))
    except ValueError:
        raise ValueError(f"“{text[:40]}” is not a number") from None
