"""Lays out a timetable for the template planning/_week.html. It makes no database queries."""

from timetable_web.timetables.week.cards import Card, CardMark, card_for
from timetable_web.timetables.week.layout import DayHeading, WeekLayout, lay_out_week
from timetable_web.timetables.week.subjects import SUBJECT_KINDS, Subject, lectures_of

__all__ = [
    "SUBJECT_KINDS",
    "Card",
    "CardMark",
    "DayHeading",
    "Subject",
    "WeekLayout",
    "card_for",
    "lay_out_week",
    "lectures_of",
]
