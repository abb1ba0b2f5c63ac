"""Finds requirements that could be dropped so that every lecture fits."""
