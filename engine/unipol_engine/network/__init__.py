"""Matching networks: the circuit, its synthesis, the ranking, and the parts to buy."""
