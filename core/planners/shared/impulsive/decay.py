"""Drag on the quick model: the decay of an orbit in an exponential atmosphere.

The rate and the scale height are measured on the real force model, so the model knows no atmosphere.
"""

import math
from dataclasses import replace

import numpy as np

from core.dynamics import ForceModel, propagate
from core.numerics import Array, kernel
from core.orbit import EARTH_MU, state_osculating_to_mean
from core.orbit.constants import TURN
from core.orbit.elements import apsis_radii
from core.orbit.equinoctial import Six
from core.planners.shared.impulsive.columns import EX, EY, IX, IY, LONGITUDE, A

# The rate at which a circular orbit sinks (m/s), the radius at which it does so, and the scale height.
Decay = tuple[float, float, float]
NO_DECAY: Decay = (0.0, 0.0, 1.0)

_SAMPLES = 180  # round the orbit
_PROBE_HEIGHT = 10e3  # the scale height is measured over this
_NEGLIGIBLE_LOSS = 20.0  # m of semi-major axis in the whole leg
# The share of its lifetime after which an orbit sinks at an even rate. A trial that would re-enter then
# stays finite, and still shows which way is better.
_LAST_SHARE = 0.8
_SMALL_SHARE = 1e-4  # under this share a series is more exact than the logarithm


def measured_decay(state: Array, start_s: float, duration: float, dynamics: ForceModel) -> Decay:
    """The decay that fits the drag round a state's orbit; none if it is negligible over the duration."""
    if dynamics.name != "full":
        return NO_DECAY
    perigee, apogee = (float(radius) for radius in apsis_radii(state_osculating_to_mean(state, dynamics.j2)))
    a = 0.5 * (perigee + apogee)
    period = TURN * math.sqrt(a**3 / EARTH_MU)
    times = start_s + period * np.arange(_SAMPLES) / _SAMPLES
    states = propagate(state, start_s, start_s + period, dynamics).states(times)
    without_drag = replace(dynamics, drag_coefficient=0.0)

    def sinking_rate(rise: float) -> float:
        raised = states.copy()
        raised[:, :3] *= 1.0 + rise / perigee
        drag = dynamics.acceleration(times, raised) - without_drag.acceleration(times, raised)
        return float(-2.0 * a * a / EARTH_MU * (drag * states[:, 3:]).sum(axis=1).mean())

    rate = sinking_rate(0.0)
    higher_rate = sinking_rate(_PROBE_HEIGHT)
    if not (rate * duration > _NEGLIGIBLE_LOSS and rate > higher_rate > 0.0):
        return NO_DECAY
    scale_height = _PROBE_HEIGHT / math.log(rate / higher_rate)
    return rate / _mean_density((a - perigee) / scale_height), perigee, scale_height


@kernel
def _mean_density(z: float) -> float:
    """An orbit's mean density over that at perigee, exp(−z) I₀(z), where z is a e over the scale height.

    The Bessel function is an approximation with the right limits for small and for large z.
    """
    squared = z * z
    shape = (1.0 + 0.24273 * squared) / (1.0 + 0.43023 * squared) / (1.0 + 0.25 * squared) ** 0.25
    return 0.5 * (1.0 + math.exp(-2.0 * z)) * shape


@kernel
def losses(orbit: Six, seconds: float, decay: Decay) -> tuple[float, float]:
    """The semi-major axis that a coast loses: by its end, and on average over its time."""
    rate, radius, scale_height = decay
    swing = orbit[A] * math.hypot(orbit[EX], orbit[EY])
    depth = min((radius - orbit[A] + swing) / scale_height, 5.0)
    rate *= math.exp(depth) * _mean_density(swing / scale_height)
    # Drag lowers an eccentric orbit's apogee, and so it grows more slowly than on a circular one.
    growth_height = scale_height + 2.0 * swing**2 / (swing + scale_height)
    share = rate * seconds / growth_height  # of the lifetime
    if abs(share) < _SMALL_SHARE:
        return rate * seconds * (1.0 + share / 2.0), rate * seconds * (0.5 + share / 6.0)
    early = min(share, _LAST_SHARE)
    late = share - early
    early_loss = -math.log1p(-early)
    late_loss = late / (1.0 - early)
    integral = early - (1.0 - early) * early_loss + late * (early_loss + 0.5 * late_loss)
    return growth_height * (early_loss + late_loss), growth_height * integral / share


@kernel
def lowered(orbit: Six, loss: float, decay: Decay) -> Six:
    """The orbit once drag has taken so much from its semi-major axis, which also rounds it."""
    swing = orbit[A] * math.hypot(orbit[EX], orbit[EY])
    a = orbit[A] - loss
    rounding = math.exp(-loss / math.hypot(2.0 * decay[2], swing)) * orbit[A] / a
    return a, rounding * orbit[EX], rounding * orbit[EY], orbit[IX], orbit[IY], orbit[LONGITUDE]
