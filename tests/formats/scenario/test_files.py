import re

import numpy as np
import pytest

from core.errors import InputError
from core.formats import load_scenario, parse_scenario
from core.formats.scenario.body import FORMS
from tests.formats.samples import EPOCH, STATE, kvn, opm
from tests.support import check, example, run


def test_a_scenario_takes_its_bodies_from_files(tmp_path):
    (tmp_path / "both.txt").write_text(
        kvn("OPM", opm()) + kvn("OPM", opm(OBJECT_NAME="B", OBJECT_ID="12", X=-4706.5))
    )
    blank = dict.fromkeys(key for keys in FORMS.values() for key in keys) | {"file": "both.txt"}
    text = example("flyaround_close", blank | {"object": "a"}, blank | {"object": 12}, epoch=EPOCH)
    (tmp_path / "s.toml").write_text(text)
    target, chaser = load_scenario(tmp_path / "s.toml").initial_states()
    np.testing.assert_allclose([target, chaser - target], [1e3 * STATE, [100, 0, 0, 0, 0, 0]], atol=1e-6)
    with pytest.raises(InputError, match=r"target\.file: both\.txt: object: the file holds several"):
        parse_scenario(text.replace('object = "a"', ""), tmp_path).initial_states()
    late_text = text.replace("both.txt", (tmp_path / "both.txt").as_posix())
    late_text = late_text.replace("object = 12", 'object = "A"').replace("06-01", "06-21")
    late = run(late_text)
    assert "20.0 days" in check(late.phases[0], "age of the target's orbit file").detail


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252", "gbk"])
def test_a_scenario_from_notepad_opens(tmp_path, encoding):
    name = "绕飞任务" if encoding == "gbk" else "Répétition à 30°"
    text = re.sub(r"#.*", "", example("rendezvous")).replace("Fixed-time", name)
    (tmp_path / "s.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert load_scenario(tmp_path / "s.toml").name.startswith(name)
