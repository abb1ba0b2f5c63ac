"""Finds the date changes and bookings that cannot outlast a new release, and withdraws them."""

from collections.abc import Collection, Iterator, Sequence
from copy import copy
from dataclasses import replace
from datetime import date, timedelta
from functools import cache
from typing import NamedTuple
from uuid import uuid4

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from solver.model import InputError
from timetable_web.accounts.models import User
from timetable_web.publishing.date_changes.applying import booked_occurrence, copied_meeting
from timetable_web.publishing.date_changes.bookings import mark_booking_withdrawn
from timetable_web.publishing.date_changes.busy_sources import busy_times
from timetable_web.publishing.date_changes.changes import mark_changes_withdrawn
from timetable_web.publishing.date_changes.clashes import Clash, describe_clashes, find_clashes
from timetable_web.publishing.date_changes.transaction import DatesEdit
from timetable_web.publishing.date_changes.validation import require_in_term, require_open
from timetable_web.publishing.models import Booking, DateChange
from timetable_web.publishing.occurrence import MeetingKey, Occurrence
from timetable_web.publishing.occurrences import (
    find_occurrence,
    planned_meeting,
    planned_occurrences,
)
from timetable_web.publishing.stages import Stage
from timetable_web.publishing.term_releases import ReleaseRef, TermReleases, releases_of
from timetable_web.terms.dates import days_between
from timetable_web.terms.models import Term
from timetable_web.timetables.dated_timetable import DatedTimetable
from timetable_web.timetables.week import Subject

REST_OF_WEEK = timedelta(days=6)
Entry = DateChange | Booking


class Conflict(NamedTuple):
    """A date change or a booking that a release rules out. `occurrence` is as it stands today."""

    entry: Entry
    occurrence: Occurrence
    reason: str

    @property
    def id(self) -> str:
        return f"{'booking' if isinstance(self.entry, Booking) else 'change'}-{self.entry.pk}"

    @property
    def description(self) -> str:
        entry, occurrence = self.entry, self.occurrence
        what = _("Booking") if isinstance(entry, Booking) else entry.get_action_display()
        details = [occurrence.name, occurrence.date_and_time, occurrence.place]
        return f"{', '.join(filter(None, details))} ({what.lower()})"


class _UnsavedRelease(ReleaseRef):
    """A release that is only being previewed, so its timetable cannot be loaded by its key."""

    timetable: DatedTimetable

    @property
    def dated_timetable(self) -> DatedTimetable:
        return self.timetable


class ReleaseConflicts:
    """What the stages of a publication would do to a term's date changes and bookings.

    They are withdrawn together with publishing, not before it: under the old release, a meeting
    could often not return to its place.
    """

    def __init__(self, term: Term, stages: Sequence[Stage]) -> None:
        self._term, self._stages = term, stages
        self._current = releases_of(term.pk)
        self.conflicts = self._left_by([])
        # A meeting whose change is withdrawn returns to a place that a booking may have taken.
        while self.conflicts and (further := self._left_by(self.conflicts)):
            self.conflicts += [
                conflict._replace(reason=_("Once those above are withdrawn: %s") % conflict.reason)
                for conflict in further
            ]

    def validate(self, withdraw: Collection[str]) -> None:
        """Raise a ValidationError unless withdrawing the conflicts with these ids leaves none."""
        if unknown := set(withdraw) - {conflict.id for conflict in self.conflicts}:
            message = _("The release is not in conflict with %s.") % ", ".join(sorted(unknown))
            raise ValidationError({"withdraw": message})
        chosen = [conflict for conflict in self.conflicts if conflict.id in withdraw]
        if len(chosen) < len(self.conflicts) and (left := self._left_by(chosen)):
            message = ngettext(
                "%(count)d date change or booking must still be withdrawn or changed: %(first)s",
                "%(count)d date changes or bookings must still be withdrawn or changed. "
                "The first is %(first)s",
                len(left),
            ) % {"count": len(left), "first": f"{left[0].description}. {left[0].reason}"}
            raise ValidationError({"withdraw": message})
        if clashes := self._clashes_on_returning(chosen):
            advice = _("Cancel or move the meeting first, instead of withdrawing its change.")
            raise ValidationError({"withdraw": [describe_clashes(clashes), advice]})

    def withdraw(self, ids: Collection[str], user: User | None, site: str, notify: bool) -> None:
        """Withdraw the chosen conflicts. Call it once the release is stored, under its lock."""
        if not (ids and self._current and (published := releases_of(self._term.pk))):
            return
        edit = DatesEdit(published, before=self._current)
        entries = [conflict.entry for conflict in self.conflicts if conflict.id in ids]
        changes = [entry.pk for entry in entries if isinstance(entry, DateChange)]
        mark_changes_withdrawn(edit, str(user or ""), changes)
        for entry in entries:
            if isinstance(entry, Booking):
                mark_booking_withdrawn(edit, user, copy(entry), site)
        edit.announce(self._term, user, site, notify)

    def _left_by(self, withdrawn: list[Conflict]) -> list[Conflict]:
        if self._current is None:
            return []
        future = self._future(self._current, withdrawn)
        return list(_find_conflicts(self._current, future, self._stages[0].effective_from))

    def _clashes_on_returning(self, withdrawn: list[Conflict]) -> list[Clash]:
        """List what keeps meetings from going back, such as the absence that they moved for."""
        if self._current is None:
            return []
        future, clashes = self._future(self._current, withdrawn), []
        meetings = {conflict.occurrence.key: conflict.occurrence for conflict in withdrawn}
        for key, today in meetings.items():
            meeting = find_occurrence(future, key)
            if meeting and not _why_lost(self._current, future, key):
                clashes += find_clashes(future, meeting, today)
        return clashes

    def _future(self, current: TermReleases, withdrawn: list[Conflict]) -> TermReleases:
        entries = (_as_withdrawn(conflict.entry) for conflict in withdrawn)
        return _with_stages(current, self._stages).with_entries(entries)


