"""The tuning unit: its network, its parts and their ratings."""
