"""Local optimisation of a set of burns on the quick model, with their places free."""

import warnings
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.optimize import minimize

from core.numerics import Array, wrap
from core.orbit.constants import TURN
from core.planners.shared.impulsive import model
from core.planners.shared.impulsive.problem import REV_MARGIN, Leg, Solution

_CIRCULAR = 1e-5  # below this eccentricity every point is an apsis
_WILD = 1e3


class Program:
    """The nonlinear program in scaled variables: each burn's angle and impulse, then the free angles.

    `defect` is what the real flight adds to the model's outputs. With it the free angles are fixed.
    """

    def __init__(self, leg: Leg, seed: Solution, defect: Array | None = None) -> None:
        self.leg, self.seed, self.count = leg, seed, len(seed.burns)
        self.scale = max(seed.cost, 1e-3)
        self._defect = np.zeros(model.PER_BURN + 3 * self.count) if defect is None else defect
        if defect is None:
            self._defect[model.PER_BURN :: 3] = leg.limits.perigee_radius - leg.mean_floor
        axes = [slot.axes for slot in leg.limits.schedule] or [(True, True, True)] * self.count
        self._free = np.array(
            [*(on for three in axes for on in (True, *three)), *[defect is None] * leg.free_angles]
        )
        self._units = np.array(
            [*[1.0 / TURN, self.scale, self.scale, self.scale] * self.count, *[1.0] * leg.free_angles]
        )
        self._origin = np.concatenate([seed.burns.ravel(), seed.angles])
        self.start = np.zeros(self._free.sum())
        self._spacing = self._place_limits()

    def solution(self, x: Array) -> Solution:
        values = self._origin.copy()
        values[self._free] += x * self._units[self._free]
        return replace(
            self.seed, burns=values[: 4 * self.count].reshape(-1, 4), angles=values[4 * self.count :]
        )

    def _place_limits(self) -> tuple[Array, Array]:
        """A matrix and bounds: matrix @ places ≥ bounds."""
        limits, eye = self.leg.limits, np.eye(self.count)
        bounds = [
            b + REV_MARGIN * (b > 0) for b in (limits.first_revs, *[limits.spacing_revs] * (self.count - 1))
        ]
        rows = [eye - np.eye(self.count, k=-1)]
        if limits.schedule:
            rows += [eye, -eye]
            bounds += [slot.rev + REV_MARGIN for slot in limits.schedule]
            bounds += [REV_MARGIN - slot.rev - 1.0 for slot in limits.schedule]
        return np.vstack(rows), np.array(bounds)

    def cost(self, x: Array) -> tuple[float, Array]:
        impulses = self.solution(x).burns[:, 1:] / self.scale
        sizes = np.sqrt((impulses**2).sum(axis=1) + 1e-7)
        slope = np.zeros(len(self._free))
        slope[: 4 * self.count].reshape(-1, 4)[:, 1:] = impulses / sizes[:, None]
        return float(sizes.sum()), slope[self._free]

    def _conditions(self, out: Array) -> tuple[Array, Array]:
        """The conditions that depend on the outputs, and their derivatives by the outputs."""
        leg, eye = self.leg, np.eye(len(out))
        rate = leg.speed / leg.anchor[0]
        perigees = np.arange(self.count - 1) * 3 + model.PER_BURN
        per_metre = 0.25 * rate / max(self.scale, 1.0)
        values: list[Any] = [out[:6] * leg.weights / self.scale, [out[model.TIME_LEFT] * rate]]
        values.append((out[perigees] - leg.limits.perigee_radius) * per_metre)
        rows = [
            eye[:6] * leg.weights[:, None] / self.scale,
            eye[[model.TIME_LEFT]] * rate,
            eye[perigees] * per_metre,
        ]
        for k, slot in enumerate(leg.limits.schedule):
            if np.isfinite(slot.leeway):
                at = model.PER_BURN + 3 * k + 1
                cos, sin = out[at : at + 2]
                e2 = cos * cos + sin * sin
                oval = e2 > _CIRCULAR**2
                off = wrap(np.arctan2(sin, cos) - slot.anomaly) * oval
                turn = (cos * eye[at + 1] - sin * eye[at]) / max(e2, 1e-300) * oval
                values.append([slot.leeway - off, slot.leeway + off])
                rows.append(np.array([-turn, turn]))
        return np.concatenate(values), np.vstack(rows)

    def _outputs(self, solution: Solution) -> Array:
        out = self.leg.outputs(solution.burns) + self._defect
        out[:6] -= self.leg.wanted(solution.angles, solution.laps)
        return out

    def constraints(self, x: Array) -> Array:
        """Six values that must be zero, then those that must not be negative."""
        solution, (matrix, bounds) = self.solution(x), self._spacing
        values = self._conditions(self._outputs(solution))[0]
        values = np.concatenate([values, TURN * (matrix @ solution.burns[:, 0] - bounds)])
        return np.where(np.isfinite(values), values, -_WILD)

    def jacobian(self, x: Array) -> Array:
        solution, leg, (matrix, _) = self.solution(x), self.leg, self._spacing
        slopes = model.slopes(*leg.arguments, solution.burns, 1e-2)
        by_angle = np.zeros((len(slopes), leg.free_angles))
        columns = leg.harmonics[1]
        by_angle[:6] = columns[:, ::2] * np.sin(solution.angles) - columns[:, 1::2] * np.cos(solution.angles)
        by_place = np.zeros((len(matrix), len(self._free)))
        by_place[:, : 4 * self.count : 4] = TURN * matrix
        rows = self._conditions(self._outputs(solution))[1] @ np.hstack([slopes, by_angle])
        return np.nan_to_num(np.vstack([rows, by_place]) * self._units)[:, self._free]

    def violation(self, x: Array) -> float:
        values = self.constraints(x)
        return float(max(abs(values[:6]).max(), -values[6:].min()))

    def restore(self, x: Array) -> Array:
        """The least step that meets the equalities and the limits that bind."""
        for _ in range(4):
            values, slopes = self.constraints(x), self.jacobian(x)
            binding = (np.arange(len(values)) < 6) | (values < 1e-7)
            trial = x - np.linalg.lstsq(slopes[binding], values[binding], rcond=1e-10)[0]
            if not self.violation(trial) < self.violation(x):
                break
            x = trial
        return x


