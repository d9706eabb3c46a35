"""What follows from a design: `Derived`, and each job's results. There are no sentences here."""
