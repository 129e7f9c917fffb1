"""The `vbar` phase: a tangential impulse and radial thrust (Yang, Zhu and An 2006)."""
