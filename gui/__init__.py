"""The window. It holds no physics, and nothing in it is an interface for scripts."""

import gc

__all__: list[str] = []

# These two shorten the start-up. The collector would go over the growing heap again and again
# (`application.prepare` turns it back on), and PySide reads the source of all that is imported after it.
gc.disable()
import core.mission  # noqa: E402, F401
