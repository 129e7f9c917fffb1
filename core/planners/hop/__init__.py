"""The `hop` phase: impulsive or finite hops from point to point."""
