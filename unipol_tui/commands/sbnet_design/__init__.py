"""The `sbnet design` command."""
