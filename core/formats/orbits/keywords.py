"""The keywords of the CCSDS orbit data messages: the OPM, the OMM and the OEM."""

import re

AXES = ("X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT")

_KEYWORDS_BY_UNIT = {
    "km": "X Y Z SEMI_MAJOR_AXIS",
    "km/s": "X_DOT Y_DOT Z_DOT MAN_DV_1 MAN_DV_2 MAN_DV_3",
    "deg": "INCLINATION RA_OF_ASC_NODE ARG_OF_PERICENTER TRUE_ANOMALY MEAN_ANOMALY",
    "kg": "MASS MAN_DELTA_MASS",
    "m**2": "SOLAR_RAD_AREA DRAG_AREA",
    "s": "MAN_DURATION",
    "rev/day": "MEAN_MOTION",
    "km**3/s**2": "GM",
    "": "ECCENTRICITY SOLAR_RAD_COEFF DRAG_COEFF BSTAR BTERM AGOM MEAN_MOTION_DOT MEAN_MOTION_DDOT",
}
# The keywords that hold a number, each with the standard's unit. An empty unit is not checked.
UNITS = {key: unit for unit, keys in _KEYWORDS_BY_UNIT.items() for key in keys.split()}

_OTHER_KEYWORDS = re.compile(
    r"""
    CLASSIFICATION(_TYPE)? | CREATION_DATE | ORIGINATOR | MESSAGE_ID  # the header
    | OBJECT_(NAME|ID) | CENTER_NAME | TIME_SYSTEM | EPOCH | (COV_|MAN_)?REF_FRAME | REF_FRAME_EPOCH
    | MEAN_ELEMENT_THEORY | EPHEMERIS_TYPE | NORAD_CAT_ID | ELEMENT_SET_NO | REV_AT_EPOCH  # an OMM
    | (USEABLE_)?(START|STOP)_TIME | INTERPOLATION(_DEGREE)? | META_START | META_STOP  # an OEM
    | MAN_EPOCH_IGNITION  # an OPM
    | C[XYZ](_DOT)?_[XYZ](_DOT)?  # a covariance
    | USER_DEFINED_\w+
    """,
    re.VERBOSE,
)


def is_keyword(key: str) -> bool:
    """Whether any of the three messages has this keyword."""
    return key in UNITS or _OTHER_KEYWORDS.fullmatch(key) is not None
