"""What is kept of a tour between runs: the search's state, and the solved tour."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

_Six = Annotated[list[float], Field(min_length=6, max_length=6)]


class _Saved(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False, defer_build=True)


class Visit(_Saved):
    """On the leg that leads to it, impulses are (t, dvx, dvy, dvz), and segments (start, end, ax, ay, az)."""

    id: int
    arrive_s: float
    estimate_m_s: float
    impulses: list[tuple[float, float, float, float]]
    segments: list[tuple[float, float, float, float, float]] = []


class Attempt(_Saved):
    """The work on one propulsion. A preview is a list of (id, arrival)."""

    elapsed_s: float = 0.0
    tasks: Annotated[int, Field(ge=0)] = 0
    previews: list[Annotated[list[tuple[int, float]], Field(min_length=1, max_length=150)]] = []
    prices: list[tuple[Annotated[float, Field(gt=0)], float]] = []
    history: list[tuple[float, float]] = []
    start: _Six | None = None
    visits: list[Visit] = []
    failure: str = ""

    @property
    def done(self) -> bool:
        return bool((self.start and self.visits) or self.failure)

    @property
    def ids(self) -> set[int]:
        return {visit.id for visit in self.visits} | {number for tour in self.previews for number, _ in tour}


class Record(_Saved):
    """`inputs` is a digest of all that the tour depends on."""

    format: Literal[1] = 1
    inputs: str
    attempts: dict[str, Attempt] = {}

    @property
    def done(self) -> bool:
        return bool(self.attempts) and all(attempt.done for attempt in self.attempts.values())


@dataclass(frozen=True)
class Keeper:
    """The record to go on from, and where to put it whenever it has changed."""

    record: Record
    save: Callable[[Record], None]
