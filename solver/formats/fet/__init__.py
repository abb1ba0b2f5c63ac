"""The files of FET, the timetabling program by Liviu Lalescu and Volker Dirr, in its usual mode."""

from solver.formats.fet.reading import read, read_solution
from solver.formats.fet.writing import write_solution

__all__ = ["read", "read_solution", "write_solution"]
