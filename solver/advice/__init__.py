"""Why a problem cannot be solved, and where a lecture could go."""

from solver.advice.feasibility.checks import obstacles
from solver.advice.feasibility.obstacle import Obstacle
from solver.advice.rule_index import Rulebook
from solver.advice.suggestions.candidate_places import Option, other_rooms, places, what_blocks
from solver.advice.suggestions.ejection_chains import Chain, chains
from solver.advice.suggestions.trial_timetable import Board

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
