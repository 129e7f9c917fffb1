"""What the window adds for each kind of phase: its handles, its overlays and its form's buttons."""
