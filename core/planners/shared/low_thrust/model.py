"""The quick model of a low-thrust leg: mean equinoctial elements, with a small impulse in each segment.

A segment is a fixed share of a nodal revolution, not of the time. Earlier thrust then leaves it at the same
point of the orbit, and the problem stays nearly linear. Impulses are RTN rows, and act in the middles of
their segments. The path has a row for each: the elements and the time just before it.
"""

import math

import numpy as np

from core.numerics import Array, Indices, kernel
from core.orbit import EARTH_MU
from core.orbit.constants import TURN
from core.orbit.elements import anomaly_mean_to_eccentric
from core.orbit.equinoctial import Six
from core.planners.shared.impulsive.columns import ELEMENT_COUNT, EX, EY, GAP_COUNT, IX, IY, LONGITUDE, A
from core.planners.shared.impulsive.model import drift, gaps, nodal_period

# A row of the path: the elements, and then the seconds since the leg's start.
TIME = ELEMENT_COUNT
PATH_COLUMNS = ELEMENT_COUNT + 1
# An impulse's components.
RADIAL, ALONG, NORMAL = range(3)

# Forward differences across a segment: the step in an element (relative, for a), and in an impulse (m/s).
_ELEMENT_STEP = 1e-7
_IMPULSE_STEP = _ELEMENT_STEP * 1e4
# Central differences of the final gaps: the step in each column of the path's last row.
_FINAL_STEPS = (1.0, 1e-6, 1e-6, 1e-6, 1e-6, 1e-6, 1.0)


@kernel
def _after_small_impulse(orbit: Six, radial: float, along: float, normal: float) -> Six:
    """The elements just after an impulse, by Gauss's variational equations, which are linear in it."""
    a, ex, ey, ix, iy, longitude = orbit
    e = math.sqrt(ex * ex + ey * ey)
    eta = math.sqrt(1.0 - e * e)
    apsis = math.atan2(ey, ex)
    eccentric = anomaly_mean_to_eccentric(longitude - apsis, e)
    # The true anomaly f and the true longitude L, as unit complex numbers.
    true_anomaly = complex(math.cos(eccentric) - e, eta * math.sin(eccentric)) / (
        1.0 - e * math.cos(eccentric)
    )
    true_longitude = true_anomaly * complex(math.cos(apsis), math.sin(apsis))
    cos_l = true_longitude.real
    sin_l = true_longitude.imag
    e_cos_f = e * true_anomaly.real
    e_sin_f = e * true_anomaly.imag
    w = 1.0 + e_cos_f  # p / r
    q = eta * math.sqrt(a / EARTH_MU)  # √(p / μ)

    # A normal impulse tilts the plane, and with it turns the axis from which longitudes are counted.
    tilt = q * (1.0 + ix * ix + iy * iy) * normal / (2.0 * w)
    axis_turn = q * (ix * sin_l - iy * cos_l) * normal / w
    lag = (e_cos_f * radial - (1.0 + 1.0 / w) * e_sin_f * along) / (1.0 + eta) + 2.0 * eta * radial / w
    return (
        a + 2.0 * a * q * (e_sin_f * radial + w * along) / (eta * eta),
        ex + q * (radial * sin_l + ((w + 1.0) * cos_l + ex) * along / w) - ey * axis_turn,
        ey + q * (-radial * cos_l + ((w + 1.0) * sin_l + ey) * along / w) + ex * axis_turn,
        ix + tilt * cos_l,
        iy + tilt * sin_l,
        longitude - q * lag + axis_turn,
    )


@kernel
def _advance(orbit: Six, impulse: tuple[float, float, float], revs: float, j2: float, row: Array) -> None:
    """Apply an impulse and coast for `revs`. Fills `row` with the elements then, and the time taken."""
    radial, along, normal = impulse
    if radial != 0.0 or along != 0.0 or normal != 0.0:
        efficiency = 1.0 - (math.pi * revs) ** 2 / 6.0  # thrust fixed in space turns against the orbit
        orbit = _after_small_impulse(orbit, efficiency * radial, efficiency * along, efficiency * normal)
    row[TIME] = revs * nodal_period(orbit, j2)
    row[A], row[EX], row[EY], row[IX], row[IY], row[LONGITUDE] = drift(orbit, row[TIME], j2)


@kernel
def _elements(row: Array) -> Six:
    return row[A], row[EX], row[EY], row[IX], row[IY], row[LONGITUDE]


