"""The `laser` phase: cleaning windows and pulse-by-pulse deorbiting (Kang, Jin and Chang 2017)."""
