"""The command line: its arguments, the commands that need no display, and what they show on a terminal."""
