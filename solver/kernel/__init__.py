"""The Numba code: a timetable's state, the cost of a move, and the loops that make moves."""
