"""A phase's tables other than the maneuvers, as labelled columns."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from core.formats.export.values import heading, number_text
from core.messages import Message
from core.numerics import Array
from core.orbit.rtn import rtn_axes
from core.plan import Flight, PhaseResult
from core.plan.measures import arc_thrusts
from core.plan.metrics import Quantity, quantities_by_key

Cells = Sequence[Any] | Array
_FRAMES = {"rtn": Message("rtn"), "inertial": Message("inertial")}


class Sheet(Mapping[str, Cells]):
    """A table, as its columns by key. The keys head a file's columns, and `headings` are for people."""

    def __init__(self, title: str, columns: Mapping[Quantity, Cells]) -> None:
        self.title = title
        self.headings = [heading(quantity) for quantity in columns]
        self._columns = {quantity.key: cells for quantity, cells in columns.items()}

    def __getitem__(self, key: str) -> Cells:
        return self._columns[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    @property
    def row_count(self) -> int:
        return len(next(iter(self.values()), ()))

    def rows(self) -> list[tuple[Any, ...]]:
        """The rows, with Python's own numbers in place of numpy's."""
        columns = [cells.tolist() if isinstance(cells, np.ndarray) else cells for cells in self.values()]
        return list(zip(*columns, strict=True))

    def text_rows(self, most: int | None = None) -> list[list[str]]:
        """The first rows, rounded for people."""
        return [[number_text(value) for value in row] for row in self.rows()[:most]]


def metric_sheets(phase: PhaseResult) -> dict[str, Sheet]:
    """The phase's metrics that are tables, by key."""
    sheets = {}
    for key, table in phase.quantities.items():
        if table.columns:
            rows = phase.metrics[key]
            columns = {column: [row[column.key] for row in rows] for column in table.columns}
            sheets[key] = Sheet(table.label, columns)
    return sheets


def sheets_of(phase: PhaseResult) -> dict[str, Sheet]:
    """All the phase's tables, by the name in an export's: those of its metrics, its logs, and its thrust."""
    sheets = metric_sheets(phase)
    for name, log in phase.display.sheets.items():
        quantities = quantities_by_key([log], phase.flight.dynamics.name)
        columns = {quantities[key]: cells for key, cells in log.as_dict().items()}
        sheets[name] = Sheet(log.title, columns)
    if phase.plan.arcs:
        sheets["thrust"] = _thrust_sheet(phase.flight)
    return sheets


def _thrust_sheet(flight: Flight) -> Sheet:
    """Each arc's mean acceleration in the chaser's RTN frame and, in its middle, in the inertial one."""
    arcs = flight.plan.arcs
    spans = np.array([(arc.start_s, arc.end_s) for arc in arcs])
    accelerations = np.array([arc.accel_m_s2 for arc in arcs])
    rtn = flight.arc_accels_rtn
    axes_in_the_middle = rtn_axes(flight.chaser.states(spans.mean(axis=1)))
    is_inertial = np.array([arc.frame == "inertial" for arc in arcs])
    inertial = np.where(is_inertial[:, None], accelerations, np.einsum("nji,nj->ni", axes_in_the_middle, rtn))
    columns: dict[Quantity, Cells] = {
        Quantity("start_s", Message("Start")): spans[:, 0],
        Quantity("end_s", Message("End")): spans[:, 1],
        Quantity("constant_in", Message("Constant in")): [_FRAMES[arc.frame] for arc in arcs],
        Quantity("accel_m_s2", Message("Acceleration")): np.linalg.norm(accelerations, axis=1),
    }
    if arcs[0].mass_loss_per_s:
        columns[Quantity("thrust_n", Message("Thrust"))] = arc_thrusts(flight)
    for axis, component in zip("RTNXYZ", np.hstack([rtn, inertial]).T, strict=True):
        columns[Quantity(f"{axis.lower()}_m_s2", axis)] = component
    return Sheet(Message("Thrust"), columns)
