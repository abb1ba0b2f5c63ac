"""Finds, by counting alone, what is certain to keep lectures out of the timetable."""

from solver.advice.feasibility.clashing_pins import clashing_pins
from solver.advice.feasibility.day_limits import too_few_days
from solver.advice.feasibility.domains import Domains
from solver.advice.feasibility.obstacle import Obstacle
from solver.advice.feasibility.overloaded_people import overloaded_people
from solver.advice.feasibility.room_shortage import room_shortages
from solver.advice.feasibility.unplaceable import unplaceable_lectures
from solver.advice.rule_index import RuleIndex


def obstacles(rulebook: RuleIndex) -> list[Obstacle]:
    """Finding none does not promise a complete timetable; finding one rules it out."""
    freedom = Domains(rulebook)
    checks = (unplaceable_lectures, clashing_pins, overloaded_people, too_few_days, room_shortages)
    return list({one.sentence: one for check in checks for one in check(freedom)}.values())
