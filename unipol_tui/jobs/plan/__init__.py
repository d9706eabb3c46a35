"""What to do next, and the verdict. It stands above `tune` and `match`, and joins them."""
