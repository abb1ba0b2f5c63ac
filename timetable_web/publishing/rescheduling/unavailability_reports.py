"""Reporting a new unavailability."""

from collections.abc import Collection

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from solver.model import Owner, Slot
from timetable_web.accounts.models import User
from timetable_web.publishing.models import ChangeReport, Release
from timetable_web.terms.availability import availability_of, describe_slots, set_availability
from timetable_web.terms.models import HasAvailability, Term
from timetable_web.terms.record_types import RECORD_TYPES
from timetable_web.terms.writes.transaction import term_transaction
from timetable_web.timetables.dated_timetable import DatedTimetable
from timetable_web.timetables.week import Subject

REPORTABLE = tuple(f"{owner}s" for owner in Owner)


def reportable_record(user: User, term: Term, subject: Subject) -> HasAvailability:
    """Whoever may paint a record's availability may report for it."""
    if subject.kind in REPORTABLE:
        records = RECORD_TYPES[subject.kind].paintable(user, term)
        if record := records.filter(code=subject.code).first():
            return record
    raise PermissionDenied(_("There is no such record whose availability you may change."))


def find_reportable(
    user: User, term: Term, text: str, most: int
) -> list[tuple[str, HasAvailability]]:
    matches = Q(name__icontains=text) | Q(code__icontains=text)
    return [
        (kind, record)
        for kind in REPORTABLE
        for record in RECORD_TYPES[kind].paintable(user, term).filter(matches)[:most]
    ]


def report_unavailability(
    user: User, term: Term, subject: Subject, slots: Collection[Slot], note: str = ""
) -> ChangeReport:
    """Block those periods on top of any that are blocked already, and tell the office."""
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
    """A note may be personal, so it is for those who could have written it."""
    reports = term.change_reports.select_related("reported_by", "settled_by")
    reports = reports.defer("settled_by__placements", "settled_by__dates")
    if user.is_administrator:
        return reports
    own = reports.none()
    for kind in REPORTABLE:
        codes = RECORD_TYPES[kind].paintable(user, term).values("code")
        own |= reports.filter(kind=kind, code__in=codes)
    return own


def lectures_in_the_way(report: ChangeReport, edition: DatedTimetable) -> int:
    slots = set(map(tuple, report.slots))
    meetings = (edition.entries[code].meeting for code in edition.lectures(report.subject))
    return sum(any((one.span.day, n) in slots for n in one.periods) for one in meetings)


def settle_reports(release: Release, edition: DatedTimetable) -> None:
    """A report stays open only if the release knowingly breaks rules and still ignores it."""
    waiting = release.term.change_reports.filter(settled_by=None)
    ignored = [one.pk for one in waiting if release.hard and lectures_in_the_way(one, edition)]
    waiting.exclude(pk__in=ignored).update(settled_by=release)
