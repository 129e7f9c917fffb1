"""The scenario file: its model, its reader, and changes to its text."""
