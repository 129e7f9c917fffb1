"""What a phase offers the views beyond its flight."""

from dataclasses import dataclass

from core._numeric import Array
from core.plan._charts import Chart
from core.plan._safety import Safety
from core.plan._zone import Cone


@dataclass(frozen=True, eq=False)
class Display:
    """`limits` are the RTN paths of drifts that just touch the keep-out zone."""

    charts: tuple[Chart, ...] = ()
    safety: Safety | None = None
    cone: Cone | None = None
    limits: tuple[Array, ...] = ()
