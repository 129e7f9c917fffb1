"""The Earth, with the orbits around it."""
