"""One folder for each job, with its advice, its charts and its part of the report."""
