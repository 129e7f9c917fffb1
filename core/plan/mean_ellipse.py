"""The ellipse that a chaser is on at one moment, and how far that is from another."""

import math
from typing import NamedTuple

import numpy as np

from core.dynamics.secular import mean_orbit
from core.numerics import Array, norm, wrap
from core.orbit import state_eci_to_rtn, state_osculating_to_mean
from core.orbit.equinoctial import equinoctial_to_state, mirror, six, state_to_equinoctial
from core.plan.ellipse import Ellipse, ellipse_through
from core.plan.flight import Flight

_LINEAR_SIZE = 1e-5  # element differences are scaled to this size, where the relative state is linear in them
# No tolerance on a length is under this, so that an ellipse as small as a point can be kept too.
SMALLEST_TOLERANCE_M = 1.0
_CENTRE_SHARE = 0.1  # of the semi-major axis: the centre's tolerance, unless it is given


class EllipseErrors(NamedTuple):
    """An ellipse less the one wanted. `phasing` is the error of ψ, in radians."""

    offset_m: float
    semi_major_m: float
    cross_track_m: float
    phasing: float


class Tolerances(NamedTuple):
    """How far a kept ellipse may stray: its centre, each size as a share of itself, and ψ in radians."""

    offset_m: float
    size_share: float
    phasing: float

    def bounds(self, wanted: Ellipse) -> EllipseErrors:
        """The largest errors allowed.

        The height may err by as much as the radial semi-axis may. Where it is lost in that, ψ is free.
        """
        length_m = max(self.size_share * wanted.semi_major_m, SMALLEST_TOLERANCE_M)
        height_m = max(self.size_share * wanted.cross_track_m, 0.5 * length_m, SMALLEST_TOLERANCE_M)
        has_phasing = wanted.cross_track_m > 2.0 * height_m and wanted.semi_major_m > 2.0 * length_m
        return EllipseErrors(self.offset_m, length_m, height_m, self.phasing if has_phasing else math.inf)


class KeptWithin(NamedTuple):
    """Tolerances as they are given, before the ellipse is known. The centre's may be left out."""

    offset_m: float | None
    size_share: float
    phasing: float

    def tolerances(self, ellipse: Ellipse) -> Tolerances:
        """Those for an ellipse."""
        usual_m = max(_CENTRE_SHARE * ellipse.semi_major_m, SMALLEST_TOLERANCE_M)
        return Tolerances(self.offset_m or usual_m, self.size_share, self.phasing)


def errors_of(ellipse: Ellipse, wanted: Ellipse) -> EllipseErrors:
    """The phase angle θ is left out, as it only says where on the ellipse the chaser is."""
    return EllipseErrors(
        offset_m=ellipse.offset_m - wanted.offset_m,
        semi_major_m=ellipse.semi_major_m - wanted.semi_major_m,
        cross_track_m=ellipse.cross_track_m - wanted.cross_track_m,
        phasing=float(wrap(ellipse.cross_track_phase - wanted.cross_track_phase)),
    )


def mean_ellipse(flight: Flight, t_s: float) -> Ellipse:
    """The closed orbit of the two bodies' mean elements, after any impulse then, with Δa left out.

    It changes only slowly on a coast: Δa moves its centre, and J2 turns its ψ.
    """
    orbit = mean_orbit(flight.target.states(t_s), flight.dynamics)
    chaser = state_osculating_to_mean(flight.chaser.states(t_s), flight.dynamics.j2)
    reflection = mirror(orbit.state)
    elements = np.array(state_to_equinoctial(six(reflection * orbit.state)))
    differences = np.array(state_to_equinoctial(six(reflection * chaser))) - elements
    differences[0] = 0.0  # Δa
    differences[5] = wrap(differences[5])

    def relative_at(offset: Array) -> Array:
        state = reflection * np.array(equinoctial_to_state(six(elements + offset)))
        return state_eci_to_rtn(orbit.state, state)

    scale = _LINEAR_SIZE / max(norm(differences), 1e-12)
    relative = (relative_at(scale * differences) - relative_at(-scale * differences)) / (2.0 * scale)
    target = orbit.elements
    return ellipse_through(relative, target.mean_motion, target.e, target.true_anomaly)


def curved_positions(flight: Flight, t_s: Array) -> Array:
    """RTN positions whose radial part is the difference of the two radii, so that the V-bar curves."""
    positions = flight.relative_positions(t_s).copy()
    chaser_radii = np.linalg.norm(flight.chaser.states(t_s)[..., :3], axis=-1)
    target_radii = np.linalg.norm(flight.target.states(t_s)[..., :3], axis=-1)
    positions[..., 0] = chaser_radii - target_radii
    return positions
