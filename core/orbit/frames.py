"""States from the frames that other programs write, to GCRS."""

import re
from typing import Any

import erfa
import numpy as np

from core.numerics import Array
from core.orbit.constants import EARTH_SPIN
from core.orbit.sky import rotation_teme_to_gcrs

FRAMES = ("GCRF", "ICRF", "EME2000", "TEME", "TOD", "MOD", "ITRF")


def frame_named(text: str) -> str:
    """The realisations of ITRF, and those of ICRF, differ by centimetres, and count as one."""
    name = re.sub(r"^(ITRF|ICRF)[-_ ]?\d*$", r"\1", text.upper())
    return {"J2000": "EME2000", "GCRS": "GCRF", "ITRS": "ITRF"}.get(name, name)


def _orientation(time: Any) -> tuple[float, float, float, bool]:
    """UT1 − UTC and the pole, from the table that astropy brings along; zeros outside it."""
    from astropy.utils import iers

    table = iers.earth_orientation_table.get()
    offset, status = table.ut1_utc(time.utc, return_status=True)
    x, y, _ = table.pm_xy(time.utc, return_status=True)
    return (
        (offset.to_value("s"), x.to_value("rad"), y.to_value("rad"), True)
        if status >= 0
        else (0.0, 0.0, 0.0, False)
    )


def has_orientation(time: Any) -> bool:
    return _orientation(time)[3]


def state_to_gcrs(state: Array, frame: str, time: Any) -> Array:
    """`time` is the astropy Time of the frame. Precession and nutation are those of IAU 2006/2000A."""
    vectors, tt = state.reshape(2, 3), (time.tt.jd1, time.tt.jd2)
    if frame == "ITRF":
        offset, x, y, _ = _orientation(time)
        position, velocity = vectors @ erfa.pom00(x, y, erfa.sp00(*tt))
        vectors = np.array([position, velocity + np.cross([0.0, 0.0, EARTH_SPIN], position)])
        from_gcrs = erfa.rz(erfa.era00(*erfa.utcut1(time.utc.jd1, time.utc.jd2, offset)), erfa.c2i06a(*tt))
    elif frame == "TEME":
        from_gcrs = rotation_teme_to_gcrs(time.utc.isot).T
    else:
        matrices = {"EME2000": erfa.bp06(*tt)[0], "MOD": erfa.pmat06(*tt), "TOD": erfa.pnm06a(*tt)}
        from_gcrs = matrices.get(frame, np.eye(3))
    return np.array(vectors @ from_gcrs).ravel()
