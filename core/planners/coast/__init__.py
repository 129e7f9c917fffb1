"""The `coast` phase: free flight for a time, until a date, or until an event."""
