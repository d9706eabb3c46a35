"""The design document, its table of fields, and every edit. Nothing is computed here."""
