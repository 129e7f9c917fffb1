"""Hillframe's engine. It has no user interface; docs/scripting.md lists its public names."""

__version__ = "0.1.0"
