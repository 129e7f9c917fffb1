"""The `rbar` phase: straight legs along the R-bar."""
