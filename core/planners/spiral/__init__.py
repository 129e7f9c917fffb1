"""The `spiral` phase: a safety ellipse that walks along the V-bar, and may shrink on the way."""