def _with_stages(current: TermReleases, stages: Sequence[Stage]) -> TermReleases:
    releases = list(current.releases)
    for stage in stages:
        fields = current.latest._replace(key=uuid4(), effective_from=stage.effective_from)
        release = _UnsavedRelease(*fields)
        release.timetable = stage.dated_timetable
        releases.append(release)
    return replace(current, releases=tuple(releases))


def _as_withdrawn(entry: Entry) -> Entry:
    entry = copy(entry)
    entry.withdrawn_at = timezone.now()
    if isinstance(entry, Booking):
        entry.state = Booking.State.WITHDRAWN
    return entry


def _find_conflicts(current: TermReleases, future: TermReleases, since: date) -> Iterator[Conflict]:
    busy_on = cache(lambda day: busy_times(future, day, day))
    for key in future.entries.keys_between(since, date.max):
        entries: Sequence[Entry] = future.entries.by_meeting.get(key) or [
            future.entries.confirmed[key]
        ]
        today = find_occurrence(current, key) or _copied(entries[0], current)
        occurrence = find_occurrence(future, key)
        if reason := _why_lost(current, future, key):
            yield from (Conflict(entry, today, reason) for entry in entries)
            continue
        if occurrence is None or occurrence.is_cancelled or occurrence.day < since:
            continue
        if occurrence.is_extra and not _has_lecture(occurrence) and _has_lecture(today):
            yield Conflict(entries[0], today, _("The lecture is no longer in the timetable."))
        elif reason := _why_closed(future, occurrence):
            yield Conflict(_to_blame(entries) or entries[0], today, reason)
        else:
            clashes = find_clashes(future, occurrence, busy=busy_on(occurrence.day))
            yield from _clash_conflicts(entries, today, _new_clashes(current, today, clashes))


def _copied(entry: Entry, current: TermReleases) -> Occurrence:
    if isinstance(entry, Booking):
        return booked_occurrence(entry, current.latest)
    return copied_meeting(entry, current.latest)


def _has_lecture(meeting: Occurrence) -> bool:
    return meeting.lecture in meeting.release.dated_timetable.problem.by_code["lectures"]


def _why_lost(current: TermReleases, future: TermReleases, key: MeetingKey) -> str:
    """Say why the key would no longer name the meeting that was changed, if it would not."""
    if key.extra is not None or key.booking is not None:
        return ""
    lecture, day = key.lecture, key.original_date
    before = planned_meeting(current.releases, lecture, day)
    after = planned_meeting(future.releases, lecture, day)
    if before and after and before.when == after.when:
        return ""
    if before and (twin := _twin_in_place_of(before, future)):
        return _("That time now belongs to %(code)s, another lecture of the course.") % {
            "code": twin.lecture
        }
    if after:
        return ""
    for other_day in days_between(day - REST_OF_WEEK, day + REST_OF_WEEK):
        moved = planned_meeting(future.releases, lecture, other_day)
        if (
            moved
            and other_day.isocalendar()[:2] == day.isocalendar()[:2]
            and not planned_meeting(current.releases, lecture, other_day)
        ):
            return _("The lecture now meets on %s instead.") % moved.date_and_time
    return _("The lecture no longer meets on %s.") % date_format(day, "D j M")


def _twin_in_place_of(meeting: Occurrence, future: TermReleases) -> Occurrence | None:
    """Find a lecture that readers cannot tell from this one, and that takes over its time."""
    course = Subject("courses", meeting.course)
    return next(
        (
            other
            for other in planned_occurrences(future.releases, meeting.day, meeting.day, course)
            if (other.when, other.name, other.group_codes)
            == (meeting.when, meeting.name, meeting.group_codes)
        ),
        None,
    )


def _why_closed(future: TermReleases, occurrence: Occurrence) -> str:
    try:
        (require_in_term if occurrence.is_booking else require_open)(future, occurrence.day)
    except InputError as error:
        return str(error)
    return ""


def _new_clashes(current: TermReleases, today: Occurrence, clashes: list[Clash]) -> list[Clash]:
    """Leave out what is not the release's doing, such as an absence that was reported later."""
    if all(clash.busy.occurrence for clash in clashes):
        return clashes
    known = {(clash.busy, clash.subjects) for clash in find_clashes(current, today)}
    return [
        clash
        for clash in clashes
        if clash.busy.occurrence or (clash.busy, clash.subjects) not in known
    ]


def _clash_conflicts(
    entries: Sequence[Entry], today: Occurrence, clashes: list[Clash]
) -> Iterator[Conflict]:
    """A clash over what the release itself gives a meeting is listed under the other party."""
    sentences: dict[Entry, list[str]] = {}
    for clash in clashes:
        if entry := _to_blame(entries, *{subject.kind for subject in clash.subjects}):
            sentences.setdefault(entry, []).append(clash.sentence)
    for entry, reasons in sentences.items():
        yield Conflict(entry, today, " ".join(reasons))


def _to_blame(entries: Sequence[Entry], *kinds: str) -> Entry | None:
    """The newest entry that gave the occurrence its time, or its rooms or professors."""
    for entry in reversed(entries):
        if (
            isinstance(entry, Booking)
            or entry.retimes
            or ("rooms" in kinds and entry.rooms is not None)
            or ("professors" in kinds and entry.professors is not None)
        ):
            return entry
    return None
