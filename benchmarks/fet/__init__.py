"""Compares the solver with FET, on the example files of Debian's package fet-data."""