def polish(leg: Leg, seed: Solution, defect: Array | None = None, iterations: int = 120) -> Solution | None:
    """The nearest least-Δv solution that meets every limit, if one is found."""
    if not len(seed.burns) or not np.isfinite(leg.outputs(seed.burns)).all():
        return None
    program = Program(leg, seed, defect)
    memory: dict[str, tuple[bytes, Array]] = {}

    def part(name: str, rows: slice) -> object:
        def evaluate(x: Array) -> Array:
            if name not in memory or memory[name][0] != x.tobytes():
                memory[name] = (x.tobytes(), getattr(program, name)(x))
            return memory[name][1][rows]

        return evaluate

    kinds = (("eq", slice(0, 6)), ("ineq", slice(6, None)))
    constraints = [
        {"type": kind, "fun": part("constraints", rows), "jac": part("jacobian", rows)}
        for kind, rows in kinds
    ]
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        x = program.start
        if len(x) >= 6:
            options = {"maxiter": iterations, "ftol": 1e-7}
            x = minimize(
                program.cost, x, jac=True, method="SLSQP", constraints=constraints, options=options
            ).x
        x = program.restore(x)
        return program.solution(x) if program.violation(x) < 1e-5 else None


def tidy(leg: Leg, solution: Solution) -> Solution:
    """Drop tiny burns and join ones at the same place, where that costs next to nothing."""
    while len(solution.burns) > 1 and not leg.limits.schedule:
        burns = solution.burns.copy()
        sizes, gaps = np.linalg.norm(burns[:, 1:], axis=1), np.diff(burns[:, 0])
        drop = int(sizes.argmin())
        if gaps.min() < 2e-3:
            drop = int(gaps.argmin())
            burns[drop + 1, 1:] += burns[drop, 1:]
        elif sizes[drop] > 5e-3 * solution.cost:
            break
        fewer = polish(leg, replace(solution, burns=np.delete(burns, drop, axis=0)))
        if fewer is None or fewer.cost > solution.cost * 1.0005:
            break
        solution = fewer
    return solution
