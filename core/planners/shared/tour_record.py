"""What is kept of a tour between runs: the search's state, and the solved tour.

These models are the format of `NAME.tour.json`. Times of the mission are seconds from the phase's start, and
vectors are inertial, in SI units.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    ModelWrapValidatorHandler,
    SerializerFunctionWrapHandler,
    model_serializer,
    model_validator,
)

from core.messages import Message
from core.planners.shared.saved_message import message_from_json, message_to_json

_MOST_STOPS = 150  # a longer preview would not fit the search's arrays
_FAILURE_MESSAGE = "failure_message"  # the optional key that holds the failure's pattern and values

_State = Annotated[list[float], Field(min_length=6, max_length=6)]
_Preview = Annotated[list[tuple[int, float]], Field(min_length=1, max_length=_MOST_STOPS)]
_Price = Annotated[float, Field(gt=0)]


class _Saved(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False, defer_build=True)


class Visit(_Saved):
    """One stop of a solved tour, with the controls of the leg that leads to it."""

    id: int
    arrive_s: float
    estimate_m_s: float  # the leg's estimated Δv, by the engine that it uses
    impulses: list[tuple[float, float, float, float]]  # (t, dvx, dvy, dvz)
    segments: list[tuple[float, float, float, float, float]] = []  # of thrust: (start, end, ax, ay, az)


class Attempt(_Saved):
    """The work on one propulsion: the search so far, and then the solved tour or why there is none.

    `failure` is saved in English. If it is a `Message`, its pattern and values are saved beside it, and it is
    a `Message` again when it is loaded.
    """

    elapsed_s: float = 0.0  # of searching
    tasks: Annotated[int, Field(ge=0)] = 0  # of the search, finished
    previews: list[_Preview] = []  # the best tours on estimated legs, each a list of (id, arrival)
    prices: list[tuple[_Price, float]] = []  # (a relative price of Δv that was tried, the score reached)
    history: list[tuple[float, float]] = []  # (seconds of searching, the best reward by then)
    start: _State | None = None  # on the starting orbit
    visits: list[Visit] = []
    failure: str = ""

    @property
    def done(self) -> bool:
        """Whether it has ended, in a solved tour or in a failure."""
        return bool((self.start and self.visits) or self.failure)

    @property
    def ids(self) -> set[int]:
        """Every object that the solved tour or a preview names."""
        visited = {visit.id for visit in self.visits}
        previewed = {object_id for preview in self.previews for object_id, _ in preview}
        return visited | previewed

    @model_serializer(mode="wrap")
    def _save_failure_message(self, serialize: SerializerFunctionWrapHandler) -> dict[str, Any]:
        saved: dict[str, Any] = serialize(self)
        if isinstance(self.failure, Message):
            saved[_FAILURE_MESSAGE] = message_to_json(self.failure)
        return saved

    @model_validator(mode="wrap")
    @classmethod
    def _load_failure_message(cls, saved: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        attempt = validate(saved)
        if isinstance(saved, dict) and _FAILURE_MESSAGE in saved:
            attempt.failure = message_from_json(saved[_FAILURE_MESSAGE], attempt.failure)
        return attempt


class Record(_Saved):
    """All that is kept of one tour phase."""

    format: Literal[1] = 1
    inputs: str  # a digest of all that the tour depends on
    attempts: dict[str, Attempt] = {}  # by propulsion

    @property
    def done(self) -> bool:
        """Whether every propulsion's attempt has ended."""
        return bool(self.attempts) and all(attempt.done for attempt in self.attempts.values())


@dataclass(frozen=True)
class Keeper:
    """The record to go on from, and where to put it whenever it has changed."""

    record: Record
    save: Callable[[Record], None]
