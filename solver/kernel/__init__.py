"""Numba: the state of a timetable, the change in cost of a move, and the loops that make moves."""
