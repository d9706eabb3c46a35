"""UNIPOL (J. K. Raines, 1970): the drive-point impedance of a folded unipole."""
