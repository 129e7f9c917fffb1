"""The window. It holds no physics, and nothing in it is an interface for scripts."""

import gc

__all__: list[str] = []

# During the imports the collector would go over the growing heap again and again, which slows the start.
# `application.prepare` turns it back on.
gc.disable()

# The engine is imported before Qt, as PySide reads the source of every module that is imported after it.
import core.mission  # noqa: E402, F401
