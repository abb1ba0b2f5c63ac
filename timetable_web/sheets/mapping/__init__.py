"""Finds a sheet's table, its kind of record and the meaning of its columns."""
