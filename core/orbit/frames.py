"""States from the frames that other programs write, to GCRS. A `time` here is an astropy Time."""

import re
from typing import Any, NamedTuple

import erfa
import numpy as np

from core.numerics import Array
from core.orbit.constants import EARTH_SPIN
from core.orbit.sky import rotation_teme_to_gcrs

FRAMES = ("GCRF", "ICRF", "EME2000", "TEME", "TOD", "MOD", "ITRF")

_SYNONYMS = {"J2000": "EME2000", "GCRS": "GCRF", "ITRS": "ITRF"}
_REALISATION = re.compile(r"^(ITRF|ICRF)[-_ ]?\d*$")  # such as ITRF-97 or ICRF3


class _EarthOrientation(NamedTuple):
    """UT1 − UTC in seconds, and the polar motion in radians."""

    ut1_minus_utc: float = 0.0
    pole_x: float = 0.0
    pole_y: float = 0.0


def frame_named(text: str) -> str:
    """Return the name that `FRAMES` has for a frame; an unknown name comes back in capitals.

    The realisations of ITRF, and those of ICRF, differ by centimetres, and count as one.
    """
    name = _REALISATION.sub(r"\1", text.upper())
    return _SYNONYMS.get(name, name)


def _tabulated_orientation(time: Any) -> _EarthOrientation | None:
    """Return the orientation from the table that astropy brings along, or None outside its dates."""
    from astropy.utils import iers

    table = iers.earth_orientation_table.get()
    ut1_minus_utc, status = table.ut1_utc(time.utc, return_status=True)
    if status < 0:
        return None
    pole_x, pole_y, _ = table.pm_xy(time.utc, return_status=True)
    return _EarthOrientation(ut1_minus_utc.to_value("s"), pole_x.to_value("rad"), pole_y.to_value("rad"))


def has_orientation(time: Any) -> bool:
    """Return whether UT1 and polar motion are known at a time. If not, `state_to_gcrs` takes zeros."""
    return _tabulated_orientation(time) is not None


def _itrf_to_gcrs(vectors: Array, time: Any) -> Array:
    """Return the GCRS position and velocity (2, 3) of Earth-fixed ones."""
    orientation = _tabulated_orientation(time) or _EarthOrientation()
    tt = (time.tt.jd1, time.tt.jd2)
    ut1 = erfa.utcut1(time.utc.jd1, time.utc.jd2, orientation.ut1_minus_utc)
    polar_motion = erfa.pom00(orientation.pole_x, orientation.pole_y, erfa.sp00(*tt))
    position, fixed_velocity = vectors @ polar_motion
    velocity = fixed_velocity + np.cross([0.0, 0.0, EARTH_SPIN], position)
    return np.array([position, velocity]) @ erfa.rz(erfa.era00(*ut1), erfa.c2i06a(*tt))


def _rotation_from_gcrs(frame: str, time: Any) -> Array:
    """Return the matrix from GCRS to a frame that does not turn with the Earth."""
    tt = (time.tt.jd1, time.tt.jd2)
    if frame == "TEME":
        return rotation_teme_to_gcrs(time.utc.isot).T
    if frame == "EME2000":
        frame_bias, _, _ = erfa.bp06(*tt)
        return frame_bias
    if frame == "MOD":
        return erfa.pmat06(*tt)
    if frame == "TOD":
        return erfa.pnm06a(*tt)
    return np.eye(3)  # GCRF, and ICRF at the Earth's centre


def state_to_gcrs(state: Array, frame: str, time: Any) -> Array:
    """Return the GCRS state of one given in one of `FRAMES`, as that frame is at a time.

    Precession and nutation are those of IAU 2006/2000A.
    """
    vectors = state.reshape(2, 3)
    if frame == "ITRF":
        return _itrf_to_gcrs(vectors, time).ravel()
    return (vectors @ _rotation_from_gcrs(frame, time)).ravel()
