"""How often each kind of move is tried."""

import numpy as np

from solver.kernel.annealing import Menu
from solver.kernel.moves import Move
from solver.kernel.problem_arrays import Plan

ENTRIES = 256
CHAINS = [Move.CHAIN, Move.ROOM_CHAIN]
FULL_WORTH = 0.15  # Of the lectures that swaps move for the same work.
LEAST_WORTH = 0.08


def shares_of_time(plan: Plan) -> np.ndarray:
    """Kinds of move that can do nothing for this problem get none."""
    rooms, options = plan.rooms, np.diff(plan.rooms.allowed.first)
    has_families = len(plan.stability.cost) > 0
    rooms_matter = options.max(initial=0) > 1 and (
        has_families
        or (rooms.cost > 0).any()
        or rooms.has_time_costs
        or rooms.has_sharing
        or len(plan.room_links.multiplier) > 0
        or plan.journeys.count > 0
        or plan.homes.previous > 0
    )
    shares = {
        Move.TIME: 3,
        Move.PLACE: 2 * (options.max(initial=0) > 1),
        Move.CHAIN: 10,
        Move.ROOM_CHAIN: 2 * has_families,
        Move.ROOM: 1 * rooms_matter,
        Move.FAMILY_ROOM: 3 * has_families,
        Move.WEEKS: 1 * (plan.times.weeks[:, 0] != plan.times.weeks[:, 1]).any(),
        Move.HOME: 5 * (plan.homes.previous > 0),
    }
    return np.array([shares[kind] for kind in Move], float)


def menu_of(*kinds: Move) -> Menu:
    tried, work, moved = np.zeros((3, len(Move)), np.int64)
    return Menu(kinds=np.resize(kinds, ENTRIES), tried=tried, work=work, moved=moved)


def rebalance(menu: Menu, shares: np.ndarray) -> None:
    """Draw each kind so that it takes its share of the time, however costly it has turned out.

    Where long chains achieve little beside swaps, as in a timetable with every room taken, they
    get less than their share.
    """
    yields = (menu.moved + 1) / (menu.work + 1_000)
    worth = np.ones(len(Move))
    worth[CHAINS] = np.clip((yields[CHAINS] / yields[Move.TIME] / FULL_WORTH) ** 2, LEAST_WORTH, 1)
    frequency = shares * worth * (menu.tried + 1) / (menu.work + 10)
    bounds = np.cumsum(frequency) / frequency.sum()
    menu.kinds[:] = np.searchsorted(bounds, (np.arange(ENTRIES) + 0.5) / ENTRIES)
    for counts in (menu.tried, menu.work, menu.moved):
        counts -= counts // 8
