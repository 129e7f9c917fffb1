"""What `run` says of a verdict on stderr and in its exit status, and the formats that it offers."""

import pytest

from core.formats.export import registry
from core.formats.export.export_format import ExportFormat
from core.messages import Message
from main import main
from tests import verdict_scenarios as scenarios


def run_command(tmp_path, text, *arguments):
    (tmp_path / "a.toml").write_text(text, encoding="utf-8")
    return main(["run", str(tmp_path / "a.toml"), *map(str, arguments)])


@pytest.mark.parametrize(
    ("name", "status", "starts"),
    [
        ("CLEAN", 0, []),
        ("NO_ZONE", 0, ["not checked: phase 1: passive safety, as there is no keep_out"]),
        ("DRY_MASS_WITHOUT_ISP", 0, ["not checked: phase 1: the dry mass"]),
        ("OUT_OF_PROPELLANT", 1, ["failed: phase 1: propellant: runs out"]),
        ("SAMPLES_ENTER", 1, ["failed: entry probability: "]),
        ("NO_PLAN", 1, ["failed: no feasible plan: phase 2 (Transfer): min_perigee_km binds"]),
    ],
)
@pytest.mark.parametrize("arguments", [[], ["--json"]], ids=["text", "json"])
def test_stderr_has_all_that_did_not_pass(tmp_path, capsys, name, status, starts, arguments):
    assert run_command(tmp_path, getattr(scenarios, name), *arguments) == status
    lines = [line for line in capsys.readouterr().err.splitlines() if line.startswith("hillframe: ")]
    assert len(lines) == len(starts)
    for line, start in zip(lines, starts, strict=True):
        assert line.startswith(f"hillframe: {start}")


def test_a_warning_is_told_and_is_no_failure(tmp_path, capsys):
    text = scenarios.changed(scenarios.SAMPLES_ENTER, safety={"max_entry_probability": None})
    assert run_command(tmp_path, text) == 0
    assert "hillframe: warning: entry probability: " in capsys.readouterr().err


@pytest.mark.parametrize("name", ["sc.txt", "a.leg1.toml"])
def test_a_tours_format_is_refused_before_planning_another_mission(tmp_path, capsys, name):
    assert run_command(tmp_path, scenarios.CLEAN, "--export", tmp_path / name) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert "only a tour can be exported" in err


def test_a_registered_format_is_in_the_help_and_is_written(tmp_path, capsys, monkeypatch):
    new = ExportFormat(title=Message("The name alone"), ending=".name", content=lambda result: result.name)
    monkeypatch.setattr(registry, "FORMATS", [*registry.FORMATS, new])
    with pytest.raises(SystemExit):
        main(["run", "--help"])
    assert "NAME.name The name alone" in " ".join(capsys.readouterr().out.split())
    assert run_command(tmp_path, scenarios.CLEAN, "--export", tmp_path / "out.name") == 0
    assert (tmp_path / "out.name").read_text() == "A test"
