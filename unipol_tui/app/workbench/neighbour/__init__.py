"""The Neighbour step: the knobs, what is shown, and what the keys do."""
