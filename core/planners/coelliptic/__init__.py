"""The `coelliptic` phase: joining a coelliptic orbit at close range, and drifting along it."""
