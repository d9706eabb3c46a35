"""The Detune step: the knobs, what is shown, and what the keys do."""
