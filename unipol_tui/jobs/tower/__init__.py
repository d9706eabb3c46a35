"""Describing a tower, and finding its first stub."""
