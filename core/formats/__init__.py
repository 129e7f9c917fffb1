"""Reading scenarios and writing results."""

from core.formats.export.json_result import result_to_json
from core.formats.export.registry import export_result
from core.formats.scenario.model import Scenario
from core.formats.scenario.reader import load_scenario, parse_scenario

__all__ = ["Scenario", "export_result", "load_scenario", "parse_scenario", "result_to_json"]
