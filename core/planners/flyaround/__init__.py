"""The `flyaround` phase: enter a closed relative orbit, or stay on one (Liu and Zhang 2015)."""
