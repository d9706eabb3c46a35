"""The full-wave model, its field, and the fit to readings."""
