"""Files and lists reports of new unavailabilities, and says who may act on them."""

from collections.abc import Collection

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from solver.model import Slot
from timetable_web.accounts.models import User
from timetable_web.publishing.models import ChangeReport
from timetable_web.publishing.term_releases import own_subject
from timetable_web.terms.availability import availability_of, set_availability
from timetable_web.terms.models import HasAvailability, Term
from timetable_web.terms.models.base import AVAILABILITY_OWNERS
from timetable_web.terms.record_types import RECORD_TYPES, find_by_name
from timetable_web.terms.writes.transaction import term_transaction
from timetable_web.timetables.week import Subject

REPORTABLE_KINDS = tuple(f"{owner}s" for owner in AVAILABILITY_OWNERS)


def reportable_record(user: User, term: Term, subject: Subject) -> HasAvailability:
    """Return the subject's record, or raise PermissionDenied.

    A user may report for any record whose availability they may edit.
    """
    if subject.kind in REPORTABLE_KINDS:
        records = RECORD_TYPES[subject.kind].availability_editable(user, term)
        if record := records.filter(code=subject.code).first():
            return record
    raise PermissionDenied(_("There is no such record whose availability you may change."))


def find_reportable(
    user: User, term: Term, text: str, limit: int
) -> list[tuple[str, HasAvailability]]:
    return [
        (kind, record)
        for kind in REPORTABLE_KINDS
        for record in find_by_name(
            RECORD_TYPES[kind].availability_editable(user, term), text, limit
        )
    ]


def report_unavailability(
    user: User, term: Term, subject: Subject, slots: Collection[Slot], note: str = ""
) -> ChangeReport:
    """Add the slots to the subject's blocked periods, and file a report for the office."""
    with term_transaction(term):
        record = reportable_record(user, term, subject)
        earlier = availability_of(record)
        set_availability(record, earlier | dict.fromkeys(slots), user=user)
        report = ChangeReport(
            **subject._asdict(), term=term, label=str(record), note=note, reported_by=user
        )
        report.set_slots(slots, record.term.grid(), earlier)
        report.save()
        return report


def visible_reports(user: User, term: Term) -> QuerySet[ChangeReport]:
    """Return the reports that the user could have filed, since a note may be personal."""
    reports = term.change_reports.select_related("reported_by", "settled_by")
    reports = reports.defer("settled_by__placements", "settled_by__dates")
    if user.is_administrator:
        return reports
    visible = reports.none()
    for kind in REPORTABLE_KINDS:
        codes = RECORD_TYPES[kind].availability_editable(user, term).values("code")
        visible |= reports.filter(kind=kind, code__in=codes)
    return visible


def withdrawable_reports(user: User, term: Term) -> QuerySet[ChangeReport]:
    """Return the reports, in any state, that the user filed or that are about them."""
    is_own = Q(reported_by=user)
    if professor := own_subject(user):
        is_own |= Q(**professor._asdict())
    return visible_reports(user, term).filter(is_own)


def declinable_reports(user: User, term: Term) -> QuerySet[ChangeReport]:
    """Return the reports, in any state, about records that the user may edit."""
    reports = visible_reports(user, term)
    if user.is_administrator:
        return reports
    is_editable = Q()
    for kind in REPORTABLE_KINDS:
        is_editable |= Q(kind=kind, code__in=RECORD_TYPES[kind].editable(user, term).values("code"))
    return reports.filter(is_editable)
