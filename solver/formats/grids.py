"""Grids for formats that count days and periods but do not name them."""

from solver.model import Grid
from solver.model.grid import even_periods

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def numbered_days(days: int) -> tuple[str, ...]:
    return tuple(f"Day {day}" for day in range(1, days + 1))


def plain_week(days: int, periods: int) -> Grid:
    names = WEEKDAYS[:days] if days <= len(WEEKDAYS) else numbered_days(days)
    return Grid(names, even_periods(periods))
