"""The `transfer` phase: far-range phasing to an ellipse, a hold point or a rendezvous."""
