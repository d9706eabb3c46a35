"""The `sbnet design` command.

`command` makes the design, `tables` prints its results, and `records` has the fields for scripts.
"""
