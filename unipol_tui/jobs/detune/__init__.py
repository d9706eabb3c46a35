"""Detuning a tower that stands near a station."""
