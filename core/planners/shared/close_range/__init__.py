"""Close-range phases: straight approaches, hops, holds, forced circles and teardrops."""
