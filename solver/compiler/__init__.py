"""Turns a Problem into the constant arrays that the kernel reads."""

from solver.compiler.assembly import Compiled, compile_problem

__all__ = ["Compiled", "compile_problem"]
