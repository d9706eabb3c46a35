"""Finding the stub from readings."""
