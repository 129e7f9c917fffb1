"""Files that ship with Hillframe: examples, the icon, and the Earth's picture (NASA Visible Earth)."""

from pathlib import Path

__all__: list[str] = []

FOLDER = Path(__file__).parent
