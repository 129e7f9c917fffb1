"""Writing results, with one module for each format."""
