"""Files and withdraws absences. A refusal is an InputError, and stores nothing."""

import datetime
from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from solver.model import InputError, Slot
from solver.model.grid import MINUTES_A_DAY, periods_touched
from timetable_web.accounts.models import User
from timetable_web.publishing.absences.permissions import may_withdraw
from timetable_web.publishing.date_changes.changes import withdraw_changes
from timetable_web.publishing.date_changes.entries import meeting_key
from timetable_web.publishing.date_changes.permissions import may_change
from timetable_web.publishing.date_changes.transaction import editing_dates
from timetable_web.publishing.date_changes.validation import (
    copy_records,
    require_in_term,
    require_times,
)
from timetable_web.publishing.models import Absence, ChangeReport, DateChange
from timetable_web.publishing.occurrences import find_occurrence
from timetable_web.publishing.rescheduling.unavailability_reports import (
    report_unavailability,
    reportable_record,
)
from timetable_web.publishing.term_releases import releases_of
from timetable_web.terms.dates import WEEK, days_between
from timetable_web.terms.models import Term
from timetable_web.timetables.week import Subject

ABSENT_KINDS = ("professors", "groups", "rooms")


@dataclass(frozen=True)
class AbsenceRequest:
    """`start` and `end` are the hours on each of the dates. None leaves that end open."""

    kind: str
    code: str
    first_date: datetime.date
    last_date: datetime.date
    start: int | None = None
    end: int | None = None
    reason: str = ""

    @property
    def subject(self) -> Subject:
        return Subject(self.kind, self.code)

    @property
    def hours(self) -> tuple[int, int]:
        return self.start or 0, MINUTES_A_DAY if self.end is None else self.end


def report_absence(user: User, term: Term, request: AbsenceRequest) -> Absence:
    """File an absence. From then on its subject is busy, but no meeting moves."""
    if not user.is_administrator:
        reportable_record(user, term, request.subject)
    _require_order(request)
    with editing_dates(user, term) as edit:
        require_in_term(edit.term_releases, request.first_date)
        require_in_term(edit.term_releases, request.last_date)
        [record] = copy_records(
            edit.term_releases, request.first_date, request.kind, [request.code]
        )
        return term.absences.create(**vars(request), label=record.name, reported_by=user)


def report_every_week(user: User, term: Term, request: AbsenceRequest) -> ChangeReport:
    """File the weekly report that blocks the request's weekdays and hours for good."""
    _require_order(request)
    if request.last_date - request.first_date >= WEEK:
        raise InputError(_("For “every week”, give only the days of its first week."))
    weekdays = {day.weekday() for day in days_between(request.first_date, request.last_date)}
    grid = term.grid()
    slots: set[Slot] = {
        (day, index)
        for day, weekday in enumerate(term.weekdays)
        if weekday in weekdays
        for index in periods_touched(grid, *request.hours)
    }
    if term.is_exams or not slots - grid.breaks:
        raise InputError(_("The term has no weekly period on those days and at those hours."))
    return report_unavailability(user, term, request.subject, slots - grid.breaks, request.reason)


def _require_order(request: AbsenceRequest) -> None:
    if request.last_date < request.first_date:
        raise InputError(
            _("The last day, %(last)s, is before the first, %(first)s.")
            % {"first": date_format(request.first_date), "last": date_format(request.last_date)}
        )
    require_times(*request.hours)


def undoable_changes(user: User, absence: Absence) -> list[DateChange]:
    """The accepted changes that the user may withdraw, and whose meetings still lie ahead."""
    if not (term_releases := releases_of(absence.term_id)):
        return []

    def lies_ahead(change: DateChange) -> bool:
        meeting = find_occurrence(term_releases, meeting_key(change))
        return bool(meeting and min(meeting.start, (meeting.original or meeting).start) > now)

    now = timezone.now()
    return [
        change
        for change in absence.date_changes.filter(withdrawn_at=None)
        if may_change(user, absence.term, change.course) and lies_ahead(change)
    ]


@transaction.atomic
def withdraw_absence(
    user: User, absence: Absence, *, with_changes: bool = False, site: str = ""
) -> list[DateChange]:
    """Withdraw an absence, and return the changes that were withdrawn with it.

    Without `with_changes` they all stay in force, since people have been told of them. With it,
    the absence may have been withdrawn before.
    """
    if with_changes and not user.is_planner:
        raise PermissionDenied(_("Only the timetable office can put meetings back."))
    with editing_dates(user, absence.term):
        absence.refresh_from_db()
        if absence.in_force:
            if not may_withdraw(user, absence):
                raise PermissionDenied(_("%s does not belong to your department.") % absence)
            absence.withdrawn_at = timezone.now()
            absence.save(update_fields=["withdrawn_at"])
            absence.proposals.filter(accepted_at=None).delete()
        elif not with_changes:
            raise InputError(_("This absence has already been withdrawn."))
    changes = undoable_changes(user, absence) if with_changes else []
    if changes:
        withdraw_changes(user, absence.term, changes, site=site)
    return changes
