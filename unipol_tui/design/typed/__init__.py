"""The parts of a design that people type as short lines of text."""
