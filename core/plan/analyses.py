"""What is found about a mission as a whole: its spread under dispersions, and a trade study."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from core.numerics import Array, Flags
from core.plan.charts import Chart
from core.plan.metrics import Metrics, Quantity, quantities_by_key, values_by_key

_AROUND = np.linspace(0.0, 2.0 * np.pi, 61)
_DRAWN_SIGMAS = 3.0
# The columns of a study that say how a point went, rather than what was measured there.
STATUS_KEYS = ("ok", "verdict", "error")


@dataclass(frozen=True, kw_only=True, eq=False)
class Samples:
    """What became of each Monte Carlo sample.

    `entered` (samples, phases) says whether it went into each phase's keep-out zone, and `watched` which
    phases have one. `depletions` holds the logarithm of each sample's mass ratio.
    """

    entered: Flags
    watched: tuple[bool, ...]
    depletions: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Spread:
    """A Monte Carlo's result. `inputs` is all that it depends on.

    At each of `times` it has the mean and the covariance of the RTN position, and a cloud
    (times, samples, 3) of the first samples' positions.
    """

    inputs: str
    force_model: str
    groups: tuple[Metrics, ...]
    samples: Samples
    charts: tuple[Chart, ...]
    times: Array
    means: Array
    covariances: Array
    clouds: Array

    @cached_property
    def metrics(self) -> dict[str, Any]:
        return values_by_key(self.groups)

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        """The label and unit of each of the metrics."""
        return quantities_by_key(self.groups, self.force_model)

    def nearest(self, t_s: float) -> int:
        """The row of the time nearest to this one."""
        return int(abs(self.times - t_s).argmin())

    def ellipse(self, row: int, axes: tuple[int, int]) -> Array:
        """The 3σ ellipse of two of the axes, as points (n, 3)."""
        variances, directions = np.linalg.eigh(self.covariances[row][np.ix_(axes, axes)])
        semi_axes = _DRAWN_SIGMAS * np.sqrt(np.maximum(variances, 0.0))
        ring = np.column_stack([np.cos(_AROUND), np.sin(_AROUND)]) * semi_axes
        return self.means[row] + ring @ directions.T @ np.eye(3)[list(axes)]


@dataclass(frozen=True, eq=False)
class Trade:
    """A trade study. `axes` holds each varied key's values; the last key changes fastest from row to row.

    A point's row holds those keys, `ok`, `verdict`, `error`, and every metric that is a number.
    """

    inputs: str
    axes: dict[str, list[float]]
    rows: list[dict[str, Any]]

    @property
    def metrics(self) -> list[str]:
        """The keys of all that was measured at any point."""
        keys = dict.fromkeys(key for row in self.rows for key in row)
        return [key for key in keys if key not in self.axes and key not in STATUS_KEYS]

    def grid(self, metric: str) -> Array:
        """A metric at every point, with an axis for each varied key; NaN where there is no plan."""
        values = [np.nan if row.get(metric) is None else row[metric] for row in self.rows]
        return np.array(values, dtype=float).reshape([len(axis) for axis in self.axes.values()])
