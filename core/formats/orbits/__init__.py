"""Files of orbits: TLE, OMM, OPM and OEM. The format is told from the content."""

from core.formats.orbits.reader import LARGEST_FILE, format_of, parse_orbits, read_orbits

__all__ = ["LARGEST_FILE", "format_of", "parse_orbits", "read_orbits"]
