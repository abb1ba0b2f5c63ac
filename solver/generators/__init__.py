"""Fictional problems for trying the product out."""

from solver.generators.sample import sample_faculty

__all__ = ["sample_faculty"]
