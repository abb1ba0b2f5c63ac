"""The timetable solver: NumPy and Numba, with no knowledge of the web application."""
