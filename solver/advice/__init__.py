"""Explains why a problem cannot be solved, and suggests where a lecture could go."""

from solver.advice.feasibility.checks import obstacles
from solver.advice.feasibility.obstacle import Obstacle
from solver.advice.rule_index import RuleIndex
from solver.advice.suggestions.candidate_places import (
    Suggestion,
    blocked_starts,
    suggest_places,
    suggest_rooms,
)
from solver.advice.suggestions.ejection_chains import EjectionChain, ejection_chains
from solver.advice.suggestions.trial_timetable import TrialTimetable

__all__ = [
    "EjectionChain",
    "Obstacle",
    "RuleIndex",
    "Suggestion",
    "TrialTimetable",
    "blocked_starts",
    "ejection_chains",
    "obstacles",
    "suggest_places",
    "suggest_rooms",
]
