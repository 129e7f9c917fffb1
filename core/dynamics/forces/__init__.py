"""The forces on a body in Earth orbit, one in each module."""
