"""What is kept of a tour between runs: the search's state, and the solved tour."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

_Six = Annotated[list[float], Field(min_length=6, max_length=6)]


class _Saved(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False, defer_build=True)


class Visit(_Saved):
    """Impulses are (t, dvx, dvy, dvz) on the leg that leads to it."""

    id: int
    arrive_s: float
    estimate_m_s: float
    impulses: list[tuple[float, float, float, float]]


class Record(_Saved):
    """`inputs` is a digest of all that the tour depends on. A preview is a list of (id, arrival)."""

    format: Literal[1] = 1
    inputs: str
    elapsed_s: float = 0.0
    tasks: Annotated[int, Field(ge=0)] = 0
    previews: list[Annotated[list[tuple[int, float]], Field(min_length=1, max_length=150)]] = []
    prices: list[tuple[Annotated[float, Field(gt=0)], float]] = []
    history: list[tuple[float, float]] = []
    start: _Six | None = None
    visits: list[Visit] = []


@dataclass(frozen=True)
class Keeper:
    """The record to go on from, and where to put it whenever it has changed."""

    record: Record
    save: Callable[[Record], None]
