"""Runs the feasibility checks, which prove by counting that some lectures cannot be placed."""

from solver.advice.feasibility.clashing_pins import clashing_pins
from solver.advice.feasibility.day_limits import tight_day_limits
from solver.advice.feasibility.domains import Domains
from solver.advice.feasibility.obstacle import Obstacle
from solver.advice.feasibility.overloaded_people import overloaded_people
from solver.advice.feasibility.room_shortage import room_shortages
from solver.advice.feasibility.unplaceable import unplaceable_lectures
from solver.advice.rule_index import RuleIndex


def find_obstacles(rule_index: RuleIndex) -> list[Obstacle]:
    """List the reasons why the problem has no complete timetable.

    An empty list does not prove that a complete timetable exists.
    """
    domains = Domains(rule_index)
    checks = (
        unplaceable_lectures,
        clashing_pins,
        overloaded_people,
        tight_day_limits,
        room_shortages,
    )
    return list(
        {obstacle.sentence: obstacle for check in checks for obstacle in check(domains)}.values()
    )
