"""Records, lists and settles reports of new unavailabilities."""

from collections.abc import Collection

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from solver.model import Owner, Slot
from timetable_web.accounts.models import User
from timetable_web.publishing.models import ChangeReport, Release
from timetable_web.terms.availability import availability_of, describe_slots, set_availability
from timetable_web.terms.models import HasAvailability, Term
from timetable_web.terms.record_types import RECORD_TYPES, find_by_name
from timetable_web.terms.writes.transaction import term_transaction
from timetable_web.timetables.dated_timetable import DatedTimetable
from timetable_web.timetables.week import Subject

REPORTABLE_KINDS = tuple(f"{owner}s" for owner in Owner)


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
        record, grid = reportable_record(user, term, subject), term.grid()
        set_availability(record, availability_of(record) | dict.fromkeys(slots), user=user)
        return term.change_reports.create(
            **subject._asdict(),
            label=str(record),
            slots=sorted(map(list, set(slots))),
            times=describe_slots(grid, slots),
            note=note,
            reported_by=user,
        )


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


def count_affected_lectures(report: ChangeReport, dated_timetable: DatedTimetable) -> int:
    slots = set(map(tuple, report.slots))
    lectures = (
        dated_timetable.displayed_lectures[code].placed_lecture
        for code in dated_timetable.lecture_codes(report.subject)
    )
    return sum(
        any((lecture.span.day, period) in slots for period in lecture.periods)
        for lecture in lectures
    )


def settle_reports(release: Release, dated_timetable: DatedTimetable) -> None:
    """Mark the term's open reports as settled by this release.

    A report stays open if the release breaks required rules and still has a lecture in the reported
    slots.
    """
    open_reports = release.term.change_reports.filter(settled_by=None)
    ignored = [
        report.pk
        for report in open_reports
        if release.hard and count_affected_lectures(report, dated_timetable)
    ]
    open_reports.exclude(pk__in=ignored).update(settled_by=release)
