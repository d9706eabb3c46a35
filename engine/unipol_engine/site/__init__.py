"""What an owner asks of a real tower before any reading. It is built on the full-wave solver."""
