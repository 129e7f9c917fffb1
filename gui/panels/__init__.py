"""The lists, tables and bars around the views: the mission, its verdict, its maneuvers and its time."""
