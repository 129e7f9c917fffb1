"""Turning what is done in the maneuver table into the `edits` of a phase."""

from typing import Any, NamedTuple

from core.errors import InputError
from core.formats.quoting import excerpt
from core.messages import Message
from core.orbit.epoch import utc_text
from core.orbit.time import instant
from core.plan import Maneuver, PhaseResult
from gui.model.workspace import Workspace

_DV_COMPONENTS = ("dv_r_m_s", "dv_t_m_s", "dv_n_m_s")
EDITABLE = ("utc", *_DV_COMPONENTS, "dv_m_s")

_TIME_DECIMALS = 3  # the table shows milliseconds
_TIME_ROUNDING_S = 1e-3
_DV_DECIMALS = 10

Edit = dict[str, Any]
Changes = dict[tuple[str | int, ...], Any]


class _Burn(NamedTuple):
    """A row of the mission's table, with its phase. `row` counts from 0 within the phase."""

    phase_index: int
    phase: PhaseResult
    row: int

    @property
    def maneuver(self) -> Maneuver:
        return self.phase.flight.maneuvers[self.row]

    @property
    def origin(self) -> int:
        """The number of its planned burn; negated, that of the edit that added it; 0 if retargeting did."""
        origins = self.phase.display.origins
        return origins[self.row] if origins else self.row + 1


class BurnEditing:
    """Rows count through the whole mission. A refusal goes to the status line."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    @property
    def possible(self) -> bool:
        """Whether the table shows the document's own plan, and that is no tour."""
        workspace = self._workspace
        return bool(workspace.phase_results) and not workspace.stale and not workspace.document.scenario.tour

    @property
    def edited_phases(self) -> list[int]:
        """The indices of the phases that have edits."""
        count = len(self._workspace.document.scenario.phase)
        return [index for index in range(count) if self._edits_of(index)]

    def set_cell(self, row: int, key: str, text: str) -> None:
        """Change a burn to what was typed in one of the `EDITABLE` columns."""
        burn = self._burns()[row]
        try:
            if key == "utc":
                values = self._new_time(burn, text)
            else:
                values = _new_dv(burn.maneuver, key, _number(text))
        except ValueError as error:
            self._workspace.notice.emit(str(InputError(str(error), field=key)))
            return
        edits = self._edits_of(burn.phase_index)
        _edit_of(burn, edits).update(values)
        self._store(Message("Edit a burn"), {burn.phase_index: edits})

    def remove(self, rows: list[int]) -> None:
        """Remove burns. One that was added by hand leaves no edit behind."""
        burns = self._burns()
        chosen = [burns[row] for row in rows]
        edits = {burn.phase_index: self._edits_of(burn.phase_index) for burn in chosen}
        for burn in chosen:
            _edit_of(burn, edits[burn.phase_index])["remove"] = True
        for index, own in edits.items():
            edits[index] = [edit for edit in own if "burn" in edit or "remove" not in edit]
        self._store(Message("Remove burns"), edits)

    def add(self) -> None:
        """Add an impulse of nothing at the time cursor."""
        workspace = self._workspace
        phases = workspace.phase_results
        unfinished = (index for index, phase in enumerate(phases) if workspace.time < phase.plan.end_s)
        index = next(unfinished, len(phases) - 1)
        if not hasattr(workspace.document.scenario.phase[index], "edits"):
            workspace.notice.emit(Message("This kind of phase takes no burns; add a transfer before it"))
            return
        at_s = round(workspace.time - phases[index].plan.start_s, _TIME_DECIMALS)
        added = {"at_s": at_s, "dv_rtn_m_s": [0, 0, 0]}
        self._store(Message("Add a burn"), {index: [*self._edits_of(index), added]})

    @property
    def retargets(self) -> bool:
        """Whether there are edits, and the later burns are retargeted after each phase's."""
        document = self._workspace.document
        phases = self.edited_phases
        return bool(phases) and all(document.at(("phase", index, "retarget")) for index in phases)

    def set_retargeting(self, is_on: bool) -> None:
        """Turn retargeting on or off in every phase that has edits."""
        changes: Changes = {("phase", index, "retarget"): is_on or None for index in self.edited_phases}
        self._workspace.try_edit(Message("Retarget later burns"), changes)

    def revert(self) -> None:
        """Drop every phase's edits."""
        self._store(Message("Drop the edits"), {index: [] for index in self.edited_phases})

    def _burns(self) -> list[_Burn]:
        return [
            _Burn(index, phase, row)
            for index, phase in enumerate(self._workspace.phase_results)
            for row in range(len(phase.flight.maneuvers))
        ]

    def _edits_of(self, index: int) -> list[Edit]:
        """A copy of a phase's edits, as the keys that the file has."""
        edits = self._workspace.document.at(("phase", index, "edits")) or ()
        return [edit.model_dump(exclude_defaults=True) for edit in edits]

    def _store(self, label: Message, edits: dict[int, list[Edit]]) -> None:
        """Give some phases, by index, new lists of edits, as one step of the undo history."""
        changes: Changes = {("phase", index, "edits"): own or None for index, own in edits.items()}
        changes |= {("phase", index, "retarget"): None for index, own in edits.items() if not own}
        self._workspace.try_edit(label, changes)

    def _new_time(self, burn: _Burn, text: str) -> Edit:
        """The edit's key that moves a burn to a UTC time. Raises ValueError."""
        result = self._workspace.result
        assert result is not None
        plan = burn.phase.plan
        t_s = float((instant(utc_text(text)) - instant(result.epoch)).sec)
        is_in_phase = plan.start_s - _TIME_ROUNDING_S <= t_s <= plan.end_s + _TIME_ROUNDING_S
        if burn.maneuver.duration_s or not is_in_phase:
            raise ValueError(Message("only an impulse can be moved, and only within its phase"))
        return {"at_s": max(round(t_s - plan.start_s, _TIME_DECIMALS), 0.0)}


def _new_dv(maneuver: Maneuver, key: str, value: float) -> Edit:
    """The edit's key that sets one component of a burn's Δv, or its size."""
    dv = maneuver.dv_rtn_m_s.copy()
    if key in _DV_COMPONENTS:
        dv[_DV_COMPONENTS.index(key)] = value
    else:
        dv = dv * value / (maneuver.dv_m_s or 1.0)
    return {"dv_rtn_m_s": (dv.round(_DV_DECIMALS) + 0.0).tolist()}  # adding 0 turns −0 into 0


def _edit_of(burn: _Burn, edits: list[Edit]) -> Edit:
    """The edit in the list that made or changed a burn. A burn that has none is given an empty one there."""
    if burn.origin < 0:
        return edits[-burn.origin - 1]
    if burn.origin == 0:
        maneuver = burn.maneuver
        at_s = round(maneuver.t_s - burn.phase.plan.start_s, _TIME_DECIMALS)
        edits.append({"at_s": at_s, "dv_rtn_m_s": maneuver.dv_rtn_m_s.round(_DV_DECIMALS).tolist()})
        return edits[-1]
    for edit in edits:
        if edit.get("burn") == burn.origin:
            return edit
    edits.append({"burn": burn.origin})
    return edits[-1]


def _number(text: str) -> float:
    try:
        return float(text.replace("−", "-"))
    except ValueError:
        raise ValueError(Message("“{text}” is not a number", text=excerpt(text))) from None
