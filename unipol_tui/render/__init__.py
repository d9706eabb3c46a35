"""Findings, tables, charts and documents, and ways to show them. None knows an antenna."""
