"""Charts of a phase, of the mission and of a trade study."""
