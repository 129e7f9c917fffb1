"""The `hold` phase: station keeping at a point."""
