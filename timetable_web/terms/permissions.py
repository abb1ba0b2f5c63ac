"""Which records an account may see and change. Pages, API and spreadsheets all ask here."""

from typing import Any

from django.db.models import Q, QuerySet

from timetable_web.accounts.models import Department, Role, User
from timetable_web.terms.models import Course, Group, Lecture, Professor, Rule, Student, Term

# The way from a record to the department that owns it.
OWNER: dict[Any, str] = {
    Professor: "department",
    Group: "department",
    Course: "department",
    Lecture: "course__department",
    Rule: "department",
}


def records(model: Any, term: Term) -> QuerySet:
    return model.objects.all() if model is Department else model.objects.filter(term=term)


def can_add(model: Any, user: User) -> bool:
    return user.is_administrator or (user.role == Role.EDITOR and model in OWNER)


def editable(model: Any, user: User, term: Term) -> QuerySet:
    found = records(model, term)
    if user.is_administrator:
        return found
    return found.filter(_owned(model, user)) if can_add(model, user) else found.none()


def visible(model: Any, user: User, term: Term) -> QuerySet:
    """An editor also reads what all departments share, such as rooms and general rules."""
    if user.role == Role.EDITOR:
        if model is Rule:
            return records(model, term).filter(_owned(model, user) | Q(department=None))
        if model not in OWNER and model is not Student:
            return records(model, term)
    return availability_editable(model, user, term)


def availability_editable(model: Any, user: User, term: Term) -> QuerySet:
    """Those whose availability they may set: what they may edit, and their own."""
    found = editable(model, user, term)
    if model is Professor and user.professor_code and user.role != Role.VIEWER:
        found |= records(model, term).filter(code=user.professor_code)
    return found


def selectable(model: Any, user: User, term: Term) -> QuerySet:
    """Those that they may name in a form. Departments teach each other's groups."""
    return editable(model, user, term) if model is Student else records(model, term)


def usable_in_scope(model: Any, user: User, term: Term) -> QuerySet:
    """Those that they speak for, as in the scope of a rule."""
    return user.editable_departments() if model is Department else editable(model, user, term)


def visible_terms(user: User) -> QuerySet[Term]:
    if user.role == Role.PROFESSOR:
        return Term.objects.filter(professor__code=user.professor_code)
    return Term.objects.all() if user.is_planner else Term.objects.none()


def _owned(model: Any, user: User) -> Q:
    return Q(**{f"{OWNER[model]}__in": user.editable_departments()})
