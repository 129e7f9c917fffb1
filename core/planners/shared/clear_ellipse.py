"""Which ellipses are clear of the keep-out zone."""

import math
from dataclasses import replace

import numpy as np

from core.numerics import Array, wrap
from core.orbit.constants import TURN
from core.plan import Ellipse
from core.plan.zone import Zone
from core.planners.shared.closed_orbit import make_ellipse
from core.planners.shared.ellipse_parameters import EllipseSpec
from core.planners.shared.phase import Start
from core.planners.shared.safe.guard import Guard

_ANGLES = np.linspace(0.0, TURN, 360, endpoint=False)
_CROSS_TRACK_PHASES = np.arange(36) * TURN / 36
# About an eccentric target the shape depends on θ at the start too, so these are all tried.
_PHASES = np.arange(8) * TURN / 8
_NEARLY_CIRCULAR = 0.005
# J2 bends and turns an ellipse, so one that is chosen keeps this share of its size from the zone. It need not
# keep more than that share of what the clearest one does.
_SPARE_SHARE = 0.05
_OF_THE_CLEAREST = 0.7


def zone_clearance(ellipse: Ellipse, zone: Zone) -> float:
    """The least distance of an ellipse from a zone; negative if it enters."""
    return float(zone.solid.clearance(ellipse.positions(_ANGLES)).min())


def usable_cross_track_phases(
    spec: EllipseSpec, start: Start, guard: Guard, among: Array = _CROSS_TRACK_PHASES
) -> Array:
    """Those of some values of ψ, by default 10° apart, at which the ellipse is clear of the guard's zone.

    A ψ that the user gave is the only one. All are usable if there is no zone, or if no ψ is clear of it.
    Otherwise at least one of the default values is.
    """
    _, given_psi = spec.cross_track()
    if given_psi is not None:
        return np.array([given_psi])
    if guard.keep_out is None:
        return among
    zone = guard.keep_out.zone
    is_circular = start.orbit.elements.e <= _NEARLY_CIRCULAR
    shape = make_ellipse(spec, start, "cw" if is_circular else "elements", 0.0, 0.0)
    thetas = [0.0] if is_circular else _PHASES.tolist()

    def clearance(psi: float) -> float:
        return min(
            zone_clearance(replace(shape, phase=theta, cross_track_phase=psi), zone) for theta in thetas
        )

    clearest = max(map(clearance, _CROSS_TRACK_PHASES.tolist()))
    if clearest <= 0.0:
        return among
    wanted = min(guard.margin_m + _SPARE_SHARE * spec.semi_major_m, _OF_THE_CLEAREST * clearest)
    return among[[clearance(psi) >= wanted for psi in among.tolist()]]


def is_usable(ellipse: Ellipse, spec: EllipseSpec, start: Start, guard: Guard) -> bool:
    """Whether the ψ of an ellipse that was made from the keys is a usable one."""
    return bool(usable_cross_track_phases(spec, start, guard, np.array([ellipse.cross_track_phase])).size)


def with_usable_phase(ellipse: Ellipse, spec: EllipseSpec, start: Start, guard: Guard) -> EllipseSpec:
    """The keys, with ψ given as the usable value that is nearest to an ellipse's."""
    psis = usable_cross_track_phases(spec, start, guard)
    nearest = psis[abs(wrap(psis - ellipse.cross_track_phase)).argmin()]
    return spec.model_copy(update={"cross_track_phase_deg": math.degrees(nearest)})
