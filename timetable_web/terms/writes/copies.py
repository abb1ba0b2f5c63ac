"""Creates a term from another term: a copy on new dates, or its exam session."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from solver.model import InputError, Lecture, Problem
from solver.rules import exam_rules
from timetable_web.accounts.models import User
from timetable_web.terms.dated_grid import DatedGrid
from timetable_web.terms.forms import TermForm
from timetable_web.terms.grid_mapping import GridMapping
from timetable_web.terms.models import Group, Professor, Rule, Student, Term
from timetable_web.terms.problems import create_term, load_problem
from timetable_web.terms.writes.grid_change import remap_term_data
from timetable_web.terms.writes.grid_notes import Notify, send_notes
from timetable_web.terms.writes.transaction import term_transaction
from timetable_web.terms.writes.versions import record_change


@transaction.atomic
def copy_term(source: Term, form: TermForm, *, user: User, notify: Notify | None = None) -> Term:
    """Copy all but the holidays and timetables to the days and times of a valid new form."""
    term = form.instance
    term.kind = source.kind
    create_term(replace(load_problem(source), origin=""), term=term, user=user)
    with term_transaction(term):
        _copy_emails(source, term)
        rules = list(term.rule_set.all())
        for rule, original in zip(rules, source.rule_set.all(), strict=True):
            rule.department_id = original.department_id
        Rule.objects.bulk_update(rules, ["department"], 500)
        mapping = GridMapping(DatedGrid.of_term(source), DatedGrid.of_term(term))
        if notes := remap_term_data(term, mapping, source.breaks):
            record_change(term, term, user, [row for note in notes for row in note.history_rows()])
    send_notes(notes, notify)
    return term


@transaction.atomic
def make_exam_session(source: Term, form: TermForm, *, user: User) -> Term:
    """Create a session with one exam for each course.

    Everyone who attends the course sits its exam, and its professors invigilate.
    """
    if source.is_exams:
        raise InputError(_("An exam session is made from a teaching term."))
    teaching, term = load_problem(source), form.instance
    term.kind = Term.Kind.EXAMS
    problem = replace(
        teaching,
        origin="",
        grid=term.grid(),
        programmes=(),
        courses=tuple(replace(course, programme=None) for course in teaching.courses),
        lectures=tuple(_exams(teaching)),
        unavailabilities=(),
        rules=exam_rules(),
    )
    create_term(problem, term=term, user=user)
    _copy_emails(source, term)
    return term


def _exams(teaching: Problem) -> Iterator[Lecture]:
    attendance = teaching.roster
    enrolled = {code for student in teaching.students for code in student.courses}
    for course in teaching.courses:
        indices = attendance.of_course.get(course.code, [])
        lectures = [teaching.lectures[index] for index in indices]
        if not lectures and course.code not in enrolled:
            continue
        count_students = not lectures or any(lecture.size is None for lecture in lectures)
        yield Lecture(
            course.code,
            course=course.code,
            professors=tuple(
                dict.fromkeys(code for lecture in lectures for code in lecture.professors)
            ),
            groups=tuple(dict.fromkeys(code for lecture in lectures for code in lecture.groups)),
            size=None if count_students else max(attendance.sizes[index] for index in indices),
        )


def _copy_emails(source: Term, term: Term) -> None:
    model: Any
    for model in (Professor, Group, Student):
        emails = dict(
            model.objects.filter(term=source).exclude(email="").values_list("code", "email")
        )
        people = [person for person in model.objects.filter(term=term) if person.code in emails]
        for person in people:
            person.email = emails[person.code]
        model.objects.bulk_update(people, ["email"], 500)
