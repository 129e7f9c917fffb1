import importlib
import re

import pytest

from tests.key_reference import key_reference
from tests.metric_reference import metric_reference
from tests.support import ROOT

SCRIPTING = (ROOT / "docs/scripting.md").read_text(encoding="utf-8")


def test_the_key_reference_is_current():
    assert (ROOT / "docs/keys.md").read_text(encoding="utf-8") == key_reference()


def test_the_metric_reference_is_current():
    assert (ROOT / "docs/metrics.md").read_text(encoding="utf-8") == metric_reference()


@pytest.mark.parametrize(
    "code", re.findall(r"```python\n(.*?)```", SCRIPTING, re.S), ids=lambda code: code[5:25]
)
def test_the_scripting_examples_print_what_they_say(code, capsys, monkeypatch, tmp_path):
    (tmp_path / "resources").symlink_to(ROOT / "resources")
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*  # (.*)", code)


@pytest.mark.parametrize(("module", "names"), re.findall(r"^\| `([\w.]+)` \| (.*) \|$", SCRIPTING, re.M))
def test_the_public_names_are_those_listed(module, names):
    assert sorted(importlib.import_module(module).__all__) == sorted(re.findall(r"`(\w+)`", names))


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda p: p.name
)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists()


def test_every_check_is_explained():
    """The names are collected from the calls that make the checks."""
    sources = [path.read_text(encoding="utf-8") for path in (ROOT / "core").rglob("*.py")]
    names = {name for source in sources for name in re.findall(r'\bCheck\(\s*"([^"]+)"', source)}
    page = (ROOT / "docs/verdicts.md").read_text(encoding="utf-8")
    assert len(names) > 20
    assert [name for name in names if name not in page] == []
