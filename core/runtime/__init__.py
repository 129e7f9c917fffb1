"""Progress, cancellation, and running tasks on the local cores or on a cluster."""
