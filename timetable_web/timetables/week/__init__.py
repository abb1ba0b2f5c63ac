"""Lays out a timetable for the template planning/_week.html. It makes no database queries."""

from timetable_web.timetables.week.cards import Card, Mark, card_for
from timetable_web.timetables.week.layout import DayHeading, Week, lay_out
from timetable_web.timetables.week.subjects import KINDS, Subject, lectures_of

__all__ = [
    "KINDS",
    "Card",
    "DayHeading",
    "Mark",
    "Subject",
    "Week",
    "card_for",
    "lay_out",
    "lectures_of",
]
