import re

import numpy as np
import pytest

from core.dynamics import ForceModel
from core.errors import InputError
from core.formats.catalogue.reader import read_catalogue
from core.formats.orbits import read_orbits
from tests.formats.samples import OMM_TEXTS, damaged_copies, kvn, oem, opm, xml
from tests.support import EXAMPLES, ISS_TLE

J2 = ForceModel()


@pytest.mark.parametrize("seed", range(8))
def test_a_damaged_file_gives_a_located_error_or_an_orbit(tmp_path, seed):
    texts = [*OMM_TEXTS, kvn("OPM", opm()), xml("opm", opm()), oem(60.0, 3), "\n".join(["ISS", *ISS_TLE])]
    refusals = 0
    for path in damaged_copies(tmp_path, texts[seed], seed):
        try:
            item = read_orbits(path).items[0]
        except InputError as error:
            assert re.search(r"line \d", str(error))
            refusals += 1
            continue
        try:
            assert np.isfinite(item.state(item.starting_epoch(), J2)).all()
        except ValueError as error:
            assert re.search("SGP4 cannot|no closed orbit|30 days apart", str(error))
    assert refusals > 80


def test_a_damaged_table_gives_a_located_error_or_states(tmp_path):
    top = (EXAMPLES / "synthetic_debris.csv").read_text().split("\n")[:4]
    refusals = 0
    for path in damaged_copies(tmp_path, "\n".join(top), seed=8):
        try:
            assert np.isfinite(read_catalogue(path).states).all()
        except InputError as error:
            assert re.search(r"line \d|must hold a header", str(error))
            refusals += 1
    assert refusals > 80
