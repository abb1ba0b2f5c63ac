"""Measures the solver through its command line, as a user would run it."""
