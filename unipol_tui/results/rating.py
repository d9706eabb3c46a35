"""The older home of two names, until their last users have moved."""

from unipol_engine.network.job import Rating
from unipol_tui.results.loads import rating_of

__all__ = ["Rating", "rating_of"]
