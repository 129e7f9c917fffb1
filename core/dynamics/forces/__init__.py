"""The forces on a body in Earth orbit, one in each module.

Each is a kernel that returns an acceleration in m/s², in the inertial frame. `model.beyond_j2` sums those of
the full model, so a new force is a module here and a line there.
"""
