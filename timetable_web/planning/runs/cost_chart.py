"""A run's cost over time, as coordinates for an SVG."""

from dataclasses import dataclass
from itertools import chain
from math import ceil, floor, log10

LEFT, RIGHT, TOP, BOTTOM = 64, 700, 12, 212
TICKS = 4


@dataclass(frozen=True)
class CostChart:
    """It follows the lectures that do not fit until all do, and from then on the wishes."""

    of_wishes: bool
    path: str
    end: tuple[float, float]
    first: float
    last: float
    times: list[tuple[float, float]]  # Position and value of each tick.
    costs: list[tuple[float, float]]


def best_of(curves: list[list[list[float]]]) -> list[list[float]]:
    """The rows at which one of several islands took the lead."""
    if len(curves) == 1:
        return curves[0]
    leads: list[list[float]] = []
    for row in sorted(chain(*curves)):
        if not leads or (row[1] + row[2], row[3]) < (leads[-1][1] + leads[-1][2], leads[-1][3]):
            leads.append(row)
    return leads


def draw_cost_chart(rows: list[list[float]], now: float, seconds: float) -> CostChart | None:
    if not rows:
        return None
    points = [(time, soft) for time, unplaced, hard, soft in rows if not unplaced + hard]
    of_wishes = bool(points)
    points = points or [(time, unplaced + hard) for time, unplaced, hard, _ in rows]
    highest, longest = max(value for _, value in points), max(seconds, now, 0.1)
    cost_step, time_step = max(_round_step(highest), 1), _round_step(longest)
    ceiling = cost_step * max(ceil(highest / cost_step), 1)

    def x(time: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * time / longest, 1)

    def y(value: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * value / ceiling, 1)

    steps = "".join(f"H{x(time)}V{y(value)}" for time, value in points[1:])
    times = (n * time_step for n in range(int(longest / time_step) + 1))
    costs = (n * cost_step for n in range(round(ceiling / cost_step) + 1))
    return CostChart(
        of_wishes,
        f"M{x(points[0][0])} {y(points[0][1])}{steps}H{x(now)}",
        (x(now), y(points[-1][1])),
        points[0][1],
        points[-1][1],
        [(x(time), time) for time in times],
        [(y(cost), cost) for cost in costs],
    )


def _round_step(span: float) -> float:
    """1, 2 or 5 times a power of ten, so that a few such steps cover the span."""
    rough = (span or 1) / (TICKS + 1)
    power = 10.0 ** floor(log10(rough))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
