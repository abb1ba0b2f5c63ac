"""Finds, by counting alone, what is certain to keep lectures out of the timetable."""

from solver.advice.crowded_people import crowded_people
from solver.advice.crowded_rooms import crowded_rooms
from solver.advice.few_days import too_few_days
from solver.advice.freedom import Freedom
from solver.advice.homeless import homeless
from solver.advice.obstacle import Obstacle
from solver.advice.pins import clashing_pins
from solver.advice.rulebook import Rulebook


def obstacles(rulebook: Rulebook) -> list[Obstacle]:
    """Finding none does not promise a complete timetable; finding one rules it out."""
    freedom = Freedom(rulebook)
    checks = (homeless, clashing_pins, crowded_people, too_few_days, crowded_rooms)
    return list({one.sentence: one for check in checks for one in check(freedom)}.values())
