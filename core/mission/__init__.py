"""From a scenario to an assessed mission. The window and the command line both call `run_mission`."""

from core.mission.run import run_mission

__all__ = ["run_mission"]
