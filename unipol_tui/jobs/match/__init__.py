"""The tuning unit, and the plan of what to do."""
