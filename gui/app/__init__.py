"""The application: its window, actions, theme and language."""
