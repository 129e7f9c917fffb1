"""Planning round the safety limits, for any stretch of a plan whose path is the planner's to choose."""
