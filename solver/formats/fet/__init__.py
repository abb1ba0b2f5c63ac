"""The official-mode files of FET, the timetabling program by Liviu Lalescu and Volker Dirr."""

from solver.formats.fet.reader import read, read_solution
from solver.formats.fet.writer import write_solution

__all__ = ["read", "read_solution", "write_solution"]
