"""The one impulse whose ellipse is clear of the zone, among those that the keys leave open."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from core.numerics import Array, norm
from core.orbit.constants import TURN
from core.plan import Ellipse
from core.plan.ellipse import ellipse_through
from core.plan.zone import Zone
from core.planners.shared import closed_orbit as closed
from core.planners.shared.phase import Start
from core.planners.shared.targeting import after_impulse

_ADVANCES = np.linspace(0.0, TURN, 120, endpoint=False)  # of θ, at which an ellipse is tried against the zone
# The first grid of each open component, in mean motions times the greater of the range and the zone's size.
_STEPS = np.geomspace(0.02, 4.0, 12)
_FIRST_GRID = np.concatenate([-_STEPS[::-1], [0.0], _STEPS])
_FINER_ROUNDS = 3
_FINER_POINTS = 7
_PROBE_M_S = 1e-3


class EntryBurn(NamedTuple):
    """The design model's impulse at a moment, in m/s."""

    at: Start
    radial: float
    along_track: float
    cross_track: float = 0.0

    @property
    def dv_m_s(self) -> float:
        return norm(np.array([self.radial, self.along_track, self.cross_track]))


def ellipse_after(at: Start, method: str, radial_dv: float, cross_track_dv: float = 0.0) -> Ellipse:
    """The design's ellipse after such an impulse, with the along-track part that closes the orbit."""
    state = after_impulse(at.relative, np.array([radial_dv, 0.0, cross_track_dv]))
    return ellipse_through(state, at.orbit.anomaly_rate, *closed.target_shape(at, method))


def closing_impulse(at: Start, method: str, radial_dv: float, cross_track_dv: float = 0.0) -> EntryBurn:
    """The impulse with those two parts that closes the orbit on the design model."""
    on_ellipse = ellipse_after(at, method, radial_dv, cross_track_dv).state(at.orbit.anomaly_rate)
    return EntryBurn(at, radial_dv, float(on_ellipse[4] - at.relative[4]), cross_track_dv)


def cheapest_clear(
    impulses: Sequence[EntryBurn], method: str, zone: Zone, room_m: float, *, is_centre_open: bool
) -> EntryBurn | None:
    """The cheapest change of any of some impulses whose ellipse keeps `room_m` from the zone, if one does.

    Each may get a cross-track part and, where the centre is open, another radial one.
    """
    best = None
    for impulse in sorted(impulses, key=lambda impulse: abs(impulse.along_track)):
        if best is not None and abs(impulse.along_track) >= best.dv_m_s:
            break
        if zone.clearance(impulse.at.relative) >= room_m:
            changed = _cheapest_change(impulse, method, zone, room_m, is_centre_open)
            if changed is not None and (best is None or changed.dv_m_s < best.dv_m_s):
                best = changed
    return best


def _cheapest_change(
    impulse: EntryBurn, method: str, zone: Zone, room_m: float, is_centre_open: bool
) -> EntryBurn | None:
    """By ever finer grids. Both the ellipse's points and the along-track part are linear in the change."""
    at = impulse.at

    def outcome(radial_change: float, cross_track_dv: float) -> tuple[Array, Array]:
        radial_dv = impulse.radial + radial_change
        ellipse = ellipse_after(at, method, radial_dv, cross_track_dv)
        changed = closing_impulse(at, method, radial_dv, cross_track_dv)
        return ellipse.positions(ellipse.phase + _ADVANCES), np.array(changed[1:])

    points, dv = outcome(0.0, 0.0)
    probed_points, probed_dvs = zip(outcome(_PROBE_M_S, 0.0), outcome(0.0, _PROBE_M_S), strict=True)
    point_slopes = (np.array(probed_points) - points) / _PROBE_M_S
    dv_slopes = (np.array(probed_dvs) - dv) / _PROBE_M_S

    first_grid = at.orbit.anomaly_rate * max(at.range_m, zone.half_m.max()) * _FIRST_GRID
    grids = [first_grid if is_centre_open else np.zeros(1), first_grid]
    best = None
    for _ in range(1 + _FINER_ROUNDS):
        changes = np.stack(np.meshgrid(*grids, indexing="ij"), axis=-1)
        clearances = zone.clearance(points + np.tensordot(changes, point_slopes, 1)).min(axis=-1)
        costs = np.where(clearances >= room_m, np.linalg.norm(dv + changes @ dv_slopes, axis=-1), np.inf)
        if np.isinf(costs.min()):
            break
        place = np.unravel_index(costs.argmin(), costs.shape)
        best = EntryBurn(at, *(dv + changes[place] @ dv_slopes).tolist())
        grids = [_about(grid, int(index)) for grid, index in zip(grids, place, strict=True)]
    return best


def _about(grid: Array, index: int) -> Array:
    """A finer grid between a point's two neighbours, which holds the point itself."""
    neighbours = grid[np.clip([index - 1, index, index + 1], 0, len(grid) - 1)]
    return np.unique(np.interp(np.linspace(0.0, 2.0, _FINER_POINTS), np.arange(3), neighbours))
