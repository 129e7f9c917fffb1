"""One step of the solver: the flight linearised in its controls, and the cone program on that."""

from dataclasses import dataclass, replace

import clarabel
import numpy as np
from scipy import sparse

from core.constraints.cuts import Cuts, all_of
from core.dynamics.propagation.sensitivity import transitions_along
from core.numerics import Array
from core.numerics.cones import Part, solve_cones
from core.planners.shared.safe.controls import Controls
from core.planners.shared.safe.leg import FreeLeg, Thrust

# Breaking a cut costs this many times the Δv that would usually mend it.
_BREACH_PRICE = 300.0
# Changing a burn by the whole trust radius costs this share of it. That settles the many ties.
_CHANGE_PRICE = 0.02
# A cut is out of the controls' reach if they move it by less than this many metres per m/s.
_LEAST_GAIN_S = 0.5
# A cut binds a step that leaves it no more than so many times its spare.
_BINDING_SPARES = 3.0
_RANK_SHARE = 1e-9  # a singular value under this share of the largest counts as zero


@dataclass(frozen=True, eq=False)
class Linearised:
    """How the end state and the margins change with the slots' Δv, taken as one vector.

    The end's `rows` are orthonormal, and the leg arrives when `rows @ changes` is `needed`.
    """

    controls: Controls
    rows: Array
    needed: Array
    cuts: Cuts
    slopes: Array

    def arrival_step(self) -> Array:
        """The least changes (slots, 3) that arrive, whatever they do to the margins."""
        return (self.needed @ self.rows).reshape(-1, 3)

    def remembering(self, earlier: "Linearised | None", step: Array | None) -> "Linearised":
        """With the cuts that bound an earlier step. Without them the steps can swing to and fro."""
        if earlier is None or step is None:
            return self
        margins = earlier.cuts.margins + earlier.slopes @ step.ravel()
        is_binding = (margins >= 0.0) & (margins <= _BINDING_SPARES * earlier.cuts.spares)
        binding = Cuts(*(column[is_binding] for column in earlier.cuts._replace(margins=margins)))
        slopes = np.concatenate([self.slopes, earlier.slopes[is_binding]])
        return replace(self, cuts=all_of([self.cuts, binding]), slopes=slopes)

    def safest_step(self, radius: float, stiffness: float = 1.0) -> Array | None:
        """The changes (slots, 3) that arrive for the least cost and breach, with none beyond the radius.

        The greater the `stiffness`, the more a change costs in itself.
        """
        controls = self.controls
        slots = len(controls.dvs)
        is_near = self.cuts.margins - self.cuts.spares < radius * abs(self.slopes).sum(axis=1)
        slopes = self.slopes[is_near]
        gains = np.linalg.norm(slopes, axis=1)
        count = len(slopes)
        # The unknowns are the changes, each slot's size and each cut's breach, all in radii.
        width = 4 * slots + count
        changes = np.eye(3 * slots, width)
        sizes = np.eye(slots, width, 3 * slots)
        breaches = np.eye(count, width, 4 * slots)
        room = (self.cuts.margins - self.cuts.spares)[is_near] / (gains * radius)
        inequalities = [
            (-(slopes / gains[:, None]) @ changes - breaches, room),
            (-breaches, np.zeros(count)),
            (changes, np.ones(3 * slots)),
            (-changes, np.ones(3 * slots)),
        ]
        caps = controls.caps()
        if np.isfinite(caps).all():
            inequalities.append((sizes, caps / radius))
        matrix, bounds = map(np.concatenate, zip(*inequalities, strict=True))
        norms = np.concatenate([sizes[:, None], changes.reshape(slots, 3, width)], axis=1)
        present = np.column_stack([np.zeros(slots), controls.dvs / radius])
        parts: list[Part] = [
            (
                sparse.csc_matrix(self.rows @ changes),
                self.needed / radius,
                [clarabel.ZeroConeT(len(self.rows))],
            ),
            (sparse.csc_matrix(matrix), bounds, [clarabel.NonnegativeConeT(len(bounds))]),
            (
                sparse.csc_matrix(-norms.reshape(-1, width)),
                present.ravel(),
                [clarabel.SecondOrderConeT(4)] * slots,
            ),
        ]
        linear, square = _prices(controls, radius, stiffness, count)
        solution, is_solved = solve_cones(linear, parts, square, rough=True)
        if not is_solved:
            return None
        step = radius * solution[: 3 * slots]
        return (step + (self.needed - self.rows @ step) @ self.rows).reshape(-1, 3)


def _prices(controls: Controls, radius: float, stiffness: float, cuts: int) -> tuple[Array, Array]:
    """The linear and the square cost of each unknown."""
    slots = len(controls.dvs)
    size_prices = np.ones(slots)
    size_squares = np.zeros(slots)
    engine = controls.leg.engine
    if isinstance(engine, Thrust) and engine.objective == "energy":
        durations = controls.ends - controls.starts
        mean_accel = max(controls.sizes.sum(), radius) / durations.sum()
        size_prices = np.zeros(slots)
        size_squares = radius / (mean_accel * durations)
    linear = np.concatenate([np.zeros(3 * slots), size_prices, np.full(cuts, _BREACH_PRICE)])
    change_squares = np.full(3 * slots, 2.0 * _CHANGE_PRICE * stiffness)
    return linear, np.concatenate([change_squares, size_squares, np.zeros(cuts)])


def linearise(controls: Controls, flown: FreeLeg, cuts: Cuts) -> Linearised:
    """About the flight of the controls. Cuts that they have no hold on are left out."""
    flight = flown.flight
    middles = 0.5 * (controls.starts + controls.ends)
    times = np.concatenate([middles, cuts.times, [flown.end_s]])
    matrices = transitions_along(flight.chaser, controls.starts[0], times, flight.dynamics.j2)
    at_slots, at_cuts, at_end = np.split(matrices, [len(middles), len(times) - 1])
    # Each slot's Δv, as the change of state at the first slot that has the same effect later.
    equivalents = np.linalg.inv(at_slots)[:, :, 3:]
    slopes = np.einsum("ci,cij,sjk->csk", cuts.gradients, at_cuts, equivalents, optimize=True)
    slopes = (slopes * controls.shares_before(cuts.times)[:, :, None]).reshape(-1, 3 * len(middles))
    is_held = np.linalg.norm(slopes, axis=1) > _LEAST_GAIN_S

    to_speeds = np.repeat([flown.start.orbit.anomaly_rate, 1.0], 3)
    end_slopes = to_speeds[:, None] * np.hstack(list(at_end[0] @ equivalents))
    miss = to_speeds * (controls.leg.inertial_goal - flight.chaser.final_state)
    directions, gains, rows = np.linalg.svd(end_slopes, full_matrices=False)
    is_ranked = gains > _RANK_SHARE * gains[0]
    needed = (miss @ directions)[is_ranked] / gains[is_ranked]
    held_cuts = Cuts(*(column[is_held] for column in cuts))
    return Linearised(controls, rows[is_ranked], needed, held_cuts, slopes[is_held])
