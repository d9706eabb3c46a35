"""A neighbour's two steps: the knobs, what is shown, and what the keys do."""
