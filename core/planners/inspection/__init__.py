"""The `inspection` phase: a low-thrust approach to a sunlit fly-around (Zhang et al. 2024)."""
