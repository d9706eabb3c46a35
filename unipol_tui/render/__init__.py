"""Findings, tables, charts and documents, and the ways to show them. None knows an antenna.

A picture is made in one of two ways. A sketch is in character cells, for the screen and for text.
A drawing is SVG, for the printed page.
"""
