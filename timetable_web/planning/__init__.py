"""Runs of the solver, and the drafts that people adjust by hand."""
