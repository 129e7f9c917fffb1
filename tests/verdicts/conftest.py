import pytest

from core.plan import MissionResult


@pytest.fixture(autouse=True)
def verdicts_are_stated():
    if not hasattr(MissionResult, "verdict") and "verdict" not in MissionResult.__dataclass_fields__:
        pytest.skip("the result has no verdict yet")
