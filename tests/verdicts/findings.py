"""What the judge finds to be true of a phase, before it is compared with what the result states."""

from typing import NamedTuple


class Limit(NamedTuple):
    """The truth about one named check. It is `met`, broken (False), or too near to call (None)."""

    name: str
    met: bool | None
    evidence: str
    required: bool = True
    always_stated: bool = True  # a warning may be left out where it is met


class Figure(NamedTuple):
    """The span in which a metric must lie, its tolerance included."""

    key: str
    low: float
    high: float


class Unjudged(NamedTuple):
    """A limit that the user set and that cannot be judged. With a `name`, no such check may pass."""

    reason: str
    name: str | None = None
    lowers_verdict: bool = True


class Claim(NamedTuple):
    """Something that the keys ask of the flight, with no check of its own. `otherwise` is the objection."""

    holds: bool
    otherwise: str


def outcome(low, high=None, band=0.0):
    """Return whether a margin between these bounds is positive; None where the band leaves it open."""
    if low > band:
        return True
    return False if (low if high is None else high) < -band else None


def near(key, value, tolerance):
    return Figure(key, value - tolerance, value + tolerance)


def warning(name, met, evidence):
    return Limit(name, met, evidence, required=False, always_stated=False)
