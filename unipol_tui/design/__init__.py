"""The design document, its table of fields, and every edit.

Nothing is computed here, but for the loss that an edit keeps in step with the radials.
"""
