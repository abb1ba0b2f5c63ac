"""What a planner may do. Only planners (accounts.access.PLANNERS) see runs and drafts at all."""

from collections.abc import Iterable

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from solver.model import Problem
from timetable_web.accounts.models import Department, User
from timetable_web.planning.models import Draft, Run
from timetable_web.planning.runs.control import lectures_outside


def can_solve(user: User, department: Department | None) -> bool:
    """Only an administrator solves the whole term."""
    if department is None:
        return user.is_administrator
    return user.editable_departments().filter(pk=department.pk).exists()


def can_manage(user: User, work: Draft | Run) -> bool:
    """To stop a run, or to rename or delete a draft."""
    return user.is_administrator or (user.is_planner and work.created_by_id == user.pk)


def uneditable_lectures(user: User, problem: Problem) -> set[str]:
    """Those that the user may not move or pin."""
    if user.is_administrator:
        return set()
    return lectures_outside(
        problem, set(user.editable_departments().values_list("code", flat=True))
    )


def require_own_lectures(user: User, problem: Problem, lectures: Iterable[str]) -> None:
    if not uneditable_lectures(user, problem).isdisjoint(lectures):
        raise PermissionDenied(_("You can change only your own department's lectures."))
