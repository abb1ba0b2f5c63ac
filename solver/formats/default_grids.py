"""Default grids for formats that count days and periods but do not name them."""

from solver.model import Grid
from solver.model.grid import even_periods

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def numbered_days(day_count: int) -> tuple[str, ...]:
    return tuple(f"Day {day}" for day in range(1, day_count + 1))


def default_week(day_count: int, period_count: int) -> Grid:
    names = WEEKDAYS[:day_count] if day_count <= len(WEEKDAYS) else numbered_days(day_count)
    return Grid(names, even_periods(period_count))
