"""SBNET (J. J. Mullaney and G. P. Howard, 1982): a matching network and its sidebands."""
