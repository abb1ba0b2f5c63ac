"""What the pages about one draft share."""

from collections.abc import Callable
from functools import wraps
from typing import Any
from urllib.parse import urlencode

from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from solver.model import InputError, Problem
from solver.rules import Violation
from solver.rules.kinds.clashes import RoomClash
from timetable_web.accounts.access import PLANNERS, Request, allow
from timetable_web.planning.drafts.review import Review, review
from timetable_web.planning.models import Draft, Run
from timetable_web.planning.permissions import can_manage
from timetable_web.timetables.week import Subject

DraftView = Callable[[Request, Draft, Review], HttpResponse]


def get_draft(pk: int) -> Draft:
    drafts = Draft.objects.select_related("term", "snapshot")
    return get_object_or_404(drafts.defer("snapshot__data"), pk=pk)


def draft_page(view: DraftView) -> Callable[[Request, int], HttpResponse]:
    @wraps(view)
    def with_draft(request: Request, pk: int) -> HttpResponse:
        draft = get_draft(pk)
        try:
            found = review(draft)
        except InputError as error:
            context = {"term": draft.term, "contradiction": error}
            return render(request, "planning/check.html", context, status=409)
        return view(request, draft, found)

    return allow(PLANNERS)(with_draft)


def show_draft(
    request: Request, draft: Draft, found: Review, tab: str, **more: Any
) -> HttpResponse:
    context = {"term": draft.term, "draft": draft, "review": found, "tab": tab}
    context["may_manage"] = can_manage(request.user, draft)
    return render(request, f"planning/draft/{tab}.html", context | more)


def require_manager(request: Request, work: Draft | Run) -> None:
    if not can_manage(request.user, work):
        raise PermissionDenied


def asked_subject(request: Request) -> Subject:
    return Subject(request.GET.get("kind", ""), request.GET.get("code", ""))


def week_url(draft: Draft, subject: Subject, **more: str) -> str:
    return f"{draft.get_absolute_url()}?{urlencode(subject._asdict() | more)}"


def resource_for_lecture(problem: Problem, lecture: str) -> Subject:
    """The week in which a lecture is best seen."""
    record = problem.by_code["lectures"][lecture]
    if record.groups:
        return Subject("groups", record.groups[0])
    if record.professors:
        return Subject("professors", record.professors[0])
    return Subject("courses", record.course)


def resource_for_violation(found: Review, violation: Violation) -> Subject | None:
    """The week in which a violation is best seen."""
    if violation.people:
        return Subject(violation.people[0].kind, violation.people[0].code)
    if isinstance(violation.rule, RoomClash):
        first, second = (found.timetable[code].rooms for code in violation.lectures)
        return Subject("rooms", min(set(first) & set(second)))
    return (
        resource_for_lecture(found.problem, violation.lectures[0]) if violation.lectures else None
    )
