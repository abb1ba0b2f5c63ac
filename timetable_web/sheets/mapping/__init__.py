"""Finds a sheet's header, its sheet type and the meaning of its columns."""
