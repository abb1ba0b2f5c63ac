"""Finds, by counting alone, what is certain to keep lectures out of the timetable."""

from solver.advice.feasibility.clashing_pins import clashing_pins
from solver.advice.feasibility.day_limits import too_few_days
from solver.advice.feasibility.domains import Freedom
from solver.advice.feasibility.obstacle import Obstacle
from solver.advice.feasibility.overloaded_people import crowded_people
from solver.advice.feasibility.room_shortage import crowded_rooms
from solver.advice.feasibility.unplaceable import homeless
from solver.advice.rule_index import Rulebook


def obstacles(rulebook: Rulebook) -> list[Obstacle]:
    """Finding none does not promise a complete timetable; finding one rules it out."""
    freedom = Freedom(rulebook)
    checks = (homeless, clashing_pins, crowded_people, too_few_days, crowded_rooms)
    return list({one.sentence: one for check in checks for one in check(freedom)}.values())
