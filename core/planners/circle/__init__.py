"""The `circle` phase: a forced circle about the target."""
