"""What is done with a plan once it exists: edits by hand, and Monte Carlo."""
