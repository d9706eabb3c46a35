"""The frequencies at which to read a tower, for the advice and the site page alike."""

# A slope shows clearly over this share of the carrier on each side.
_BESIDE_SHARE = 0.025


def frequencies_to_read_khz(carrier_khz: float) -> tuple[float, float, float]:
    """Return a round step below the carrier, the carrier, and the same step above it."""
    beside_khz = float(f"{_BESIDE_SHARE * carrier_khz:.1g}")
    return carrier_khz - beside_khz, carrier_khz, carrier_khz + beside_khz
