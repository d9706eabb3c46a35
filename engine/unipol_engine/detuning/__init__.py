"""Detuning a tower that stands near an AM station, built on the full-wave solver."""
