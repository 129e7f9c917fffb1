import numpy as np
import pytest

from core.errors import InputError
from core.formats._catalogue import read_catalogue
from tests.support import shared

CLEAN = """\
id,name,epoch_mjd,a_km,e,i_deg,raan_deg,argp_deg,true_anomaly_deg,rcs_m2
7,A B,58849,7000.5,0.0,90,0,0,90,1
"""


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "c.csv").write_bytes(text.encode(encoding))
    return read_catalogue(tmp_path / "c.csv")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN, "utf-8"),
        (CLEAN.replace("\n", "\r\n\r\n"), "utf-8-sig"),
        (CLEAN.replace(",", "\t"), "utf-16"),
        (CLEAN.replace(",", ";").replace(".", ","), "utf-8"),
        ("My debris, by hand\n\n" + CLEAN.upper().replace(",", ", "), "utf-8"),
    ],
)
def test_spreadsheet_spellings_give_the_same_object(tmp_path, text, encoding):
    catalogue = read(tmp_path, text, encoding)
    assert (catalogue.ids, catalogue.names) == (["7"], ["A B"])
    np.testing.assert_allclose(catalogue.states, [[0, 0, 7000.5e3, -7545.784, 0, 0]], atol=1e-3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "must hold a header"),
        (CLEAN.replace(",e,", ",ecc,"), "line 1: the header must have one e column"),
        (CLEAN + CLEAN.split("\n")[1], "line 3: id 7 is on line 2 too"),
        (CLEAN.replace("7000.5", "nan"), "line 2: a_km: “nan” is not a number"),
        (CLEAN.replace("7000.5", "7000,5"), "line 2: 11 fields under 10 headings"),
        (CLEAN.replace("0.0", "0.5"), "line 2: e: the orbit goes inside the Earth"),
    ],
)
def test_a_bad_catalogue_names_its_line(tmp_path, text, message):
    with pytest.raises(InputError, match=f"catalogue: c.csv: .*{message}"):
        read(tmp_path, text)


def test_the_real_catalogue_loads():
    assert len(read_catalogue(shared("tour/sso_debris_2020.csv")).ids) == 3668
