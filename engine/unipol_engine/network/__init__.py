"""Loads, the ladder solver, and the synthesis and search of matching networks."""
