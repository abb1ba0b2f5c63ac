"""Makes and withdraws date changes. A refusal is an InputError, and stores nothing."""

from collections.abc import Iterable

from django.core.exceptions import PermissionDenied
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.accounts.models import User
from timetable_web.publishing.date_changes.change_requests import ChangeRequest, build_change
from timetable_web.publishing.date_changes.permissions import may_change
from timetable_web.publishing.date_changes.transaction import DatesEdit, editing_dates
from timetable_web.publishing.models import DateChange
from timetable_web.terms.models import Term


def make_change(
    user: User, term: Term, request: ChangeRequest, *, site: str = "", notify: bool = True
) -> DateChange:
    return make_changes(user, term, [request], site=site, notify=notify)[0]


def make_changes(
    user: User,
    term: Term,
    requests: Iterable[ChangeRequest],
    *,
    site: str = "",
    notify: bool = True,
) -> list[DateChange]:
    """Make all of the changes, each on top of those before it, or none."""
    changes = []
    with editing_dates(user, term, site=site, notify=notify) as edit:
        for request in requests:
            change = build_change(edit.term_releases, request)
            _require_permission(user, term, change)
            change.made_by = str(user)
            edit.save(change)
            changes.append(change)
    return changes


def withdraw_change(user: User, change: DateChange, *, site: str = "", notify: bool = True) -> None:
    withdraw_changes(user, change.term, [change], site=site, notify=notify)


def withdraw_changes(
    user: User, term: Term, changes: Iterable[DateChange], *, site: str = "", notify: bool = True
) -> None:
    """Withdraw all of the changes or none. Later changes to the same meetings stay in force."""
    with editing_dates(user, term, site=site, notify=notify) as edit:
        ids = [change.pk for change in changes]
        for change in DateChange.objects.filter(term=term, pk__in=ids):
            _require_permission(user, term, change)
            if not change.in_force:
                raise InputError(_("This change to %s has already been withdrawn.") % change.name)
        mark_changes_withdrawn(edit, str(user), ids)


def mark_changes_withdrawn(edit: DatesEdit, by: str, ids: Iterable[int]) -> None:
    """The changes to an extra meeting go with the change that made it."""
    changes = DateChange.objects.filter(term=edit.term_releases.term, withdrawn_at=None)
    now = timezone.now()
    for change in changes.filter(Q(pk__in=ids) | Q(extra__in=ids)):
        change.withdrawn_by, change.withdrawn_at = by, now
        edit.save(change)


def _require_permission(user: User, term: Term, change: DateChange) -> None:
    if not may_change(user, term, change.course):
        raise PermissionDenied(_("%s does not belong to your department.") % change.name)
