"""Who may see an absence, read its reason, withdraw it and change the meetings that it hits."""

from collections.abc import Callable
from functools import cache

from django.db.models import QuerySet

from timetable_web.accounts.models import User
from timetable_web.publishing.models import Absence
from timetable_web.publishing.occurrence import Occurrence
from timetable_web.publishing.term_releases import own_subject
from timetable_web.terms.models import Course, Term
from timetable_web.terms.permissions import editable
from timetable_web.terms.record_types import RECORD_TYPES


def visible_absences(user: User, term: Term) -> QuerySet[Absence]:
    """All absences for the office, since any may hit its lectures, and their own for others."""
    absences = term.absences.select_related("reported_by")
    if user.is_planner:
        return absences
    professor = own_subject(user)
    return absences.filter(**professor._asdict()) if professor else absences.none()


def _responsible_for(user: User, term: Term) -> Callable[[Absence], bool]:
    @cache
    def codes(kind: str) -> set[str]:
        return set(RECORD_TYPES[kind].editable(user, term).values_list("code", flat=True))

    return lambda absence: user.is_administrator or absence.code in codes(absence.kind)


def reason_reader(user: User, term: Term) -> Callable[[Absence], str | None]:
    """Return a function that gives a reason only to its writer and the absent record's office."""
    is_responsible = _responsible_for(user, term)
    return lambda absence: (
        absence.reason if absence.reported_by_id == user.pk or is_responsible(absence) else None
    )


def may_withdraw(user: User, absence: Absence) -> bool:
    return absence.subject == own_subject(user) or _responsible_for(user, absence.term)(absence)


def changeable_by(user: User, term: Term) -> Callable[[Occurrence], bool]:
    """Return a test of whether the user may change a meeting. A booking is not one."""
    if user.is_administrator:
        return lambda meeting: not meeting.is_booking
    courses = set(editable(Course, user, term).values_list("code", flat=True))
    return lambda meeting: meeting.course in courses
