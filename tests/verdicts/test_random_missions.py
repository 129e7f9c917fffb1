"""The stated least range and each verdict are the true ones. `./dev bench verdicts` tries more seeds."""

import pytest

pytest.importorskip("heyoka")

from tests.verdicts.trial import run_text, scenario_text


@pytest.mark.parametrize("seed", [*range(40), 1854])
def test_a_random_mission_is_judged_truly(seed):
    """Seed 1854 grazes a box's edge. To see a seed's scenario: ./dev bench verdicts --show SEED."""
    trial = run_text(scenario_text(seed))
    if trial.result is None:
        pytest.skip(f"the scenario is refused: {trial.refusal}")
    assert trial.faults() == []
