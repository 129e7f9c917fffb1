"""One seed's mission, run by the product and handed to the judge."""

import json
from pathlib import Path
from typing import NamedTuple

import resources
from core.errors import InputError
from core.formats import parse_scenario, result_to_json
from core.mission import run_mission
from tests.verdicts.judge import discrepancies
from tests.verdicts.missions import Generator, toml_text

EXAMPLES = Path(resources.__file__).parent / "examples"
_TIGHTENED_EVERY = 3  # of the seeds; these cost a second run


class Trial(NamedTuple):
    """`result` is None where the product refuses the scenario as bad input."""

    text: str
    result: dict | None
    refusal: str = ""

    def faults(self, released=False):
        if self.result is None:
            return []
        return discrepancies(self.text, self.result, EXAMPLES, released_format=released)


def run_text(text):
    try:
        result = run_mission(parse_scenario(text, EXAMPLES), workers=1)
    except InputError as error:
        return Trial(text, None, str(error))
    return Trial(text, json.loads(result_to_json(result)))


def scenario_text(seed, released=False):
    """Return a seed's scenario. With `released`, it holds only the keys of release 204f7f5."""
    generator = Generator(seed, released)
    scenario = generator.mission()
    if seed % _TIGHTENED_EVERY == 0:
        first = run_text(toml_text(scenario))
        if first.result is not None:
            generator.tighten(scenario, first.result)
    return toml_text(scenario)
