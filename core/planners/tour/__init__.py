"""The `tour` phase: meet as much debris as fuel and time allow (CTOC8 problem A), with impulses."""
