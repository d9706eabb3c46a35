"""The workbench: a screen, and a folder for each step with its knobs, its view and its actions.

The screen is built in layers, each a subclass of the one before: `live` shows the knobs and the
figures, `entry` takes values, `word_or_keys` tells a typed word from single keys, and `screen`
binds the keys. `steps` says what a step's folder must give, and loads it.
"""