@kernel
def path_of(orbit: Six, j2: float, segment_revs: float, impulses: Array) -> Array:
    """The path, with one more row after the last impulse. It is NaN from where the orbit opens."""
    path = np.empty((len(impulses) + 1, PATH_COLUMNS))
    _advance(orbit, (0.0, 0.0, 0.0), 0.5 * segment_revs, j2, path[0])
    for k in range(len(impulses)):
        impulse = (impulses[k, RADIAL], impulses[k, ALONG], impulses[k, NORMAL])
        _advance(_elements(path[k]), impulse, segment_revs, j2, path[k + 1])
        path[k + 1, TIME] += path[k, TIME]
    return path


@kernel
def final_gaps(row: Array, goal: Six, duration: float, j2: float) -> Array:
    """The gaps to the goal after a coast, forwards or backwards, from a row of the path to the leg's end."""
    return np.array(gaps(drift(_elements(row), duration - row[TIME], j2), goal))


def final_gap_gradients(row: Array, goal: Six, duration: float, j2: float) -> Array:
    """The derivatives (gaps, path columns) of `final_gaps` by the row."""
    gradients = np.zeros((GAP_COUNT, PATH_COLUMNS))
    for column, step in enumerate(_FINAL_STEPS):
        change = np.zeros(PATH_COLUMNS)
        change[column] = step
        above = final_gaps(row + change, goal, duration, j2)
        below = final_gaps(row - change, goal, duration, j2)
        gradients[:, column] = (above - below) / (2.0 * step)
    return gradients


@kernel
def sensitivities(
    path: Array, impulses: Array, j2: float, segment_revs: float, gradients: Array, rows: Indices
) -> Array:
    """The derivatives (segments, outputs, 3) by every impulse of outputs that each depend on one path row.

    `rows` says which, and `gradients` (outputs, path columns) holds each output's derivatives by its row.
    They are carried backwards as adjoints, so the work grows only linearly with the number of segments.
    """
    output_count = len(gradients)
    derivatives = np.empty((len(impulses), output_count, 3))
    adjoints = np.zeros((output_count, PATH_COLUMNS))
    earlier_adjoints = np.empty((output_count, ELEMENT_COUNT))
    inputs = np.empty(ELEMENT_COUNT + 3)  # a segment's elements, and then its impulse
    nominal = np.empty(PATH_COLUMNS)
    perturbed = np.empty(PATH_COLUMNS)
    for k in range(len(impulses) - 1, -1, -1):
        for output in range(output_count):
            if rows[output] == k + 1:
                for column in range(PATH_COLUMNS):
                    adjoints[output, column] = gradients[output, column]

        for column in range(len(inputs)):
            inputs[column] = (
                path[k, column] if column < ELEMENT_COUNT else impulses[k, column - ELEMENT_COUNT]
            )
        inputs[LONGITUDE] %= TURN  # many turns would drown the step in rounding
        _advance(_elements(inputs), _impulse(inputs), segment_revs, j2, nominal)

        for column in range(len(inputs)):
            unperturbed = inputs[column]
            step = _difference_step(column, unperturbed)
            inputs[column] += step
            _advance(_elements(inputs), _impulse(inputs), segment_revs, j2, perturbed)
            inputs[column] = unperturbed
            for output in range(output_count):
                change = 0.0
                for j in range(PATH_COLUMNS):
                    change += adjoints[output, j] * (perturbed[j] - nominal[j])
                if column < ELEMENT_COUNT:
                    earlier_adjoints[output, column] = change / step
                else:
                    derivatives[k, output, column - ELEMENT_COUNT] = change / step

        for output in range(output_count):  # times only add up, so the time's adjoint stays as it is
            for column in range(ELEMENT_COUNT):
                adjoints[output, column] = earlier_adjoints[output, column]
    return derivatives


@kernel
def _impulse(inputs: Array) -> tuple[float, float, float]:
    return inputs[ELEMENT_COUNT + RADIAL], inputs[ELEMENT_COUNT + ALONG], inputs[ELEMENT_COUNT + NORMAL]


@kernel
def _difference_step(column: int, value: float) -> float:
    """The forward difference's step in one of a segment's inputs."""
    if column == A:
        return _ELEMENT_STEP * value
    return _ELEMENT_STEP if column < ELEMENT_COUNT else _IMPULSE_STEP
