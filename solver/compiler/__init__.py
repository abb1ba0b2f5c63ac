"""Turns a Problem into the constant arrays that the kernel reads."""

from solver.compiler.assembly import CompiledProblem, compile_problem

__all__ = ["CompiledProblem", "compile_problem"]
