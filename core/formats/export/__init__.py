"""Writing results: a module for each format, which `registry` lists, and the texts and tables they share."""
