"""The app's widgets and themes."""
