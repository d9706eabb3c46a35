"""The 1985 programs, and nothing else."""
