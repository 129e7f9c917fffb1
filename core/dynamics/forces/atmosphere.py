"""Air density: the model of Harris and Priester (1962) for mean solar activity, from 100 to 1,000 km."""

import math

import numpy as np

from core.numerics import kernel
from core.orbit import EARTH_RADIUS

_FLATTENING = 1.0 / 298.257223563
_BULGE_LAG = math.radians(30.0)  # the apex of the diurnal bulge lies this far east of the Sun
_KG_M3_PER_G_KM3 = 1e-12

# Height in km, then the least and the greatest density of the day in g/km³ (Montenbruck and Gill 2000).
_HEIGHT, _NIGHT, _DAY = range(3)
# fmt: off
_TABLE = np.array([
    (100, 497400.0, 497400.0), (120, 24900.0, 24900.0), (130, 8377.0, 8710.0), (140, 3899.0, 4059.0),
    (150, 2122.0, 2215.0), (160, 1263.0, 1344.0), (170, 800.8, 875.8), (180, 528.3, 601.0),
    (190, 361.7, 429.7), (200, 255.7, 316.2), (210, 183.9, 239.6), (220, 134.1, 185.3),
    (230, 99.49, 145.5), (240, 74.88, 115.7), (250, 57.09, 93.08), (260, 44.03, 75.55),
    (270, 34.30, 61.82), (280, 26.97, 50.95), (290, 21.39, 42.26), (300, 17.08, 35.26),
    (320, 10.99, 25.11), (340, 7.214, 18.19), (360, 4.824, 13.37), (380, 3.274, 9.955),
    (400, 2.249, 7.492), (420, 1.558, 5.684), (440, 1.091, 4.355), (460, 0.7701, 3.362),
    (480, 0.5474, 2.612), (500, 0.3916, 2.042), (520, 0.2819, 1.605), (540, 0.2042, 1.267),
    (560, 0.1488, 1.005), (580, 0.1092, 0.7997), (600, 0.08070, 0.6390), (620, 0.06012, 0.5123),
    (640, 0.04519, 0.4121), (660, 0.03430, 0.3325), (680, 0.02632, 0.2691), (700, 0.02043, 0.2185),
    (720, 0.01607, 0.1779), (740, 0.01281, 0.1452), (760, 0.01036, 0.1190), (780, 0.008496, 0.09776),
    (800, 0.007069, 0.08059), (840, 0.004680, 0.05741), (880, 0.003200, 0.04210), (920, 0.002210, 0.03130),
    (960, 0.001560, 0.02360), (1000, 0.001150, 0.01810),
])
# fmt: on


@kernel
def density(x: float, y: float, z: float, sun_x: float, sun_y: float, sun_z: float) -> float:
    """Return the density in kg/m³, which is zero outside the table's heights.

    The position and the Sun's are in metres, in any one frame whose z axis is the pole.
    """
    # The height above the WGS 84 ellipsoid, to second order in the flattening.
    r = math.sqrt(x * x + y * y + z * z)
    sin2_latitude = (z / r) ** 2
    shortening = _FLATTENING * sin2_latitude * (1.0 + 1.5 * _FLATTENING * (1.0 - sin2_latitude))
    height_km = (r - EARTH_RADIUS * (1.0 - shortening)) / 1e3
    if not _TABLE[0, _HEIGHT] < height_km < _TABLE[-1, _HEIGHT]:
        return 0.0

    # Both densities fall exponentially between two rows.
    below = 0
    while _TABLE[below + 1, _HEIGHT] < height_km:
        below += 1
    above = below + 1
    fraction = (height_km - _TABLE[below, _HEIGHT]) / (_TABLE[above, _HEIGHT] - _TABLE[below, _HEIGHT])
    night = _TABLE[below, _NIGHT] * (_TABLE[above, _NIGHT] / _TABLE[below, _NIGHT]) ** fraction
    day = _TABLE[below, _DAY] * (_TABLE[above, _DAY] / _TABLE[below, _DAY]) ** fraction

    # The bulge goes as cos⁶(ψ/2), where ψ is the angle from its apex.
    apex = complex(sun_x, sun_y) * complex(math.cos(_BULGE_LAG), math.sin(_BULGE_LAG))
    sun_distance = math.sqrt(sun_x**2 + sun_y**2 + sun_z**2)
    cos_psi = (x * apex.real + y * apex.imag + z * sun_z) / (r * sun_distance)
    return _KG_M3_PER_G_KM3 * (night + (day - night) * (0.5 + 0.5 * cos_psi) ** 3)
