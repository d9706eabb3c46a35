"""UNIPOL and SBNET in a terminal. The commands are public; these modules are not."""

__version__ = "1.3.0"
