"""Why a problem cannot be solved, and where a lecture could go."""

from solver.advice.board import Board
from solver.advice.chains import Chain, chains
from solver.advice.obstacle import Obstacle
from solver.advice.places import Option, other_rooms, places, what_blocks
from solver.advice.precheck import obstacles
from solver.advice.rulebook import Rulebook

__all__ = [
    "Board",
    "Chain",
    "Obstacle",
    "Option",
    "Rulebook",
    "chains",
    "obstacles",
    "other_rooms",
    "places",
    "what_blocks",
]
