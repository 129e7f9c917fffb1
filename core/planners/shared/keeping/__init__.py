"""Keeping a chaser on an ellipse that stands still or walks along track, against J2 and drag."""
