"""A folder for each kind of phase, and what they share. Scripts reach them through scenarios."""

__all__: list[str] = []
