"""Splitting a tall tower's skirt."""
