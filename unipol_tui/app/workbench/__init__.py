"""The workbench: three steps, each with its knobs, its readout and its pictures."""
