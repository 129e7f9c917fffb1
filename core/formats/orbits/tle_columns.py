"""Where the fields of a two-line element set are, as slices of its lines."""


def _columns(first: int, last: int) -> slice:
    """The format counts its columns from 1, and includes the last."""
    return slice(first - 1, last)


LINE_LENGTH = 69

# Both lines
NUMBER = _columns(3, 7)
BEFORE_CHECKSUM = _columns(1, 68)
CHECKSUM = _columns(69, 69)

# Line 1
EPOCH = _columns(19, 32)
EPOCH_YEAR = _columns(19, 20)
EPOCH_DAY = _columns(21, 32)
MEAN_MOTION_DOT = _columns(34, 43)
MEAN_MOTION_DDOT = _columns(45, 52)
BSTAR = _columns(54, 61)
EPHEMERIS_TYPE = _columns(63, 63)

# Line 2
INCLINATION = _columns(9, 16)
RAAN = _columns(18, 25)
ECCENTRICITY = _columns(27, 33)
ARGP = _columns(35, 42)
MEAN_ANOMALY = _columns(44, 51)
MEAN_MOTION = _columns(53, 63)
