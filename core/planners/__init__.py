"""One planner and one parameter model for each kind of phase. Scripts reach them through scenarios."""

__all__: list[str] = []
