"""The design document, its table of fields, what follows from it, and the advice."""
