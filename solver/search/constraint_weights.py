"""A private copy of the required rules, whose weights grow while they stay broken."""

import numpy as np

from solver.kernel.broken_rules import Faults, audit
from solver.kernel.problem_arrays import Plan
from solver.kernel.state import empty_state

UNIT = 8  # The weight that a rule starts with.
HEAVIEST = 250 * UNIT  # Keeps any sum of costs within its word.


class Strain:
    def __init__(self, plan: Plan, seed: int) -> None:
        days, weeks, journeys = plan.day_rules, plan.week_rules, plan.journeys
        costs = {
            "tracks": ("day_rules", {"weight": days.weight}),
            "tallies": ("week_rules", {"cost": weeks.cost, "excess_cost": weeks.excess_cost}),
            "families": ("stability", {"cost": plan.stability.cost}),
            "journeys": (
                "journeys",
                {"day_cost": journeys.day_cost, "week_cost": journeys.week_cost},
            ),
            "time_links": ("time_links", {"multiplier": plan.time_links.multiplier}),
            "room_links": ("room_links", {"multiplier": plan.room_links.multiplier}),
        }
        parts, flags, self._weighed = {}, {}, []
        for name, (part, arrays) in costs.items():
            own = {field: cost * UNIT for field, cost in arrays.items()}
            parts[part] = getattr(plan, part).replaced(**own)
            flags[name] = np.zeros(len(next(iter(own.values()))), np.int8)
            if len(flags[name]):
                pairs = list(zip(own.values(), arrays.values(), strict=True))
                self._weighed.append((flags[name], np.full(len(flags[name]), UNIT), pairs))
        self._faults = Faults(**flags)
        self.state = empty_state(plan.replaced(**parts), seed)

    def audit(self) -> int:
        """Bring the state up to date with the weights, and return how many things are broken."""
        faults = self._faults
        faults.time_links[:], faults.room_links[:] = 0, 0
        audit(self.state, faults)
        links = np.count_nonzero(faults.time_links) + np.count_nonzero(faults.room_links)
        return int(sum(np.count_nonzero(flags) for flags, _, _ in self._weighed) - links // 2)

    def grow(self) -> None:
        """Add weight to what the last audit found broken."""
        for flags, weights, costs in self._weighed:
            broken = np.flatnonzero(flags)
            _set(weights, costs, broken, np.minimum(weights[broken] + 1, HEAVIEST))

    def fade(self, kept: float) -> None:
        for _, weights, costs in self._weighed:
            grown = np.flatnonzero(weights > UNIT)
            _set(weights, costs, grown, UNIT + ((weights[grown] - UNIT) * kept).astype(np.int64))


def _set(
    weights: np.ndarray,
    costs: list[tuple[np.ndarray, np.ndarray]],
    rows: np.ndarray,
    values: np.ndarray,
) -> None:
    if len(rows):
        weights[rows] = values
        for weighted, plain in costs:
            weighted[rows] = (plain[rows].T * values).T
