"""Suggests where a lecture could go, and what each move would cost."""
