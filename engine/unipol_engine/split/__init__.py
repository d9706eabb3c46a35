"""A tall tower's split skirt, built on the full-wave solver."""
