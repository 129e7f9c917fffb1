"""What is found about a mission as a whole: its spread under errors, and a trade study."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from core.numerics import Array
from core.plan.charts import Chart

_AROUND = np.linspace(0.0, 2.0 * np.pi, 61)


@dataclass(frozen=True, eq=False)
class Spread:
    """RTN positions at some times: their means, their covariances, and a cloud (times, samples, 3) of
    the first.
    """

    inputs: str
    metrics: dict[str, Any]
    charts: tuple[Chart, ...]
    times: Array
    means: Array
    covariances: Array
    clouds: Array

    def nearest(self, t_s: float) -> int:
        return int(abs(self.times - t_s).argmin())

    def ellipse(self, row: int, axes: tuple[int, int]) -> Array:
        """The 3σ ellipse of two of the axes, as points (n, 3)."""
        variances, directions = np.linalg.eigh(self.covariances[row][np.ix_(axes, axes)])
        ring = 3.0 * np.column_stack([np.cos(_AROUND), np.sin(_AROUND)]) * np.sqrt(np.maximum(variances, 0.0))
        return self.means[row] + ring @ directions.T @ np.eye(3)[list(axes)]


@dataclass(frozen=True, eq=False)
class Trade:
    """`axes` holds each varied key's values. Each point has a row; the last key changes fastest.

    A row holds those keys, `ok`, `error`, and every metric that is a number.
    """

    inputs: str
    axes: dict[str, list[float]]
    rows: list[dict[str, Any]]

    @property
    def metrics(self) -> list[str]:
        return [
            key
            for key in dict.fromkeys(key for row in self.rows for key in row)
            if key not in (*self.axes, "ok", "error")
        ]

    def grid(self, metric: str) -> Array:
        """NaN where there is no plan."""
        values = [np.nan if row.get(metric) is None else row[metric] for row in self.rows]
        return np.array(values, dtype=float).reshape([len(axis) for axis in self.axes.values()])
