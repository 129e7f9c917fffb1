"""Small files of orbits, written by the tests themselves, and ways to damage them."""

import json
import random

import numpy as np

from core.dynamics import ForceModel, propagate
from core.formats.orbits.keywords import AXES
from core.orbit.time import utc_texts

EPOCH = "2020-06-01T12:00:00"
STATE = np.array([-4706.6, -2918.6, 3932.9, 0.6077, -6.4702, -4.0598])  # km and km/s
OMM = {
    "OBJECT_NAME": "ISS [+]",
    "NORAD_CAT_ID": "270025544",
    "EPOCH": "2008-09-20T12:25:40.104192",
    "MEAN_MOTION": "15.72125391",
    "ECCENTRICITY": ".0006703",
    "INCLINATION": "51.6416",
    "RA_OF_ASC_NODE": "247.4627",
    "ARG_OF_PERICENTER": "130.536",
    "MEAN_ANOMALY": "325.0288",
    "BSTAR": "-.11606E-4",
}


def kvn(kind, values):
    return f"CCSDS_{kind}_VERS = 2.0\n" + "".join(f"{key} = {value}\n" for key, value in values.items())


def xml(kind, values):
    body = "".join(f"<{key}>{value}</{key}>\n" for key, value in values.items())
    return f'<?xml version="1.0"?>\n<ndm><{kind} version="2.0"><body>\n{body}</body></{kind}></ndm>'


def opm(**changes):
    """The keywords of an OPM that holds `STATE` at `EPOCH`, for `kvn` or `xml`."""
    keys = {
        "OBJECT_NAME": "A",
        "CENTER_NAME": "EARTH",
        "REF_FRAME": "GCRF",
        "TIME_SYSTEM": "UTC",
        "EPOCH": EPOCH,
    }
    return keys | dict(zip(AXES, STATE.tolist(), strict=True)) | changes


def oem(step, count):
    """An OEM in KVN, with states `step` seconds apart on the flight from `STATE` under the full model."""
    times = step * np.arange(count)
    states = propagate(1e3 * STATE, 0, times[-1], ForceModel("full", EPOCH)).states(times) / 1e3
    meta = "OBJECT_NAME = A\nCENTER_NAME = EARTH\nREF_FRAME = GCRF\nTIME_SYSTEM = UTC\n"
    rows = (
        " ".join([text, *map(repr, row)])
        for text, row in zip(utc_texts(EPOCH, times), states.tolist(), strict=True)
    )
    return f"CCSDS_OEM_VERS = 2.0\nMETA_START\n{meta}META_STOP\n" + "\n".join(rows) + "\n"


OMM_TEXTS = [
    kvn("OMM", OMM),
    xml("omm", OMM),
    json.dumps([OMM], indent=1),
    f"{','.join(OMM)}\n{','.join(OMM.values())}\n",
]


def damaged(data, chance):
    """The bytes after one to three accidents: a cut, a changed or added byte, a lost or doubled line."""
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(data) + 1)
        lines = data.split(b"\n")
        row = chance.randrange(len(lines))
        junk = chance.choice([b"", b"\0", b"\xff", b"9", b"-", b" ", b"e99", b'"', b"<", b"\n", b","])
        lines[row : row + 1] *= chance.choice([0, 2])
        cut = data[:at]
        changed = data[:at] + junk + data[at + 1 :]
        added = data[:at] + junk + data[at:]
        data = chance.choice([cut, changed, added, b"\n".join(lines)])
    return data


def damaged_copies(folder, text, seed):
    chance = random.Random(seed)
    for number in range(250):
        path = folder / str(number)
        path.write_bytes(damaged(text.encode(), chance))
        yield path
