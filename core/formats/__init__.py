"""Reading scenarios and writing results."""

from core.formats._export import export_result
from core.formats._json import result_to_json
from core.formats._scenario import Scenario
from core.formats._toml import load_scenario, parse_scenario

__all__ = ["Scenario", "export_result", "load_scenario", "parse_scenario", "result_to_json"]
