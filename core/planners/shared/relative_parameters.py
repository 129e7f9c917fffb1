"""The keys that place the chaser relative to the target otherwise than by rectilinear RTN."""

from typing import Any, Literal

from core.numerics import Array, vector
from core.planners.shared.fields import FARTHEST_M, Model, setting

Coordinates = Literal["rectilinear", "curvilinear"]
COORDINATES_HELP = (
    "Curvilinear: T is measured along the target's orbit, and R and N from it, so that a point on the V-bar "
    "is on that orbit. Rectilinear: along the straight RTN axes."
)


def coordinates_setting() -> Any:
    """What a phase's points are given in."""
    return setting("Coordinates", COORDINATES_HELP, "rectilinear")


def offset_setting(title: str, description: str, default: Any = ..., *, blank: str = "") -> Any:
    """A length with a sign."""
    return setting(title, description, default, blank=blank, ge=-FARTHEST_M, le=FARTHEST_M)


def height_setting() -> Any:
    """The height of a coelliptic orbit."""
    return offset_setting("Height", "Above the target's orbit. Below it is negative, and drifts forwards.")


class RelativeElements(Model):
    delta_a_m: float = offset_setting("a·δa", "Relative semi-major axis; it makes the chaser drift.", 0.0)
    delta_lambda_m: float = offset_setting("a·δλ", "Relative mean longitude; ahead is positive.", 0.0)
    delta_ex_m: float = offset_setting("a·δex", "Relative eccentricity vector, towards the node.", 0.0)
    delta_ey_m: float = offset_setting("a·δey", "Relative eccentricity vector, 90° past the node.", 0.0)
    delta_ix_m: float = offset_setting("a·δix", "Relative inclination vector: a Δi.", 0.0)
    delta_iy_m: float = offset_setting("a·δiy", "Relative inclination vector: a ΔΩ sin i.", 0.0)

    def as_array(self) -> Array:
        """The six, in the order above."""
        return vector([value for _, value in self])


class CoellipticSpec(Model):
    height_m: float = height_setting()
    along_track_m: float = offset_setting(
        "Along-track position", "On arrival, measured along the target's orbit; ahead is positive."
    )
