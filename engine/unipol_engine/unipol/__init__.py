"""The 1985 two-mode model, its arithmetic and its stub search."""
